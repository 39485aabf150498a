import fc from "fast-check";
import { parseLevel, WorkBudget, WorkLimitError } from "../../../src/engine";
import { trend } from "../../../src/engine/fit";
import mpmath from "../../fixtures/compare/mpmath.json";
import { fixture } from "../../support/paths";
import { misses, readReference, relativeError } from "../reference";

const fit = (x, k, n, level?, budget?) =>
  trend(
    x.map((value, i) => ({ x: value, k: k[i], n: n[i] ?? n })),
    parseLevel(level),
    budget,
  );

test.each(mpmath.trends)("the fit matches mpmath for $name", (expected) => {
  const found = fit(expected.x, expected.k, expected.n, expected.level);
  const tolerance = Math.max(...expected.k) > 1e6 ? 1e-10 : 1e-12;
  for (const quantity of ["slope", "intercept"]) {
    const [, lower, upper] = expected[quantity];
    ["estimate", "lower", "upper"].forEach((part, index) => {
      expect(Math.abs(found[quantity][part] - expected[quantity][index]) / (upper - lower)).toBeLessThan(tolerance);
    });
  }
  expect(relativeError(found.sigma, expected.sigma)).toBeLessThan(tolerance);
  // A p-value's relative error is sigma² times that of sigma.
  expect(relativeError(found.pValue, expected.pValue)).toBeLessThan(tolerance * (1 + expected.sigma ** 2));
});

test("the fit, the slope's bounds and the p-value match R's glm", () => {
  const errorOf = (row) => {
    const { slope, intercept, pValue } = fit(...[row.x, row.k, row.n].map((list) => list.split(" ").map(Number)), 0.95);
    const found = {
      intercept: intercept.estimate,
      slope: slope.estimate,
      lower: slope.lower,
      upper: slope.upper,
      p: pValue,
    };
    return Math.max(...Object.entries(found).map(([name, value]) => relativeError(value, row[name])));
  };
  expect(misses(readReference("trend.csv", fixture("compare")), errorOf, 1e-9)).toEqual([]);
});

test("the slope's interval excludes 0 just when sigma exceeds the level", () => {
  const point = fc.tuple(fc.nat(1000), fc.nat(11), fc.integer({ min: 1, max: 999 }));
  const points = fc.uniqueArray(point, { minLength: 2, maxLength: 8, selector: ([x]) => x });
  const property = fc.property(points, fc.constantFrom(0, 1e10), fc.integer({ min: 1, max: 8 }), (drawn, offset, z) => {
    const bins = drawn.map(([x, decades, part]) => ({
      x: offset + x,
      n: 10 ** decades,
      k: (10 ** decades * part) / 1000,
    }));
    const { slope, sigma } = trend(bins, parseLevel(`${z}sigma`));
    expect(slope.lower > 0 || slope.upper < 0).toBe(sigma > z);
  });
  fc.assert(property, { seed: 2011, numRuns: 300 });
});

test("a tiny bin beside a huge one is fitted exactly", () => {
  const { slope } = fit([0, 1], [1, 1e9], [1000, 1e9 + 10]);
  expect(relativeError(slope.estimate, Math.log(1e8 * 999))).toBeLessThan(1e-13);
});

test("equal fractions give no slope and a p-value of 1", () => {
  const { slope, pValue } = fit([1, 2, 3], [3, 6, 9], [10, 20, 30]);
  expect(slope.estimate).toBeCloseTo(0, 14);
  expect(pValue).toBeCloseTo(1, 12);
});

test("sigma survives where the p-value underflows", () => {
  const { sigma, pValue } = fit([0, 1], [2e5, 8e5], 1e6);
  expect(pValue).toBe(0);
  expect(sigma).toBeCloseTo(Math.sqrt(4e6 * (0.2 * Math.log(0.4) + 0.8 * Math.log(1.6))), 9);
});

test("empty bins change nothing, whatever their x", () => {
  expect(fit([1, NaN, 3], [2, 0, 7], [10, 0, 10])).toEqual(fit([1, 3], [2, 7], 10));
});

test.each([
  ["perfect separation", [1, 2, 3, 4], [0, 0, 5, 5], /separated: no failure lies above x = 2/],
  ["quasi-separation", [1, 2, 3], [5, 2, 0], /separated: no success lies above x = 2/],
  ["no successes", [1, 2], [0, 0], /k is 0 at every point/],
  ["no failures", [1, 2], [5, 5], /k is n at every point/],
  ["a single x", [2, 2], [1, 3], /x is 2 at every point/],
  ["no points", [], [], /Every bin is empty/],
  ["k above n", [1, 2], [1, 6], /Point 2: k is 6, more than n/],
  ["an infinite x", [Infinity, 2], [1, 3], /Point 1: x is Infinity/],
  ["a placeholder for x", [1, 2, 3, 1e20], [1, 2, 4, 5], /too far from the rest|placeholder/],
])("%s gets a plain message", (_, x, k, message) => {
  expect(() => fit(x, k, 5)).toThrow(message);
});

test("the fit stops when its budget is spent", () => {
  expect(() => fit([1, 2, 3], [1, 2, 4], 5, 0.95, new WorkBudget(5))).toThrow(WorkLimitError);
});
