import { checkCounts, wholeCount } from "./counts";
import { InputError } from "./errors";
import type { IntervalRule } from "./methods/method";
import { betaQuantile } from "./special/beta-quantile";
import type { Bounds, Interval, Level, Prior } from "./types";

/** A count as the method takes it. */
function countFor(method: IntervalRule, value: number, name: string): number {
  return method.wholeCounts ? wholeCount(value, name, `the method "${method.id}"`) : value;
}

function checkedBounds(k: number, n: number, level: Level, method: IntervalRule, prior?: Prior): Bounds {
  checkCounts(k, n);
  if (prior && !method.takesPrior) {
    throw new InputError(`The method "${method.id}" takes no prior. Leave the prior out, or use "bayes" or "hpd".`);
  }
  return method.bounds(k, n, level, prior);
}

/** The method's bounds on k/n, with the error bars measured from k/n. */
export function interval(k: number, n: number, level: Level, method: IntervalRule, prior?: Prior): Interval {
  k = countFor(method, k, "k");
  n = countFor(method, n, "n");
  const bounds = checkedBounds(k, n, level, method, prior);
  // At a level near 0 the bounds meet, and rounding may cross them.
  const lower = Math.min(bounds.lower, bounds.upper);
  const { upper } = bounds;
  const estimate = k / n;
  return { estimate, lower, upper, minus: Math.max(0, estimate - lower), plus: Math.max(0, upper - estimate) };
}

export function excludesEstimate({ estimate, lower, upper }: Interval): boolean {
  return estimate < lower || estimate > upper;
}

/** A one-sided limit, at a level from `parseOneSidedLevel`. */
export function limit(
  k: number,
  n: number,
  oneSidedLevel: Level,
  side: "upper" | "lower",
  method: IntervalRule,
): number {
  if (!method.oneSided) {
    throw new InputError(
      `The method "${method.id}" is two-sided by construction and has no one-sided limit. Use "${method.defaultPrior ? "bayes" : "clopper-pearson"}".`,
    );
  }
  return checkedBounds(countFor(method, k, "k"), countFor(method, n, "n"), oneSidedLevel, method)[side];
}

/** k/n, or the median or mean of the posterior. */
export function estimate(k: number, n: number, kind: "mle" | "median" | "mean", prior: Prior): number {
  checkCounts(k, n);
  if (kind === "mle") return k / n;
  const a = k + prior.a;
  const b = n - k + prior.b;
  return kind === "mean" || a === b ? a / (a + b) : betaQuantile(0.5, a, b);
}
