// Bounds are solved for as odds, x / (1 - x), which keep their relative accuracy near both 0 and 1.

export function fractionOfOdds(odds: number): number {
  return odds > 1 ? 1 - 1 / (1 + odds) : odds / (1 + odds);
}

/** 1 - fractionOfOdds(odds), without the cancellation. */
export function complementOfOdds(odds: number): number {
  return odds < 1 ? 1 - odds / (1 + odds) : 1 / (1 + odds);
}

/** Log odds beyond this are out of a double's range, and the bound is exactly 0 or 1. */
export const MAX_LOG_ODDS = 690;
export const MIN_ODDS = Math.exp(-MAX_LOG_ODDS);
export const MAX_ODDS = Math.exp(MAX_LOG_ODDS);

export function withinRange(odds: number): number {
  return Math.min(Math.max(odds, MIN_ODDS), MAX_ODDS);
}
