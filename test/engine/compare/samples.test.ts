import fc from "fast-check";
import { InputError, parseLevel } from "../../../src/engine";
import {
  difference,
  DIFFERENCE_METHODS,
  fisherExact,
  probabilityGreater,
  ratio,
  RATIO_METHODS,
} from "../../../src/engine/compare";
import mpmath from "../../fixtures/compare/mpmath.json";
import { fixture } from "../../support/paths";
import { misses, readReference, relativeError } from "../reference";

const pair = (k1, n1, k2, n2) => [
  { k: k1, n: n1 },
  { k: k2, n: n2 },
];
const pairIn = ({ k1, n1, k2, n2 }) => pair(k1, n1, k2, n2);
const published = readReference("published-differences.csv");
const level95 = parseLevel(0.95);

const size = fc.oneof(
  fc.integer({ min: 1, max: 40 }),
  fc.nat(1200).map((i) => Math.round(10 ** (i / 100))),
);
const sample = fc.tuple(size, fc.nat(1000), fc.nat(2)).map(([n, part, corner]) => {
  const few = Math.min(n, part % 4);
  return { n, k: [few, n - few, Math.round((n * part) / 1000)][corner] };
});
const holdsForPairs = (check) => fc.assert(fc.property(sample, sample, check), { seed: 2011, numRuns: 60 });

describe("difference and ratio", () => {
  test.each(["wald", "newcombe", "miettinen-nurminen", "agresti-caffo"])(
    "%s matches the published tables",
    (method) => {
      const rows = published.filter((row) => row.method === method);
      const inLastDigits = (row) => {
        const { lower, upper } = difference(...pairIn(row), parseLevel(row.level), method);
        return Math.max(Math.abs(lower - row.lower), Math.abs(upper - row.upper)) * 10 ** row.decimals;
      };
      expect(rows.length).toBeGreaterThan(4);
      expect(misses(rows, inLastDigits, 1)).toEqual([]);
    },
  );

  test("the Bayesian and score bounds match mpmath from zero counts to 1e12, and to 8 sigma", () => {
    const errorOf = ({ kind, method, counts, level, bounds: [lower, upper] }) => {
      const found = { difference, ratio }[kind](...pair(...counts), parseLevel(level), method);
      // Two fractions near 0.5 are themselves rounded by 1e-16.
      const error = (actual, expected) =>
        kind === "difference" && Math.abs(actual - expected) < 1e-16 ? 0 : relativeError(actual, expected);
      return Math.max(error(found.lower, lower), error(found.upper, upper ?? Infinity));
    };
    expect(misses(mpmath.intervals, errorOf, 1e-12)).toEqual([]);
  });

  test.each(DIFFERENCE_METHODS.map(({ id }) => id))(
    "the %s difference is finite, and widens with the level",
    (method) => {
      holdsForPairs((first, second) => {
        const [narrow, wide] = ["1sigma", "5sigma"].map((c) => difference(first, second, parseLevel(c), method));
        const bounds = [wide.lower, narrow.lower, narrow.upper, wide.upper];
        expect(bounds).toEqual(bounds.toSorted((a, b) => a - b));
        expect(Math.max(-wide.lower, wide.upper)).toBeLessThanOrEqual(method === "wald" ? 10 : 1);
      });
    },
  );

  test.each(RATIO_METHODS.map(({ id }) => id))("the %s ratio passes 1 where its difference passes 0", (method) => {
    holdsForPairs((first, second) => {
      const [gap, factor] = [difference, ratio].map((compare) => compare(first, second, level95, method));
      expect([factor.lower > 1, factor.upper < 1]).toEqual([gap.lower > 0, gap.upper < 0]);
    });
  });

  test("error bars are measured from the observed difference, and are never negative", () => {
    const { estimate, lower, upper, minus, plus } = difference(...pair(10, 10, 0, 20), level95);
    expect([estimate, minus, plus]).toEqual([1, 1 - lower, 0]);
    expect(upper).toBeLessThan(1);
  });

  test("the score ratio of two zero counts rules nothing out", () => {
    expect(ratio(...pair(0, 10, 0, 20), level95, "miettinen-nurminen")).toMatchObject({ lower: 0, upper: Infinity });
  });

  test("at a level of nearly 0 the score intervals shrink to the estimate", () => {
    const bounds = (compare) => compare(...pair(10, 10, 5, 20), parseLevel(1e-20), "miettinen-nurminen");
    expect(bounds(difference)).toMatchObject({ lower: 0.75, upper: 0.75 });
    expect(bounds(ratio)).toMatchObject({ lower: 4, upper: 4 });
  });

  test("refusals name the sample, or the nearest method", () => {
    expect(() => difference(...pair(1, 10, 11, 10), level95)).toThrow(/k2 is 11, more than n2/);
    expect(() => ratio(...pair(0, 0, 1, 10), level95)).toThrow(/n1 is 0/);
    expect(() => difference(...pair(1, 10, 2, 10), level95, "newcomb")).toThrow(/"newcombe"/);
    expect(() => ratio(...pair(1, 10, 2, 10), level95, "wald")).toThrow(InputError);
    expect(() => ratio(...pair(0.1, 0.4, 0.1, 0.5), level95, "miettinen-nurminen")).toThrow(/n1 \+ n2 is 0.9/);
  });
});

