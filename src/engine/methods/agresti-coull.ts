import { clippedFormulas, deviateFormula, signedFormulas } from "./formulas";
import { defineRule, pinned } from "./method";
import { waldBound, waldFormula } from "./wald";

export const agrestiCoull = defineRule({
  id: "agresti-coull",
  shortLabel: "Agresti-Coull",
  bounds(k, n, { z }) {
    const successes = k + (z * z) / 2;
    const trials = n + z * z;
    return pinned(k, n, waldBound(successes, trials, -z), waldBound(successes, trials, z));
  },
  formulas(operands) {
    const successes = `(${operands.k}+${deviateFormula(operands)}^2/2)`;
    const trials = `(${operands.n}+${deviateFormula(operands)}^2)`;
    return clippedFormulas(signedFormulas((sign) => waldFormula(operands, successes, trials, sign)));
  },
});
