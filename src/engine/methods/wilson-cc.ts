import { scoreBound, scoreFormula } from "./wilson";
import { defineRule } from "./method";

export const wilsonCc = defineRule({
  id: "wilson-cc",
  shortLabel: "Wilson cc",
  bounds: (k, n, { z }) => ({
    lower: k <= 0.5 ? 0 : Math.min(1, scoreBound(k - 0.5, n, -z)),
    upper: n - k <= 0.5 ? 1 : Math.min(1, scoreBound(k + 0.5, n, z)),
  }),
  formulas(operands) {
    const { k, n } = operands;
    return {
      lower: `IF(${k}<=0.5,0,${scoreFormula(operands, `(${k}-0.5)`, "-")})`,
      upper: `IF(${n}-${k}<=0.5,1,${scoreFormula(operands, `(${k}+0.5)`, "+")})`,
    };
  },
});
