import { CAMERON_2011 } from "../citations";
import { UNIFORM_PRIOR } from "../prior";
import { pinnedFormulas, quantileFormulas } from "./formulas";
import { defineMethod, pinned } from "./method";
import { posteriorBounds, quantileCost } from "./posterior";

export const flat = defineMethod({
  id: "flat",
  label: "Flat prior (as astropy)",
  shortLabel: "Flat",
  summary: "The paper's interval, but reaching 0 at k = 0 and 1 at k = n.",
  everyday: true,
  defaultPrior: UNIFORM_PRIOR,
  description: "equal-tailed quantiles of the beta posterior",
  citation: CAMERON_2011,
  bounds(k, n, level) {
    const { lower, upper } = posteriorBounds(k, n, level, UNIFORM_PRIOR);
    return pinned(k, n, lower, upper);
  },
  cost: quantileCost,
  formulas: (operands) => pinnedFormulas(operands, quantileFormulas(operands, 1, 1)),
});
