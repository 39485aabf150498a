import { betaQuantile, betaUpperQuantile } from "../special/beta-quantile";
import type { Bounds, Level, Prior } from "../types";

/** The equal-tailed interval of the posterior Beta(k + a, n - k + b): Cameron (2011), section 3. */
export function posteriorBounds(k: number, n: number, { tail }: Level, prior: Prior): Bounds {
  const a = k + prior.a;
  const b = n - k + prior.b;
  return { lower: betaQuantile(tail, a, b), upper: betaUpperQuantile(tail, a, b) };
}

/** Microseconds for two beta quantiles. Large shapes need only the series, and shapes below 1 are slowest. */
export function quantileCost(k: number, n: number, level?: Level): number {
  const fewer = Math.min(k, n - k);
  if (fewer > 250) return 0.4;
  if (fewer < 1) return fewer === 0 ? 1.5 : 3.5;
  return (Number.isInteger(k) ? 0.8 : 1.2) * (level && level.z > 3 ? 2 : 1);
}
