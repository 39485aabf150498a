// Blaker's and Feldman and Cousins' intervals both invert a test. Above k/n its p-value is P(X ≤ k) + P(X ≥ j), where
// the whole number j rises by one at each breakpoint. There the p-value drops; between them it is U-shaped. So the
// accepted p may be in several pieces, and the bound is the end of the last: a breakpoint, or the one crossing after it.
import { atLeast, atMost } from "../special/binomial";
import { findCrossing } from "../special/roots";

export function bothTails(k: number, j: number, n: number, odds: number): number {
  return atMost(k, n, odds) + atLeast(j, n, odds);
}

/**
 * The last accepted odds, given the last accepted breakpoint, the j that applies after it, and odds that are
 * rejected with that j.
 */
export function lastAccepted(
  k: number,
  j: number,
  n: number,
  alpha: number,
  breakpoint: number,
  rejected: number,
): number {
  return findCrossing((odds) => Math.log(bothTails(k, j, n, odds) / alpha), breakpoint, rejected);
}

/** The outcome as far above the mean as k is below it: a first guess at j. */
export function oppositeOutcome(k: number, n: number, odds: number): number {
  return (2 * n) / (1 + 1 / odds) - k;
}
