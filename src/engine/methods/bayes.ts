import { CAMERON_2011 } from "../citations";
import { quantileCost } from "../prices";
import { UNIFORM_PRIOR } from "../prior";
import { quantileFormulas } from "./formulas";
import { defineMethod } from "./method";
import { posteriorBounds } from "./posterior";

export const bayes = defineMethod({
  id: "bayes",
  label: "Beta quantiles (Cameron 2011)",
  shortLabel: "Bayes",
  aliases: ["cameron", "uniform", "burgasser"],
  summary: "The paper's choice: right on average at every n, however small.",
  everyday: true,
  takesPrior: true,
  defaultPrior: UNIFORM_PRIOR,
  description: "equal-tailed quantiles of the beta posterior",
  edgeRule: "The same quantiles are used where k = 0 or k = n, so there the interval excludes k/n.",
  citation: CAMERON_2011,
  bounds: (k, n, level, prior = UNIFORM_PRIOR) => posteriorBounds(k, n, level, prior),
  cost: quantileCost,
  formulas: (operands) => quantileFormulas(operands, operands.prior.a, operands.prior.b),
});
