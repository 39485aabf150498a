import { NEWCOMBE_1998 } from "../citations";
import { clippedFormulas, signedFormulas } from "./formulas";
import { CLIPPED_EDGE_RULE, defineMethod, pinned } from "./method";
import { waldBound, waldFormula } from "./wald";

export const waldCc = defineMethod({
  id: "wald-cc",
  label: "Wald with continuity correction",
  shortLabel: "Wald cc",
  summary: "Wald's interval widened by half a count; still poor near 0 and 1.",
  description: "normal-approximation (Wald) intervals with continuity correction",
  edgeRule: CLIPPED_EDGE_RULE,
  citation: NEWCOMBE_1998,
  bounds: (k, n, { z }) => pinned(k, n, waldBound(k, n, -z) - 0.5 / n, waldBound(k, n, z) + 0.5 / n),
  formulas(operands) {
    const { k, n } = operands;
    return clippedFormulas(signedFormulas((sign) => `${waldFormula(operands, k, n, sign)}${sign}0.5/${n}`));
  },
});
