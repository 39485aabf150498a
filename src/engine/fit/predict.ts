import { InputError } from "../errors";
import { fractionOfOdds } from "../special/odds";
import type { Interval, Level } from "../types";
import type { Curve } from "./fit";
import { dot, times } from "./matrix";
import { powerAt } from "./powers";

function between(estimate: number, lower: number, upper: number): Interval {
  return { estimate, lower, upper, minus: estimate - lower, plus: upper - estimate };
}

/** The fitted fraction where the terms have these values. Its band is z standard errors of the log odds each way. */
export function fittedFraction(curve: Curve, terms: readonly number[], { z }: Level): Interval {
  const row = [1, ...curve.powers.map((power, j) => powerAt(power, terms) - curve.centres[j])];
  const logOdds = dot(curve.coefficients, row);
  const reach = z * Math.sqrt(Math.max(0, dot(row, times(curve.covariance, row))));
  const [estimate, lower, upper] = [0, -reach, reach].map((shift) => fractionOfOdds(Math.exp(logOdds + shift)));
  return between(estimate, lower, upper);
}

/**
 * Where a fit of one term reaches a fraction, between the places where its band does (Fieller 1954). If the slope is
 * within z errors of 0 the band never leaves the fraction behind, and the bounds are infinite.
 */
export function fittedCrossing({ centres, coefficients, covariance }: Curve, fraction: number, { z }: Level): Interval {
  if (centres.length !== 1) throw new InputError("Only a fit of one term crosses a fraction at one place.");
  if (!(fraction > 0 && fraction < 1)) {
    throw new InputError(`The fraction to cross is ${fraction}. A fit reaches only those between 0 and 1.`);
  }
  const [height, slope] = coefficients;
  if (slope === 0) throw new InputError("The fit is flat, so it crosses no fraction.", "missing");
  const offset = (Math.log(fraction / (1 - fraction)) - height) / slope;
  const estimate = centres[0] + offset;
  // At a distance d from the estimate the band's edge is there when a d² - 2 b d - c = 0.
  const a = slope * slope - z * z * covariance[1][1];
  if (a <= 0) return between(estimate, -Infinity, Infinity);
  const b = z * z * dot(covariance[1], [1, offset]);
  const c = z * z * dot([1, offset], times(covariance, [1, offset]));
  const root = Math.sqrt(b * b + a * c);
  return between(estimate, estimate + (b - root) / a, estimate + (b + root) / a);
}
