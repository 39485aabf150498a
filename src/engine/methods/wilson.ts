import type { FormulaOperands } from "../types";
import { deviateFormula, pinnedFormulas, signedFormulas } from "./formulas";
import { defineRule, pinned } from "./method";

/** The p at which k lies z standard deviations below np: the upper bound, or the lower one for a negative z. */
export function scoreBound(k: number, n: number, z: number): number {
  const sum = k + (z * z) / 2 + Math.abs(z) * Math.sqrt((k * (n - k)) / n + (z * z) / 4);
  // The smaller root comes from the product of the roots, because the difference cancels.
  return z >= 0 ? sum / (n + z * z) : (k / n) * (k / sum);
}

export function scoreFormula(operands: FormulaOperands, k: string, sign: string): string {
  const { n } = operands;
  const z = deviateFormula(operands);
  return `(${k}+${z}^2/2${sign}${z}*SQRT(${k}*(${n}-${k})/${n}+${z}^2/4))/(${n}+${z}^2)`;
}

export const wilson = defineRule({
  id: "wilson",
  shortLabel: "Wilson",
  aliases: ["score"],
  bounds: (k, n, { z }) => pinned(k, n, scoreBound(k, n, -z), scoreBound(k, n, z)),
  formulas: (operands) =>
    pinnedFormulas(
      operands,
      signedFormulas((sign) => scoreFormula(operands, operands.k, sign)),
    ),
});
