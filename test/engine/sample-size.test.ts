import { meanWidth, METHODS, parseLevel, parseMethod, sampleSize } from "../../src/engine";

const sizeFor = (id, p, width, c?) => sampleSize(p, width, parseLevel(c), parseMethod(id));
const widthAt = (id, p, n, c?) => meanWidth(p, n, parseLevel(c), parseMethod(id));

function byTryingEveryN(id, p, width, c?) {
  let n = 1;
  while (widthAt(id, p, n, c) > width) n++;
  return n;
}

test.each(METHODS.map(({ id }) => id))("%s gives the n that trying every n gives", (id) => {
  for (const [p, width, c] of [
    [0.3, 0.13, "1sigma"],
    [0.02, 0.1, 0.95],
    [0, 0.2, "5sigma"],
    [0.5, 0.8, "3sigma"],
  ]) {
    expect(sizeFor(id, p, width, c)).toBe(byTryingEveryN(id, p, width, c));
  }
});

test.each([
  ["logit", 0.001, 220, "8sigma"],
  ["blaker", 0.5, 72, "1sigma"],
  ["blaker", 0, 52, 0.95],
  ["feldman-cousins", 0.5, 90, 0.5],
])("%s at p = %f finds the first dip, though a larger n is too wide again", (id, p, near, c) => {
  let dip = near - 15;
  while (widthAt(id, p, dip + 1, c) < widthAt(id, p, dip, c)) dip++;
  const width = widthAt(id, p, dip, c);
  expect(sizeFor(id, p, width, c)).toBe(byTryingEveryN(id, p, width, c));
  expect(sizeFor(id, p, width, c)).toBeLessThanOrEqual(dip);
});

test("Wald's interval has no width at n = 1, so that is its smallest n", () => {
  expect(sizeFor("wald", 0.3, 0.01)).toBe(1);
});

test("a narrow width needs about 4 z² p (1 - p) / width² objects", () => {
  const n = sizeFor("bayes", 0.3, 1e-4);
  expect(n / 84e6).toBeCloseTo(1, 6);
  expect([n - 1, n].map((size) => widthAt("bayes", 0.3, size) <= 1e-4)).toEqual([false, true]);
});

test("a width that is out of range or out of reach is refused", () => {
  for (const width of [0, -1, 5, NaN]) expect(() => sizeFor("bayes", 0.3, width)).toThrow(`width is ${width}. Give`);
  expect(() => sizeFor("bayes", 0.3, 1e-7)).toThrow("Allow a wider interval");
});
