import { betaQuantile, betaUpperQuantile } from "../special/beta-quantile";
import type { Bounds, Level, Prior } from "../types";
import { pinnedFormulas, quantileFormulas } from "./formulas";
import { type Method, pinned } from "./method";

/** The equal-tailed interval of the posterior Beta(k + a, n - k + b): Cameron (2011), section 3. */
export function posteriorBounds(k: number, n: number, { tail }: Level, prior: Prior): Bounds {
  const a = k + prior.a;
  const b = n - k + prior.b;
  return { lower: betaQuantile(tail, a, b), upper: betaUpperQuantile(tail, a, b) };
}

/** Microseconds for two beta quantiles. Large shapes need only the series, and shapes below 1 are slowest. */
export function quantileCost(k: number, n: number, level?: Level, prior?: Prior): number {
  const fewer = Math.min(k, n - k);
  if (fewer > 250) return 0.4;
  if (fewer < 1 && prior && Math.min(prior.a, prior.b) < 0.5) return 7;
  if (fewer < 1) return fewer === 0 ? 1.3 : 4;
  return (Number.isInteger(k) ? 0.8 : 1.2) * (level && level.z > 3 ? 2 : 1);
}

/** The posterior's quantiles under a fixed prior, with astropy's edge rule. */
export function pinnedPosterior(
  prior: Prior,
): Pick<Method, "defaultPrior" | "description" | "bounds" | "cost" | "formulas"> {
  return {
    defaultPrior: prior,
    description: "equal-tailed quantiles of the beta posterior",
    bounds(k, n, level) {
      const { lower, upper } = posteriorBounds(k, n, level, prior);
      return pinned(k, n, lower, upper);
    },
    cost: quantileCost,
    formulas: (operands) => pinnedFormulas(operands, quantileFormulas(operands, prior.a, prior.b)),
  };
}
