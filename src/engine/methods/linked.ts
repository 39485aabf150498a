import type { FormulaOperands } from "../types";
import { clopperPearson } from "./clopper-pearson";
import { deviateFormula, exactEdgeFormulas, signedFormulas } from "./formulas";
import type { IntervalRule } from "./method";

/**
 * What the normal intervals on a transformed scale share. `bound` and `formula` give the upper bound for 0 < k < n,
 * or the lower one for a negative z. At k = 0 and k = n the scale is infinite, and Clopper-Pearson stands in.
 */
export function onLinkScale(
  bound: (k: number, n: number, z: number) => number,
  formula: (operands: FormulaOperands, plusZ: string) => string,
): Pick<IntervalRule, "canWiden" | "bounds" | "formulas"> {
  return {
    canWiden: true,
    bounds(k, n, level) {
      if (k === 0 || k === n) return clopperPearson.bounds(k, n, level);
      return { lower: bound(k, n, -level.z), upper: bound(k, n, level.z) };
    },
    formulas(operands) {
      const interior = signedFormulas((sign) => formula(operands, sign + deviateFormula(operands)));
      return exactEdgeFormulas(operands, interior);
    },
  };
}

/** The binomial standard error of k/n, as a share of k/n. */
export function relativeError(k: number, n: number): number {
  return Math.sqrt((n - k) / n) / Math.sqrt(k);
}
