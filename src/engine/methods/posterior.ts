import { quantileCost } from "../prices";
import { UNIFORM_PRIOR } from "../prior";
import { betaQuantile, betaUpperQuantile } from "../special/beta-quantile";
import type { Bounds, Level, Prior } from "../types";
import { pinnedFormulas, quantileFormulas } from "./formulas";
import { type IntervalRule, pinned } from "./method";

/** The equal-tailed interval of the posterior Beta(k + a, n - k + b): Cameron (2011), section 3. */
export function posteriorBounds(k: number, n: number, { tail }: Level, prior = UNIFORM_PRIOR): Bounds {
  const a = k + prior.a;
  const b = n - k + prior.b;
  return { lower: betaQuantile(tail, a, b), upper: betaUpperQuantile(tail, a, b) };
}

/** The posterior's quantiles under a fixed prior, with astropy's edge rule. */
export function pinnedPosterior(prior: Prior): Pick<IntervalRule, "defaultPrior" | "bounds" | "cost" | "formulas"> {
  return {
    defaultPrior: prior,
    bounds(k, n, level) {
      const { lower, upper } = posteriorBounds(k, n, level, prior);
      return pinned(k, n, lower, upper);
    },
    cost: quantileCost,
    formulas: (operands) => pinnedFormulas(operands, quantileFormulas(operands, prior.a, prior.b)),
  };
}
