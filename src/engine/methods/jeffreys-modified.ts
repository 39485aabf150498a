import { quantileCost } from "../prices";
import { JEFFREYS_PRIOR } from "../prior";
import { clopperPearson } from "./clopper-pearson";
import { exactEdgeFormulas, quantileFormulas } from "./formulas";
import { defineRule } from "./method";
import { posteriorBounds } from "./posterior";

export const jeffreysModified = defineRule({
  id: "jeffreys-modified",
  shortLabel: "Modified Jeffreys",
  defaultPrior: JEFFREYS_PRIOR,
  bounds(k, n, level) {
    if (k === 0 || k === n) return clopperPearson.bounds(k, n, level);
    const { lower, upper } = posteriorBounds(k, n, level, JEFFREYS_PRIOR);
    return { lower: k <= 1 ? 0 : lower, upper: n - k <= 1 ? 1 : upper };
  },
  cost: quantileCost,
  formulas(operands) {
    const { k, n } = operands;
    const { lower, upper } = quantileFormulas(operands, 0.5, 0.5);
    return exactEdgeFormulas(operands, { lower: `IF(${k}<=1,0,${lower})`, upper: `IF(${n}-${k}<=1,1,${upper})` });
  },
});
