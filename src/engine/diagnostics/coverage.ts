import { WorkBudget } from "../budget";
import type { IntervalRule } from "../methods/method";
import { PRICES } from "../prices";
import { binomialProbability, binomialRange } from "../special/binomial";
import type { Level } from "../types";
import { checkProbability, Outcomes, reachesAbove, reachesBelow } from "./outcomes";

/** Up to this n the binomial coefficients stay far inside a double's range, and a sum by them keeps 13 digits. */
const MAX_TABULATED_N = 500;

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

/** `coverageAt` from tables of every outcome, which are several times quicker once they are made. */
function tabulatedCoverage(outcomes: Outcomes): (p: number) => number {
  const { n, ends, firstOrdered, lastOrdered } = outcomes;
  const bounds = Array.from({ length: n + 1 }, (_, k) => outcomes.bounds(k));
  const ways = new Float64Array(n + 1).fill(1);
  for (let k = 1; 2 * k <= n; k++) ways[k] = ways[n - k] = (ways[k - 1] * (n - k + 1)) / k;
  // By Horner's rule in odds of at most 1, so that nothing overflows.
  const range = (first: number, last: number, p: number): number => {
    if (first > last) return 0;
    if (p > 0.5) return range(n - last, n - first, 1 - p);
    const odds = p / (1 - p);
    let sum = 0;
    for (let k = last; k >= first; k--) sum = sum * odds + ways[k];
    return sum * Math.exp(first * Math.log(p) + (n - first) * Math.log1p(-p));
  };
  let first = firstOrdered;
  let last = lastOrdered;
  return (p) => {
    if (!(p > 0 && p < 1)) return coverageAt(p, outcomes);
    while (first > firstOrdered && reachesAbove(bounds[first - 1], p)) first--;
    while (first <= lastOrdered && !reachesAbove(bounds[first], p)) first++;
    while (last < lastOrdered && reachesBelow(bounds[last + 1], p)) last++;
    while (last >= firstOrdered && !reachesBelow(bounds[last], p)) last--;
    let sum = range(first, last, p);
    for (const k of ends) if (reachesBelow(bounds[k], p) && reachesAbove(bounds[k], p)) sum += range(k, k, p);
    return Math.min(1, sum);
  };
}

/** The probability that the interval from n trials contains the true fraction p: Cameron (2011), section 4. */
export function coverage(p: number, n: number, level: Level, method: IntervalRule, budget = new WorkBudget()): number {
  return coverageAt(p, new Outcomes(n, level, method, budget, "coverage"));
}

/** `coverage` at many p, computing each interval once. */
export function coverageCurve(
  ps: ArrayLike<number>,
  n: number,
  level: Level,
  method: IntervalRule,
  budget = new WorkBudget(),
): Float64Array {
  const outcomes = new Outcomes(n, level, method, budget, "coverage");
  if (outcomes.n > Math.min(ps.length, MAX_TABULATED_N)) return outcomes.curve(ps, coverageAt);
  outcomes.spend(ps.length * PRICES.coverage.tabulated);
  return outcomes.curve(ps, tabulatedCoverage(outcomes));
}
