import { PRICES } from "../prices";
import type { Bounds, Citation, FormulaOperands, Level, Prior } from "../types";

export interface Formulas {
  lower: string;
  upper: string;
}

export interface Method {
  readonly id: string;
  /** "Beta quantiles (Cameron 2011)". */
  readonly label: string;
  /** "Bayes". */
  readonly shortLabel: string;
  readonly aliases: readonly string[];
  /** One line for a menu. */
  readonly summary: string;
  readonly everyday: boolean;
  readonly wholeCounts: boolean;
  /** Whether each bound stands alone as a one-sided limit. */
  readonly oneSided: boolean;
  /** Whether the bounds are smooth functions of k away from 0 and n, which lets long sums over k skip terms. */
  readonly smooth: boolean;
  readonly takesPrior: boolean;
  /** Set for every Bayesian method. */
  readonly defaultPrior?: Prior;
  /** A noun phrase for a caption. */
  readonly description: string;
  /** A sentence for a caption. */
  readonly edgeRule: string;
  readonly citation: Citation;
  /** Takes counts that are already checked. A one-sided level may have a tail above 0.5 and a negative z. */
  bounds(k: number, n: number, level: Level, prior?: Prior): Bounds;
  /** Estimated microseconds for `bounds`. Without a level it is the estimate for levels up to 3σ. */
  cost(k: number, n: number, level?: Level, prior?: Prior): number;
  /** Plain Excel, without the leading "=", for n > 0. */
  formulas?(operands: FormulaOperands): Formulas;
}

export const CLIPPED_EDGE_RULE = "Bounds are clipped to [0, 1].";

const DEFAULTS = {
  aliases: [] as readonly string[],
  everyday: false,
  wholeCounts: false,
  oneSided: true,
  smooth: true,
  takesPrior: false,
  edgeRule: "The lower bound is 0 where k = 0 and the upper bound is 1 where k = n.",
  cost: (): number => PRICES.interval.closedForm,
};

type Optional = keyof typeof DEFAULTS;

export function defineMethod(method: Omit<Method, Optional> & Partial<Pick<Method, Optional>>): Method {
  return { ...DEFAULTS, ...method };
}

/** The usual edge rule: inside [0, 1], from exactly 0 at k = 0 and to exactly 1 at k = n. */
export function pinned(k: number, n: number, lower: number, upper: number): Bounds {
  return {
    lower: k === 0 ? 0 : Math.min(Math.max(lower, 0), 1),
    upper: k === n ? 1 : Math.min(Math.max(upper, 0), 1),
  };
}
