import { betaQuantile, betaUpperQuantile } from "../special/beta-quantile";
import type { Bounds, Level, Prior } from "../types";

/** The equal-tailed interval of the posterior Beta(k + a, n - k + b): Cameron (2011), section 3. */
export function posteriorBounds(k: number, n: number, { tail }: Level, prior: Prior): Bounds {
  const a = k + prior.a;
  const b = n - k + prior.b;
  return { lower: betaQuantile(tail, a, b), upper: betaUpperQuantile(tail, a, b) };
}

/** Microseconds for two beta quantiles. Large shapes need only the series, and fractional ones are slowest. */
export function quantileCost(k: number, n: number, level?: Level): number {
  const fewer = Math.min(k, n - k);
  const far = level !== undefined && level.z > 3;
  if (fewer > (far ? 200 : 60)) return 0.5;
  return (Number.isInteger(k) ? 1.2 : fewer < 1 ? 4 : 2) * (far ? 2 : 1);
}
