import { type Interval, parsePrior } from "../../engine";
import {
  difference,
  differenceCost,
  fisherCost,
  fisherExact,
  greaterCost,
  probabilityGreater,
  ratio,
  ratioCost,
  trend,
} from "../../engine/compare";
import { broadcast } from "../broadcast";
import { invalid, type Outcome } from "../fault";
import { type DifferenceMethod, KEYWORDS, type Part, type RatioMethod, readPrior, type TestSide } from "../keywords";
import { budgetForObjects, levels, numbers, type Operand, single, totals } from "../operands";
import { readPart } from "../parts";
import { readTrendPoints } from "../trend-points";

type Counts = [Operand<number>, Operand<number>, Operand<number>, Operand<number>];

function counts(k1: unknown, n1: unknown, k2: unknown, n2: unknown): Counts {
  return [numbers("k1", k1), totals("n1", n1), numbers("k2", k2), totals("n2", n2)];
}

/**
 * An interval for p1 - p2, the difference between the fractions of two independent samples.
 * @customfunction
 * @param k1 Successes in the first sample: a number or a range.
 * @param n1 Size of the first sample.
 * @param k2 Successes in the second sample, which shares no objects with the first.
 * @param n2 Size of the second sample.
 * @param [c] Level: 0.95, "95%" or "2sigma". Default 1σ (68.27%).
 * @param [part] "both" bounds (default), "lower", "upper", or the error bars: "minus", "plus", "errors".
 * @param [method] "bayes" (default), "newcombe", "miettinen-nurminen", "agresti-caffo" or "wald".
 */
export function DIFFERENCE(
  k1: unknown[][],
  n1: unknown[][],
  k2: unknown[][],
  n2: unknown[][],
  c?: unknown[][],
  part?: Part,
  method?: DifferenceMethod,
): Outcome[][] {
  const cells = readPart(part);
  const chosen = KEYWORDS.DifferenceMethod.read(method);
  const cost = differenceCost(chosen);
  return broadcast([...counts(k1, n1, k2, n2), levels(c)], {
    width: cells.width,
    cost: () => cost,
    compute: ([k1, n1, k2, n2, level]) => cells.of(difference({ k: k1, n: n1 }, { k: k2, n: n2 }, level, chosen)),
  });
}

/**
 * An interval for p1 / p2: how many times as common something is in the first sample as in the second.
 * @customfunction
 * @param k1 Successes in the first sample: a number or a range.
 * @param n1 Size of the first sample.
 * @param k2 Successes in the second sample, which shares no objects with the first.
 * @param n2 Size of the second sample.
 * @param [c] Level: 0.95, "95%" or "2sigma". Default 1σ (68.27%).
 * @param [part] "both" bounds (default), "lower", "upper", or the error bars: "minus", "plus", "errors".
 * @param [method] "bayes" (default) or "miettinen-nurminen".
 */
export function RATIO(
  k1: unknown[][],
  n1: unknown[][],
  k2: unknown[][],
  n2: unknown[][],
  c?: unknown[][],
  part?: Part,
  method?: RatioMethod,
): Outcome[][] {
  const cells = readPart(part);
  const chosen = KEYWORDS.RatioMethod.read(method);
  const cost = ratioCost(chosen);
  const unbounded = invalid(
    'k2 is 0, so this method puts no upper bound on the ratio. Quote the lower, or use "bayes".',
  );
  const noEstimate = invalid('k2 is 0, so there is no ratio to measure an error bar from. Use the part "both".');
  return broadcast([...counts(k1, n1, k2, n2), levels(c)], {
    width: cells.width,
    cost: () => cost,
    compute: ([k1, n1, k2, n2, level]) => {
      const found = ratio({ k: k1, n: n1 }, { k: k2, n: n2 }, level, chosen);
      if (k2 > 0) return cells.of(found);
      const upper = found.upper === Infinity ? unbounded : found.upper;
      return cells.of({ lower: found.lower, upper, minus: noEstimate, plus: noEstimate });
    },
  });
}

/**
 * The probability that the true fraction is higher in the first sample than in the second.
 * @customfunction
 * @param k1 Successes in the first sample: a number or a range.
 * @param n1 Size of the first sample.
 * @param k2 Successes in the second sample, which shares no objects with the first.
 * @param n2 Size of the second sample.
 * @param [prior] "uniform" (default), "jeffreys", or two cells with the shapes {a, b} of a beta prior.
 */
export function PGREATER(
  k1: unknown[][],
  n1: unknown[][],
  k2: unknown[][],
  n2: unknown[][],
  prior?: unknown[][],
): Outcome[][] {
  const shapes = readPrior(prior) ?? parsePrior();
  return broadcast(counts(k1, n1, k2, n2), {
    cost: () => greaterCost(shapes),
    compute: ([k1, n1, k2, n2]) => [probabilityGreater({ k: k1, n: n1 }, { k: k2, n: n2 }, shapes)],
  });
}

/**
 * Fisher's exact p-value: the chance of so large a difference if both samples have the same true fraction.
 * @customfunction
 * @param k1 Successes in the first sample: a number or a range.
 * @param n1 Size of the first sample.
 * @param k2 Successes in the second sample, which shares no objects with the first.
 * @param n2 Size of the second sample.
 * @param [side] "two" (default), "less" to test p1 < p2, or "greater" to test p1 > p2.
 */
export function FISHER(
  k1: unknown[][],
  n1: unknown[][],
  k2: unknown[][],
  n2: unknown[][],
  side?: TestSide,
): Outcome[][] {
  const alternative = KEYWORDS.TestSide.read(side);
  return broadcast(counts(k1, n1, k2, n2), {
    cost: ([k1, n1, k2, n2]) => fisherCost({ k: k1, n: n1 }, { k: k2, n: n2 }),
    compute: ([k1, n1, k2, n2]) => [fisherExact({ k: k1, n: n1 }, { k: k2, n: n2 }, alternative)],
  });
}

/**
 * Does the fraction change with x? A logistic fit: slope and intercept with their intervals, the p-value and its sigma.
 * @customfunction
 * @param x The position of each bin or object. Excel may pass a blank as 0: write IF(A2:A99="","",A2:A99).
 * @param k Successes at each x. For single objects, 1/0 or TRUE/FALSE.
 * @param n Sample size at each x, or one number for all: 1 for single objects. Empty bins are skipped.
 * @param [c] Level: 0.95, "95%" or "2sigma". Default 1σ (68.27%).
 */
export function TREND(x: unknown[][], k: unknown[][], n: unknown[][], c?: unknown[][]): Outcome[][] {
  const budget = budgetForObjects(x);
  const { slope, intercept, pValue, sigma } = trend(readTrendPoints(x, k, n), single(levels(c)), budget);
  const cells = ({ estimate, lower, upper }: Interval): Outcome[] => [estimate, lower, upper];
  return [
    ["quantity", "value", "lower", "upper"],
    ["slope", ...cells(slope)],
    ["intercept", ...cells(intercept)],
    ["p", pValue, "", ""],
    ["sigma", sigma, "", ""],
  ];
}
