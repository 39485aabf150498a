import { BROWN_2001 } from "../citations";
import { quantileCost } from "../prices";
import { JEFFREYS_PRIOR } from "../prior";
import { clopperPearson } from "./clopper-pearson";
import { exactEdgeFormulas, quantileFormulas } from "./formulas";
import { defineMethod } from "./method";
import { posteriorBounds } from "./posterior";

export const jeffreysModified = defineMethod({
  id: "jeffreys-modified",
  label: "Jeffreys, modified at the ends",
  shortLabel: "Modified Jeffreys",
  summary: "Jeffreys without its dips in coverage next to 0 and 1.",
  defaultPrior: JEFFREYS_PRIOR,
  description: "modified equal-tailed quantiles of the beta posterior",
  edgeRule:
    "Clopper-Pearson bounds are used where k = 0 or k = n; the lower bound is 0 where k = 1 and the upper bound is 1 where k = n - 1.",
  citation: BROWN_2001,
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
