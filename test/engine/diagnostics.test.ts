import * as engine from "../../src/engine";
import { misses, readReference } from "./reference";

const { coverage, meanCoverage, meanWidth, METHODS, parseLevel, parseMethod, WorkBudget, WorkLimitError } = engine;
const [bayes, wald, exact, blaker] = ["bayes", "wald", "exact", "blaker"].map(parseMethod);
const [oneSigma, ninetyFive] = ["1sigma", 0.95].map(parseLevel);
const ids = METHODS.map(({ id }) => id);
const range = (first, last) => Array.from({ length: last - first + 1 }, (_, i) => first + i);
const sum = (values) => values.reduce((total, value) => total + value, 0);

test.each(["diagnostics.csv", "large-diagnostics.csv"])("coverage, mean width and mean coverage match %s", (file) => {
  const error = (row) => {
    const shared = [row.n, parseLevel(row.level), parseMethod(row.method)];
    return Math.max(
      Math.abs(coverage(row.p, ...shared) - row.coverage),
      Math.abs(meanWidth(row.p, ...shared) - row.mean_width),
      Math.abs(meanCoverage(...shared) - row.mean_coverage),
    );
  };
  expect(misses(readReference(file), error, 1e-11)).toEqual([]);
});

test.each(ids)("the shortcuts agree with sums over every outcome for %s [slow]", (id) => {
  const method = parseMethod(id);
  const ps = [1e-5, 0.0031, 0.11, 0.4999, 0.83, 0.9973];
  for (const [n, c] of [
    [1, "2sigma"],
    [9, 0.3],
    [23, "5sigma"],
    [170, "8sigma"],
    [1700, "1sigma"],
  ]) {
    const level = parseLevel(c);
    const all = range(0, n).map((k) => method.bounds(k, n, level));
    const expectation = (p, value) => sum(all.map((bounds, k) => engine.binomialProbability(k, n, p) * value(bounds)));
    const covered = ps.map((p) => expectation(p, ({ lower, upper }) => Number(lower < p && p < upper)));
    const widths = ps.map((p) => expectation(p, ({ lower, upper }) => upper - lower));
    expect([...engine.coverageCurve(ps, n, level, method)]).toEqual(covered.map((x) => expect.closeTo(x, 12)));
    expect([...engine.meanWidthCurve(ps, n, level, method)]).toEqual(widths.map((x) => expect.closeTo(x, 12)));
    for (const [pMin, pMax] of [
      [0, 1],
      [0.3, 0.31],
    ]) {
      const below = (k, p) => engine.betaTails(Math.min(Math.max(p, pMin), pMax), k + 1, n - k + 1).lower;
      const integral = sum(all.map(({ lower, upper }, k) => below(k, upper) - below(k, lower))) / (n + 1);
      expect(meanCoverage(n, level, method, pMin, pMax)).toBeCloseTo(integral / (pMax - pMin), 12);
    }
  }
});

describe("coverage counts open intervals", () => {
  test("so a p on a bound, or within 1e-12 of it, is outside", () => {
    // At 1σ, Wilson's intervals for n = 1 are (0, 0.5) and (0.5, 1).
    const at = (p) => coverage(p, 1, oneSigma, parseMethod("wilson"));
    expect([0.5, 0.5 + 1e-13, 0.5 - 1e-13].map(at)).toEqual([0, 0, 0]);
    expect(at(0.5 + 1e-11)).toBeCloseTo(0.5, 10);
  });

  test("but a bound at 0 or 1 covers that end", () => {
    expect([0, 1].map((p) => coverage(p, 10, oneSigma, wald))).toEqual([1, 1]);
    expect([0, 1].map((p) => coverage(p, 10, oneSigma, bayes))).toEqual([0, 0]);
  });
});

describe("Cameron's footnote 6", () => {
  test("Wald's coverage at p = 0.005 collapses between n = 591 and 592", () => {
    expect(coverage(0.005, 591, ninetyFive, wald)).toBeCloseTo(0.944948, 6);
    expect(coverage(0.005, 592, ninetyFive, wald)).toBeCloseTo(0.792155, 6);
  });

  test.each([
    ["wald", 286],
    ["jeffreys", 47],
  ])("at p = 0.1, %s stays at 0.93 or more from n = %i", (id, from) => {
    const lastShort = range(1, 2000).findLast((n) => coverage(0.1, n, ninetyFive, parseMethod(id)) < 0.93);
    expect(lastShort).toBe(from - 1);
  });
});

