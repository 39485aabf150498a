import type { FormulaOperands } from "../types";
import { deviateFormula, signedFormulas } from "./formulas";
import { defineRule } from "./method";

/** k/n plus z standard errors: the upper bound, or the lower one for a negative z. */
export function waldBound(k: number, n: number, z: number): number {
  const error = Math.abs(z) * Math.sqrt((k * (n - k)) / n);
  if (z >= 0 || error <= k / 2) return (k + Math.sign(z) * error) / n;
  // (k² - error²) / (k + error), since k - error cancels where k is near z², as for 1 of a million at 1σ.
  return (k * (k - z * z + (z * z * k) / n)) / (k + error) / n;
}

export function waldFormula(operands: FormulaOperands, k: string, n: string, sign: string): string {
  return `(${k}${sign}${deviateFormula(operands)}*SQRT(${k}*(${n}-${k})/${n}))/${n}`;
}

export const wald = defineRule({
  id: "wald",
  shortLabel: "Wald",
  aliases: ["normal"],
  canWiden: true,
  bounds: (k, n, { z }) => ({ lower: waldBound(k, n, -z), upper: waldBound(k, n, z) }),
  formulas: (operands) => signedFormulas((sign) => waldFormula(operands, operands.k, operands.n, sign)),
});
