import { WorkBudget } from "../budget";
import { InputError } from "../errors";
import type { IntervalRule } from "../methods/method";
import { PRICES } from "../prices";
import { betaTails } from "../special/beta-tails";
import { runToEnd, type Steps } from "../steps";
import type { Level } from "../types";
import { checkProbability, Outcomes } from "./outcomes";
import { smoothSum } from "./smooth-sum";

/** Over a narrower range, relative to pMax, the integral is the difference of two nearly equal numbers. */
const NARROWEST_RANGE = 1e-6;
const TERMS_PER_STEP = 128;

function checkRange(pMin: number, pMax: number): void {
  checkProbability(pMin, "pMin");
  checkProbability(pMax, "pMax");
  if (pMax - pMin > NARROWEST_RANGE * pMax) return;
  throw new InputError(
    `pMin is ${pMin} and pMax is ${pMax}. pMax must exceed pMin by at least a millionth of itself; for one p, ask for the coverage.`,
  );
}

/** The coverage averaged over pMin ≤ p ≤ pMax, by exact integration. The default range is Cameron's (2011). */
export function* meanCoverageInSteps(
  n: number,
  level: Level,
  method: IntervalRule,
  pMin = 0.025,
  pMax = 0.975,
  budget = new WorkBudget(),
): Steps<number> {
  checkRange(pMin, pMax);
  const outcomes = new Outcomes(n, level, method, budget, "mean coverage");
  const trials = outcomes.n;

  // As a function of p, the probability of k is the density of Beta(k + 1, n - k + 1) over n + 1.
  const term = (k: number): number => {
    const { lower, upper } = outcomes.bounds(k);
    if (upper <= pMin || lower >= pMax) return 0;
    outcomes.spend(PRICES.meanCoverage.integral);
    const from = betaTails(Math.max(lower, pMin), k + 1, trials - k + 1);
    const to = betaTails(Math.min(upper, pMax), k + 1, trials - k + 1);
    return from.lower < 0.5 ? to.lower - from.lower : from.upper - to.upper;
  };

  // One more at each end, for an interval that enters the range by less than the coverage's tolerance.
  const first = Math.max(outcomes.firstReaching(pMin) - 1, outcomes.firstOrdered);
  const last = Math.min(outcomes.lastReaching(pMax) + 1, outcomes.lastOrdered);
  let sum = outcomes.ends.reduce((total, k) => total + term(k), 0);
  if (method.smooth) {
    // No term is better than the last digit of its bounds, measured against the width of the interval.
    sum += yield* smoothSum(term, first, last, (k) => 1e-13 + 1e-15 * Math.sqrt((k * trials) / (trials - k)));
  } else {
    outcomes.expect(last - first + 1, (first + last) / 2);
    for (let k = first; k <= last; k++) {
      sum += term(k);
      if (k % TERMS_PER_STEP === 0) yield 0;
    }
  }
  return Math.min(1, sum / ((trials + 1) * (pMax - pMin)));
}

export function meanCoverage(...args: Parameters<typeof meanCoverageInSteps>): number {
  return runToEnd(meanCoverageInSteps(...args));
}
