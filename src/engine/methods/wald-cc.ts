import { clippedFormulas, signedFormulas } from "./formulas";
import { defineRule, pinned } from "./method";
import { waldBound, waldFormula } from "./wald";

export const waldCc = defineRule({
  id: "wald-cc",
  shortLabel: "Wald cc",
  canWiden: true,
  bounds: (k, n, { z }) => pinned(k, n, waldBound(k, n, -z) - 0.5 / n, waldBound(k, n, z) + 0.5 / n),
  formulas(operands) {
    const { k, n } = operands;
    return clippedFormulas(signedFormulas((sign) => `${waldFormula(operands, k, n, sign)}${sign}0.5/${n}`));
  },
});
