import { binomialProbability, WorkBudget } from "../../../src/engine";
import { homogeneity } from "../../../src/engine/compare";
import { saddlepointTail } from "../../../src/engine/compare/homogeneity/saddlepoint";
import { runToEnd } from "../../../src/engine/steps";
import { fixture } from "../../support/paths";
import { deviates } from "../random";
import { misses, readReference, relativeError } from "../reference";

const rowsOf = (ks, ns) => ks.map((k, i) => ({ k, n: ns[i] ?? ns }));
const references = readReference("homogeneity.csv", fixture("compare")).map((row) => ({
  ...row,
  rows: rowsOf(...[row.k, row.n].map((list) => list.split(" ").map(Number))),
}));

test("p matches R's fisher.test, and its G test for large or weighted counts", () => {
  expect(misses(references, ({ rows, p }) => relativeError(homogeneity(rows).pValue, p), 1e-9)).toEqual([]);
  expect(references.map(({ rows }) => homogeneity(rows).method)).toEqual(
    references.map(({ exact }) => (exact ? "exact" : "chi-square")),
  );
});

test.each([0.0002, 0.001, 0.004])("with n = 10, 100 and 1000 at p = %f, false alarms never exceed their level", (p) => {
  const ns = [10, 100, 1000];
  const alarms = new Map([0.32, 0.05, 0.0027].map((alpha) => [alpha, 0]));
  let mass = 0;
  for (let index = 0; index < 4 * 7 * 21; index++) {
    const ks = [index % 4, Math.floor(index / 4) % 7, Math.floor(index / 28)];
    const probability = ks.reduce((product, k, i) => product * binomialProbability(k, ns[i], p), 1);
    const { pValue } = homogeneity(rowsOf(ks, ns));
    mass += probability;
    for (const [alpha, rate] of alarms) if (pValue <= alpha) alarms.set(alpha, rate + probability);
  }
  for (const [alpha, rate] of alarms) expect(rate + (1 - mass)).toBeLessThanOrEqual(alpha);
});

test.each([
  ["rare outcomes in unequal rows", 0.001, Array.from({ length: 24 }, (_, i) => Math.round(10 * 1.3 ** i))],
  ["many tiny rows", 0.3, Array.from({ length: 40 }, (_, i) => 1 + (i % 5))],
  ["a small row beside large ones", 0.02, [5, 5000, 9000]],
])("the approximation keeps its false-alarm rate for %s", (_, p, ns) => {
  const { binomial } = deviates(1951);
  const draw = () => ns.map((n) => ({ k: binomial(n, p), n }));
  const tails = Array.from({ length: 1000 }, () => runToEnd(saddlepointTail(draw(), new WorkBudget())).tail);
  // Three standard deviations about 50 in 1000.
  expect(Math.abs(tails.filter((tail) => tail <= 0.05).length - 50)).toBeLessThan(21);
});

test("no successes, equal fractions and single objects show no difference", () => {
  for (const rows of [rowsOf([0, 0], [10, 10000]), rowsOf([3e5, 3e5, 3], [1e6, 1e6, 10]), rowsOf([0, 1, 1], 1)]) {
    expect(homogeneity(rows).pValue).toBeCloseTo(1, 6);
  }
});

test("sigma survives where p underflows, also for the least likely table of all", () => {
  expect(homogeneity(rowsOf([0, 1e6, 0], 1e6))).toMatchObject({ pValue: 0, sigma: expect.closeTo(1954, 0) });
  const { pValue, sigma } = homogeneity(rowsOf([3e11, 2e11, 1], [1e12, 1e12, 5]));
  expect([pValue, sigma > 1e5 && sigma < 2e5]).toEqual([0, true]);
});

test("neither the rows' order, empty rows nor counting failures changes the result", () => {
  const expected = homogeneity(rowsOf([1, 5, 9], [12, 11, 20]));
  expect(homogeneity(rowsOf([11, 0, 6, 11], [20, 0, 11, 12]))).toEqual(expected);
});

test("bad counts and a lone row are refused", () => {
  expect(() => homogeneity(rowsOf([1, 11], 10))).toThrow(/Row 2: k is 11/);
  expect(() => homogeneity(rowsOf([1, 0], [10, 0]))).toThrow(/Fewer than two rows/);
});