describe("the probability that p1 > p2", () => {
  test("it matches mpmath under any prior, down to 1e-270", () => {
    const errorOf = ({ counts, prior: [a, b], probability }) =>
      relativeError(probabilityGreater(...pair(...counts), { a, b }), probability);
    expect(misses(mpmath.greater, errorOf, 1e-12)).toEqual([]);
  });

  test("the two orders add up to 1", () => {
    holdsForPairs((first, second) => {
      expect(probabilityGreater(first, second) + probabilityGreater(second, first)).toBeCloseTo(1, 9);
    });
  });

  test("it is exactly a half for equal counts, and 0 or 1 beyond a double's range", () => {
    expect(probabilityGreater(...pair(3, 10, 3, 10))).toBe(0.5);
    expect(probabilityGreater(...pair(0, 1e6, 1e6, 1e6))).toBe(0);
    expect(probabilityGreater(...pair(6e11, 1e12, 4e11, 1e12))).toBe(1);
  });

  test("a vanishing prior is refused only where a count is zero", () => {
    const prior = { a: 1e-50, b: 1e-50 };
    expect(() => probabilityGreater(...pair(0, 10, 3, 10), prior)).toThrow(/1e-6 or more/);
    // Beta(2, 1) against Beta(1, 1).
    expect(probabilityGreater(...pair(2, 3, 1, 2), prior)).toBeCloseTo(2 / 3, 13);
  });
});

describe("Fisher's test", () => {
  test("it matches the published p-values", () => {
    const rows = published.filter(({ method }) => method === "fisher-exact");
    const inLastDigits = (row) => Math.abs(fisherExact(...pairIn(row), row.side) - row.p_value) * 10 ** row.decimals;
    expect(rows.length).toBeGreaterThan(20);
    expect(misses(rows, inLastDigits, 1)).toEqual([]);
  });

  test.each(["two", "less", "greater"])("the side %s matches R for counts to 1e12", (side) => {
    const rows = readReference("fisher.csv", fixture("compare"));
    const errorOf = (row) => relativeError(fisherExact(...pairIn(row), side), row[side]);
    expect(
      misses(
        rows.filter(({ k1 }) => k1 <= 1e6),
        errorOf,
        1e-12,
      ),
    ).toEqual([]);
    expect(misses(rows, errorOf, 1e-10)).toEqual([]);
  });

  test("the order of the samples does not change the two-sided p-value", () => {
    holdsForPairs((first, second) => {
      expect(relativeError(fisherExact(first, second), fisherExact(second, first))).toBeLessThan(1e-9);
    });
  });

  test("with no successes or no failures at all, p is 1", () => {
    expect([fisherExact(...pair(0, 5, 0, 9)), fisherExact(...pair(5, 5, 9, 9), "less")]).toEqual([1, 1]);
  });

  test("weighted counts are refused, but rounding noise is not", () => {
    expect(() => fisherExact(...pair(2.5, 9, 8, 10))).toThrow(/k1 is 2.5.*whole numbers/);
    expect(fisherExact(...pair(0.29 * 100, 100, 8, 10))).toBe(fisherExact(...pair(29, 100, 8, 10)));
  });
});
