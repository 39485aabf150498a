import * as engine from "../../src/engine";
import { intervalOf } from "./reference";

const { estimate, excludesEstimate, METHODS, parseMethod, parseOneSidedLevel, parsePrior } = engine;
const limit = (method, k, n, c, side) => engine.limit(k, n, parseOneSidedLevel(c), side, parseMethod(method));
const TAIL = 0.15865525393145707;

describe("at k = 0 and k = n", () => {
  test("bayes keeps its plain quantiles, so the error bar stops at k/n", () => {
    const result = intervalOf("bayes", 0, 9);
    expect(result.lower).toBeCloseTo(1 - (1 - TAIL) ** 0.1, 15);
    expect(result).toMatchObject({ estimate: 0, minus: 0, plus: result.upper });
    expect(excludesEstimate(result)).toBe(true);
    expect(excludesEstimate(intervalOf("flat", 0, 9))).toBe(false);
  });

  test.each(METHODS.slice(1).map(({ id }) => id))("%s reaches exactly 0 and 1", (id) => {
    for (const n of [1, 2, 7, 270, 1e12]) {
      for (const c of ["1sigma", 0.95, "8sigma"]) {
        expect([intervalOf(id, 0, n, c).lower, intervalOf(id, n, n, c).upper]).toEqual([0, 1]);
      }
    }
  });

  test("Wald has no width", () => {
    expect(intervalOf("wald", 0, 9)).toEqual({ estimate: 0, lower: 0, upper: 0, minus: 0, plus: 0 });
  });

  test.each(["logit", "probit", "cloglog", "jeffreys-modified"])("%s turns to Clopper-Pearson", (id) => {
    expect(intervalOf(id, 0, 9).upper).toBeCloseTo(1 - TAIL ** (1 / 9), 15);
    expect(intervalOf(id, 9, 9).lower).toBeCloseTo(TAIL ** (1 / 9), 15);
  });
});

describe("hpd", () => {
  test("of a J-shaped posterior starts at its peak and holds the whole level", () => {
    // Beta(0.5, 1) has the distribution function √x.
    expect(intervalOf("hpd", 0, 0.5, 0.9, "jeffreys")).toMatchObject({ lower: 0, upper: expect.closeTo(0.81, 14) });
    expect(intervalOf("hpd", 0.5, 0.5, 0.9, "jeffreys")).toMatchObject({ lower: expect.closeTo(0.19, 14), upper: 1 });
  });

  test("of a flat posterior is the central interval", () => {
    expect(intervalOf("hpd", 0.5, 1, 0.9, "jeffreys").lower).toBeCloseTo(0.05, 14);
  });

  test("of a U-shaped posterior is refused", () => {
    expect(() => intervalOf("hpd", 0.2, 0.5, 0.9, "jeffreys")).toThrow(/U-shaped.*"bayes"/);
  });
});

describe("one-sided limits", () => {
  const oneSided = METHODS.filter((method) => method.oneSided).map(({ id }) => id);

  test.each(oneSided)("of %s at 95% are the two-sided bounds at 90%", (id) => {
    const { lower, upper } = intervalOf(id, 4, 17, 0.9);
    expect(limit(id, 4, 17, 0.95, "lower")).toBeCloseTo(lower, 13);
    expect(limit(id, 4, 17, 0.95, "upper")).toBeCloseTo(upper, 13);
  });

  test.each(oneSided)("of %s move steadily through c = 0.5 and below", (id) => {
    const levels = [0.05, 0.3, 0.5, 0.7, 0.95];
    const uppers = levels.map((c) => limit(id, 4, 17, c, "upper"));
    const lowers = levels.map((c) => limit(id, 4, 17, c, "lower"));
    expect(uppers.slice(1).every((upper, i) => upper > uppers[i])).toBe(true);
    expect(lowers.slice(1).every((lower, i) => lower < lowers[i])).toBe(true);
  });

  test.each(["bayes", "wilson", "mid-p", "likelihood", "logit"])("of %s at 20% and 80% are one point", (id) => {
    expect(limit(id, 4, 17, 0.2, "upper")).toBeCloseTo(limit(id, 4, 17, 0.8, "lower"), 13);
  });

  test("in sigmas follow Gehrels, whose Poisson limit for no events at 1σ is 1.841", () => {
    expect(limit("gehrels", 0, 1e9, "1sigma", "upper") * 1e9).toBeCloseTo(1.841, 3);
  });

  test.each(["blaker", "feldman-cousins", "hpd"])("are refused by %s", (id) => {
    expect(() => limit(id, 4, 17, 0.95, "upper")).toThrow(/two-sided by construction.*Use "/);
  });
});

test("a prior adds to the counts", () => {
  const { lower, upper } = intervalOf("bayes", 5, 15);
  expect(intervalOf("bayes", 3, 10, "1sigma", [3, 4])).toMatchObject({ lower, upper });
});

test("a prior is refused by a method that has no use for one", () => {
  expect(() => intervalOf("wilson", 3, 10, 0.9, "uniform")).toThrow(/"wilson" takes no prior/);
});

test.each(["mid-p", "blaker", "feldman-cousins"])("%s needs whole counts, within 1e-9", (id) => {
  expect(() => intervalOf(id, 2.5, 10)).toThrow(`k is 2.5, but the method "${id}" needs whole numbers`);
  expect(intervalOf(id, 0.29 * 100, 100)).toEqual(intervalOf(id, 29, 100));
});

test("estimates are k/n, or the posterior's median or mean", () => {
  expect(estimate(3, 10, "mle", parsePrior())).toBe(0.3);
  expect(estimate(3, 10, "mean", parsePrior())).toBe(4 / 12);
  expect(estimate(0, 9, "median", parsePrior())).toBeCloseTo(1 - 0.5 ** 0.1, 15);
  expect(estimate(5, 10, "median", parsePrior("jeffreys"))).toBe(0.5);
});
