import { PRICES } from "../prices";
import type { Bounds, FormulaOperands, Level, Prior } from "../types";

export interface Formulas {
  lower: string;
  upper: string;
}

/** How a method computes. `Method` adds its words. */
export interface IntervalRule {
  readonly id: string;
  /** "Bayes". */
  readonly shortLabel: string;
  readonly aliases: readonly string[];
  readonly wholeCounts: boolean;
  /** Whether each bound stands alone as a one-sided limit. */
  readonly oneSided: boolean;
  /** Whether the bounds are smooth functions of k away from 0 and n, which lets long sums over k skip terms. */
  readonly smooth: boolean;
  /** Whether the mean width can grow with n past the first few n, where outcomes at the edges are the likely ones. */
  readonly canWiden: boolean;
  readonly takesPrior: boolean;
  /** Set for every Bayesian method. */
  readonly defaultPrior?: Prior;
  /** Takes counts that are already checked. A one-sided level may have a tail above 0.5 and a negative z. */
  bounds(k: number, n: number, level: Level, prior?: Prior): Bounds;
  /** Estimated microseconds for `bounds`. Without a level it is the estimate for levels up to 3σ. */
  cost(k: number, n: number, level?: Level, prior?: Prior): number;
  /** Plain Excel, without the leading "=", for n > 0. */
  formulas?(operands: FormulaOperands): Formulas;
}

const DEFAULTS = {
  aliases: [] as readonly string[],
  wholeCounts: false,
  oneSided: true,
  smooth: true,
  canWiden: false,
  takesPrior: false,
  cost: (): number => PRICES.interval.closedForm,
};

type Optional = keyof typeof DEFAULTS;

export function defineRule(rule: Omit<IntervalRule, Optional> & Partial<Pick<IntervalRule, Optional>>): IntervalRule {
  return { ...DEFAULTS, ...rule };
}

/** The usual edge rule: inside [0, 1], from exactly 0 at k = 0 and to exactly 1 at k = n. */
export function pinned(k: number, n: number, lower: number, upper: number): Bounds {
  return {
    lower: k === 0 ? 0 : Math.min(Math.max(lower, 0), 1),
    upper: k === n ? 1 : Math.min(Math.max(upper, 0), 1),
  };
}