describe("Cameron's findings at 1σ", () => {
  const excess = (method, n) => meanCoverage(n, oneSigma, method) - oneSigma.confidence;

  test("bayes is near the nominal level on average for every n to 100", () => {
    expect(range(1, 100).filter((n) => !(Math.abs(excess(bayes, n)) < (n < 10 ? 0.04 : 0.02)))).toEqual([]);
  });

  test("Wald falls well short at small n, and never reaches the level", () => {
    expect(range(1, 100).filter((n) => !(excess(wald, n) < (n <= 10 ? -0.05 : 0)))).toEqual([]);
  });

  test("Clopper-Pearson exceeds the level, and its intervals are the widest", () => {
    expect(range(1, 100).filter((n) => !(excess(exact, n) > 0.05))).toEqual([]);
    const ps = range(1, 39).map((i) => i / 40);
    for (const n of range(1, 100)) {
      const [widest, ...others] = [exact, bayes, wald].map((method) => engine.meanWidthCurve(ps, n, oneSigma, method));
      expect(others.every((widths) => widths.every((width, i) => width < widest[i]))).toBe(true);
    }
  });
});

describe("at large n", () => {
  test("coverage at n = 1e6 computes a handful of intervals", () => {
    const bounds = jest.fn(bayes.bounds);
    // From scipy, testing all 1,000,001 outcomes.
    expect(coverage(0.3, 1e6, oneSigma, { ...bayes, bounds })).toBeCloseTo(0.682945457813, 9);
    expect(bounds.mock.calls.length).toBeLessThan(30);
  });

  test.each([1e3, 1e6, 1e9, 1e12])("bayes averaged over its own prior has exactly its level at n = %d", (n) => {
    expect(meanCoverage(n, oneSigma, bayes, 0, 1)).toBeCloseTo(oneSigma.confidence, 11);
  });

  test("the mean width at n = 1e12 is the normal one", () => {
    expect(meanWidth(0.3, 1e12, oneSigma, bayes) / (2 * Math.sqrt(0.21e-12))).toBeCloseTo(1, 9);
  });
});

describe("the work budget", () => {
  test("refuses a long sum before it starts", () => {
    const bounds = jest.fn(blaker.bounds);
    expect(() => meanWidth(0.3, 1e9, oneSigma, { ...blaker, bounds })).toThrow(WorkLimitError);
    expect(() => engine.sampleSize(0.3, 1e-4, oneSigma, { ...blaker, bounds })).toThrow(WorkLimitError);
    expect(() => meanCoverage(1e6, oneSigma, { ...blaker, bounds })).toThrow(
      /mean coverage of "blaker" at n = 1000000/,
    );
    expect(bounds.mock.calls.length).toBeLessThan(50);
  });

  test("is shared by the calls that are given it", () => {
    const budget = new WorkBudget(1000);
    expect(coverage(0.3, 50, oneSigma, bayes, budget)).toBeGreaterThan(0);
    expect(() => range(1, 1000).map(() => coverage(0.3, 50, oneSigma, bayes, budget))).toThrow(WorkLimitError);
  });
});

test("bad arguments are refused by name", () => {
  expect(() => coverage(1.2, 10, oneSigma, bayes)).toThrow("p is 1.2");
  expect(() => meanWidth(NaN, 10, oneSigma, bayes)).toThrow("p is NaN");
  expect(() => coverage(0.2, 10.5, oneSigma, bayes)).toThrow("n is 10.5, but coverage needs whole numbers");
  expect(() => coverage(0.2, 0, oneSigma, bayes)).toThrow(expect.objectContaining({ problem: "missing" }));
  expect(() => meanCoverage(10, oneSigma, bayes, 0.6, 0.4)).toThrow("pMax must exceed pMin");
});

test.each(engine.METHODS.map(({ id }) => id))("a curve of %s is its coverage at each p, in any order [slow]", (id) => {
  const ps = [0, 1, 1e-300, 1e-9, 1 - 1e-15, ...range(1, 499).map((i) => ((i * 137) % 500) / 500)];
  for (const [n, c] of [
    [1, "1sigma"],
    [7, 0.95],
    [90, "5sigma"],
    [500, 0.1],
  ]) {
    const settings = [n, engine.parseLevel(c), parseMethod(id)];
    const curve = engine.coverageCurve(ps, ...settings);
    const isOff = (p, i) => i < 40 && !(Math.abs(curve[i] - coverage(p, ...settings)) < 2e-13);
    expect(ps.filter(isOff)).toEqual([]);
  }
});
