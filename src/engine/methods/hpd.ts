import { InputError } from "../errors";
import { PRICES, searchCost } from "../prices";
import { UNIFORM_PRIOR } from "../prior";
import { betaQuantile, betaUpperQuantile } from "../special/beta-quantile";
import { tailBelowOdds } from "../special/beta-tails";
import { fractionOfOdds } from "../special/odds";
import { findRoot } from "../special/roots";
import type { Bounds, Level } from "../types";
import { likelihoodOdds } from "./likelihood";
import { defineRule } from "./method";
import { posteriorBounds } from "./posterior";

/**
 * The density of Beta(a, b) is the likelihood of a - 1 successes and b - 1 failures, so two points of equal density
 * are that likelihood's bounds at some depth z. Only the depth that leaves the right mass outside is unknown.
 */
function aroundPeak(a: number, b: number, { tail, z }: Level): Bounds {
  const oddsAt = (depth: number): number => likelihoodOdds(a - 1, b - 1, depth);
  const excess = (depth: number): number => {
    const outside = tailBelowOdds(oddsAt(-depth), a, b) + tailBelowOdds(1 / oddsAt(depth), b, a);
    return Math.log(outside / (2 * tail));
  };
  // Less than exp(-depth²/2) of a log-concave density lies outside, so z + 2 is always too deep.
  const depth = excess(0) > 0 ? findRoot(excess, 0, z + 2, 1e-15) : 0;
  return { lower: fractionOfOdds(oddsAt(-depth)), upper: fractionOfOdds(oddsAt(depth)) };
}

export const hpd = defineRule({
  id: "hpd",
  shortLabel: "HPD",
  aliases: ["shortest"],
  oneSided: false,
  takesPrior: true,
  defaultPrior: UNIFORM_PRIOR,
  bounds(k, n, level, prior = UNIFORM_PRIOR) {
    const a = k + prior.a;
    const b = n - k + prior.b;
    if (a > 1 && b > 1) return aroundPeak(a, b, level);
    if (a < 1 && b < 1) {
      throw new InputError(
        `With k = ${k}, n = ${n} and this prior the posterior is U-shaped, so its densest region is two pieces. Use "bayes".`,
      );
    }
    // Every interval of a flat posterior is as short as any other, so the central one stands for them.
    if (a === b) return posteriorBounds(k, n, level, prior);
    return a < b
      ? { lower: 0, upper: betaUpperQuantile(2 * level.tail, a, b) }
      : { lower: betaQuantile(2 * level.tail, a, b), upper: 1 };
  },
  cost: searchCost(PRICES.interval.hpd),
});
