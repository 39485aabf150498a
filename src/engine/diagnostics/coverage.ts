import { WorkBudget } from "../budget";
import type { IntervalRule } from "../methods/method";
import { PRICES } from "../prices";
import { binomialProbability, binomialRange } from "../special/binomial";
import type { Level } from "../types";
import { checkProbability, coveredFrom, coveredTo, Outcomes } from "./outcomes";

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
    if (p > coveredFrom(bounds) && p < coveredTo(bounds)) ends += binomialProbability(k, n, p);
  }
  // Among the ordered outcomes those that cover p are one run, so only its two ends need finding.
  return Math.min(1, ends + binomialRange(outcomes.firstReaching(p), outcomes.lastReaching(p), n, p));
}

/** By squaring, which is several times quicker than a logarithm and an exponential. */
function wholePower(base: number, exponent: number): number {
  let power = 1;
  for (; exponent > 0; exponent >>= 1, base *= base) if (exponent & 1) power *= base;
  return power;
}

/** `binomialRange` from the coefficients of one n. Horner's rule starts from the end at which nothing can overflow. */
function rangeByCoefficients(ways: Float64Array, first: number, last: number, p: number): number {
  const n = ways.length - 1;
  const q = 1 - p;
  let sum = 0;
  if (p <= q) for (let k = last, odds = p / q; k >= first; k--) sum = sum * odds + ways[k];
  else for (let k = first, odds = q / p; k <= last; k++) sum = sum * odds + ways[k];
  const lead = p <= q ? first : last;
  return sum * wholePower(p, lead) * wholePower(q, n - lead);
}

/** `coverageAt` at many p, from tables of every outcome, which are several times quicker once they are made. */
function tabulatedCurve(ps: ArrayLike<number>, outcomes: Outcomes): Float64Array {
  const { n, ends, firstOrdered, lastOrdered } = outcomes;
  const ways = new Float64Array(n + 1).fill(1);
  for (let k = 1; 2 * k <= n; k++) ways[k] = ways[n - k] = (ways[k - 1] * (n - k + 1)) / k;
  const from = ways.map((_, k) => coveredFrom(outcomes.bounds(k)));
  const to = ways.map((_, k) => coveredTo(outcomes.bounds(k)));
  const values = new Float64Array(ps.length);
  for (let index = 0, first = firstOrdered, last = lastOrdered; index < ps.length; index++) {
    const p = ps[index];
    if (!(p > 0 && p < 1)) {
      values[index] = coverageAt(p, outcomes);
      continue;
    }
    while (first > firstOrdered && p < to[first - 1]) first--;
    while (first <= lastOrdered && p >= to[first]) first++;
    while (last < lastOrdered && p > from[last + 1]) last++;
    while (last >= firstOrdered && p <= from[last]) last--;
    let sum = rangeByCoefficients(ways, first, last, p);
    for (const k of ends) if (p > from[k] && p < to[k]) sum += rangeByCoefficients(ways, k, k, p);
    values[index] = Math.min(1, sum);
  }
  return values;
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
  return tabulatedCurve(ps, outcomes);
}
