import { WorkBudget } from "../budget";
import type { Method } from "../methods/method";
import { PRICES } from "../prices";
import { binomialProbability, binomialRange } from "../special/binomial";
import type { Level } from "../types";
import { checkProbability, Outcomes, reachesAbove, reachesBelow } from "./outcomes";

function coverageAt(p: number, outcomes: Outcomes): number {
  checkProbability(p);
  const { n } = outcomes;
  if (p === 0) return outcomes.bounds(0).lower <= 0 ? 1 : 0;
  if (p === 1) return outcomes.bounds(n).upper >= 1 ? 1 : 0;
  outcomes.spend(
    (n > 1000 ? PRICES.coverage.largeN : PRICES.coverage.smallN) + PRICES.coverage.perEnd * outcomes.firstOrdered,
  );
  let ends = 0;
  for (const k of outcomes.ends) {
    const bounds = outcomes.bounds(k);
    if (reachesBelow(bounds, p) && reachesAbove(bounds, p)) ends += binomialProbability(k, n, p);
  }
  // Among the ordered outcomes those that cover p are one run, so only its two ends need finding.
  return Math.min(1, ends + binomialRange(outcomes.firstReaching(p), outcomes.lastReaching(p), n, p));
}

/** The probability that the interval from n trials contains the true fraction p: Cameron (2011), section 4. */
export function coverage(p: number, n: number, level: Level, method: Method, budget = new WorkBudget()): number {
  return coverageAt(p, new Outcomes(n, level, method, budget, "coverage"));
}

/** `coverage` at many p, computing each interval once. */
export function coverageCurve(
  ps: ArrayLike<number>,
  n: number,
  level: Level,
  method: Method,
  budget = new WorkBudget(),
): Float64Array {
  const outcomes = new Outcomes(n, level, method, budget, "coverage");
  return outcomes.curve(ps, coverageAt);
}
