import { AGRESTI_1998 } from "../citations";
import { clippedFormulas, deviateFormula, signedFormulas } from "./formulas";
import { CLIPPED_EDGE_RULE, defineMethod, pinned } from "./method";
import { waldBound, waldFormula } from "./wald";

export const agrestiCoull = defineMethod({
  id: "agresti-coull",
  label: "Agresti-Coull",
  shortLabel: "Agresti-Coull",
  summary: "Wald's formula after adding z²/2 successes and as many failures.",
  description: "Agresti-Coull intervals",
  edgeRule: CLIPPED_EDGE_RULE,
  citation: AGRESTI_1998,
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
