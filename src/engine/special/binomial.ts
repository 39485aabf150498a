import { quantileOdds } from "./beta-quantile";
import { betaKernel, betaTails, logBetaKernel, tailBelowOdds } from "./beta-tails";

/** Up to this many terms, adding them is quicker than two incomplete beta functions. */
const SHORT_RUN = 100;

/** The probability of exactly k successes in n trials. */
export function binomialProbability(k: number, n: number, p: number): number {
  if (k < 0 || k > n) return 0;
  if (n === 0) return 1;
  if (k === 0) return Math.exp(n * Math.log1p(-p));
  if (k === n) return p ** n;
  return (betaKernel(p, 1 - p, k, n - k) * n) / (k * (n - k));
}

/** The logarithm of `binomialProbability`, for 0 < p < 1 and n > 0. The counts may be fractional. */
export function logBinomialProbability(k: number, n: number, p: number): number {
  if (k === 0) return n * Math.log1p(-p);
  if (k === n) return n * Math.log(p);
  return logBetaKernel(p, 1 - p, k, n - k) + Math.log(n / (k * (n - k)));
}

/** Twice the log likelihood ratio of k/n over the fraction p: what one row adds to a deviance. */
export function binomialDeviance(k: number, n: number, p: number): number {
  const part = (count: number, expected: number): number =>
    count === 0 ? expected : count * Math.log1p((count - expected) / expected) - (count - expected);
  return 2 * (part(k, n * p) + part(n - k, n * (1 - p)));
}

/** The probability of `first` to `last` successes, both included, for 0 < p < 1. */
export function binomialRange(first: number, last: number, n: number, p: number): number {
  if (first > last) return 0;
  if (last - first < SHORT_RUN) {
    // From the likeliest outcome outwards, so that underflow can only lose terms that do not count.
    const peak = Math.min(Math.max(Math.floor((n + 1) * p), first), last);
    const odds = p / (1 - p);
    let sum = 1;
    for (let k = peak, term = 1; k < last; k++) sum += term *= (odds * (n - k)) / (k + 1);
    for (let k = peak, term = 1; k > first; k--) sum += term *= k / (odds * (n - k + 1));
    return sum * binomialProbability(peak, n, p);
  }
  // P(X ≥ k) = I_p(k, n - k + 1).
  const from = first === 0 ? { lower: 1, upper: 0 } : betaTails(p, first, n - first + 1);
  const past = last === n ? { lower: 0, upper: 1 } : betaTails(p, last + 1, n - last);
  return from.lower < 0.5 ? from.lower - past.lower : past.upper - from.upper;
}

/** The probability of at most k successes, where one has these odds. */
export function atMost(k: number, n: number, odds: number): number {
  if (k < 0) return 0;
  return k >= n ? 1 : tailBelowOdds(1 / odds, n - k, k + 1);
}

/** The probability of at least k successes, where one has these odds. */
export function atLeast(k: number, n: number, odds: number): number {
  return atMost(n - k, n, 1 / odds);
}

/** The odds at which `atMost` is `tail`, for 0 ≤ k < n: those of Clopper and Pearson's upper bound. */
export function oddsOfAtMost(k: number, n: number, tail: number): number {
  return 1 / quantileOdds(tail, n - k, k + 1);
}
