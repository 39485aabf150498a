import { quantileCost } from "../prices";
import { UNIFORM_PRIOR } from "../prior";
import { quantileFormulas } from "./formulas";
import { defineRule } from "./method";
import { posteriorBounds } from "./posterior";

export const bayes = defineRule({
  id: "bayes",
  shortLabel: "Bayes",
  aliases: ["cameron", "uniform", "burgasser"],
  takesPrior: true,
  defaultPrior: UNIFORM_PRIOR,
  bounds: posteriorBounds,
  cost: quantileCost,
  formulas: (operands) => quantileFormulas(operands, operands.prior.a, operands.prior.b),
});
