import { meanWidth, METHODS, parseLevel, parseMethod, sampleSize } from "../../src/engine";

const sizeFor = (id, p, width, c?) => sampleSize(p, width, parseLevel(c), parseMethod(id));
const widthAt = (id, p, n, c?) => meanWidth(p, n, parseLevel(c), parseMethod(id));

/** Comes down from an n far past the answer. */
function byTryingEveryN(id, p, width, c, n = 130) {
  expect(widthAt(id, p, n, c)).toBeLessThan(width);
  // Far out, where only slow changes are left, a stride saves time.
  while (n > 1000 && widthAt(id, p, n - 50, c) <= width) n -= 50;
  while (n > 0 && widthAt(id, p, n, c) <= width) n--;
  return n + 1;
}

test.each(METHODS.map(({ id }) => id))("%s gives the n that trying every n gives [slow]", (id) => {
  for (const [p, width, c] of [
    [0.3, 0.13, "1sigma"],
    [0.02, 0.1, 0.95],
    [0, 0.2, "5sigma"],
    [0.5, 0.8, "3sigma"],
    [0.5, 0.3, "1sigma"],
    [0.1, 0.03, 0.2],
  ]) {
    expect(sizeFor(id, p, width, c)).toBe(byTryingEveryN(id, p, width, c));
  }
});

test.each([
  ["logit", 0.001, 220, "8sigma", 9000],
  ["blaker", 0.5, 72, "1sigma", 130],
  ["blaker", 0, 52, 0.95, 130],
  ["feldman-cousins", 0.5, 90, 0.5, 130],
])("%s at p = %f passes over a dip, after which a larger n is too wide again", (id, p, near, c, far) => {
  let dip = near - 15;
  while (widthAt(id, p, dip + 1, c) < widthAt(id, p, dip, c)) dip++;
  const width = widthAt(id, p, dip, c);
  expect(sizeFor(id, p, width, c)).toBe(byTryingEveryN(id, p, width, c, far));
  expect(sizeFor(id, p, width, c)).toBeGreaterThan(dip + 1);
});

test("Wald's interval has no width at n = 1, which is no answer", () => {
  expect(sizeFor("wald", 0.5, 0.1, 0.95)).toBe(384);
});

test("a peak that only just passes the width is found", () => {
  const widths = Array.from({ length: 2000 }, (_, index) => widthAt("wald", 0.0002, index + 1));
  const top = Math.max(...widths);
  expect(sizeFor("wald", 0.0002, top * (1 - 1e-12))).toBe(widths.indexOf(top) + 2);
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
