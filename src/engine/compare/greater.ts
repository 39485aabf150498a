import { InputError } from "../errors";
import { PRICES } from "../prices";
import { priorName, UNIFORM_PRIOR } from "../prior";
import type { Prior } from "../types";
import { exceedance, posterior, WHOLE } from "./exceedance";
import { checkSamples, type Sample } from "./samples";

/** A posterior with a smaller shape has nearly all its mass at fractions that no double can hold. */
const MIN_SHAPE = 1e-6;

/** Estimated microseconds. Small shapes give the posterior long tails. */
export function greaterCost({ a, b }: Prior = UNIFORM_PRIOR): number {
  return Math.min(a, b) >= 0.5 ? PRICES.greater.usual : PRICES.greater.sharpPrior;
}

/** The posterior probability that p1 > p2, with the same prior on each. */
export function probabilityGreater(first: Sample, second: Sample, prior: Prior = UNIFORM_PRIOR): number {
  checkSamples(first, second);
  const x = posterior(first, prior);
  const y = posterior(second, prior);
  if (Math.min(x.a, x.b, y.a, y.b) < MIN_SHAPE) {
    throw new InputError(`prior is ${priorName(prior)}, too sharp for a zero count. Give shapes of 1e-6 or more.`);
  }
  if (x.a === y.a && x.b === y.b) return 0.5;
  const probability = exceedance(x, WHOLE, y, WHOLE);
  // Close to 1 the digits that matter are those of the other side.
  return probability < 0.9 ? probability : 1 - exceedance(y, WHOLE, x, WHOLE);
}
