// Beta quantiles where the tail is a short binomial sum: I_x(a, b) is the chance of at least a successes in a + b - 1.
// This is all that a tally sheet needs, and a function this small is compiled early in the first call after loading.
import { seriesForTail } from "./beta-series";

/** With a whole shape up to this, adding terms is about as quick as the continued fraction and its logarithms. */
const MAX_SUMMED_SHAPE = 50;
/** The start worsens further out, where the bracketed solver takes over. */
const MIN_TAIL = 1e-4;
const LAST_TERM = 1e-17;
/** A step this small in the log of the tail leaves an error of its cube. */
const LAST_STEP = 1e-5;
/** Two or three are usual. */
const MAX_STEPS = 20;

export function isSummable(tail: number, a: number, b: number): boolean {
  return tail > MIN_TAIL && Number.isInteger(a) && Number.isInteger(b) && Math.min(a, b) <= MAX_SUMMED_SHAPE;
}

/** The odds with probability `tail` of Beta(a, b) below them, by Halley's method on the logs of tail and odds. */
export function summedQuantileOdds(tail: number, a: number, b: number): number {
  const { z } = seriesForTail(tail);
  // The first two terms of `logOddsShift`.
  let odds = (a / b) * Math.exp(z * Math.sqrt(1 / a + 1 / b) - ((1 / a - 1 / b) * (z * z + 2)) / 6);
  for (let pass = 0; pass < MAX_STEPS; pass++) {
    // Terms are relative to that of a successes.
    let above = 1;
    for (let i = 1, term = 1; term > LAST_TERM; i++) above += term *= (odds * (b - i)) / (a + i);
    let all = above;
    for (let i = 0, term = 1; term > LAST_TERM; i++) all += term *= (a - i) / (odds * (b + i));
    const excess = Math.log(above / (all * tail));
    const slope = a / (above * (1 + odds));
    const bend = (a - b * odds) / (1 + odds) - slope;
    odds *= Math.exp(-excess / (slope - (excess * bend) / 2));
    if (Math.abs(excess) < LAST_STEP) break;
  }
  return odds;
}
