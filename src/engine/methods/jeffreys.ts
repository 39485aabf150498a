import { BROWN_2001 } from "../citations";
import { JEFFREYS_PRIOR } from "../prior";
import { pinnedFormulas, quantileFormulas } from "./formulas";
import { defineMethod, pinned } from "./method";
import { posteriorBounds, quantileCost } from "./posterior";

export const jeffreys = defineMethod({
  id: "jeffreys",
  label: "Jeffreys",
  shortLabel: "Jeffreys",
  aliases: ["jeffrey"],
  summary: "Beta quantiles with the Jeffreys prior: good for fractions near 0 or 1.",
  everyday: true,
  defaultPrior: JEFFREYS_PRIOR,
  description: "equal-tailed quantiles of the beta posterior",
  citation: BROWN_2001,
  bounds(k, n, level) {
    const { lower, upper } = posteriorBounds(k, n, level, JEFFREYS_PRIOR);
    return pinned(k, n, lower, upper);
  },
  cost: quantileCost,
  formulas: (operands) => pinnedFormulas(operands, quantileFormulas(operands, 0.5, 0.5)),
});
