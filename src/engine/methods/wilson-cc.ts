import { NEWCOMBE_1998 } from "../citations";
import { scoreBound, scoreFormula } from "./wilson";
import { defineMethod } from "./method";

export const wilsonCc = defineMethod({
  id: "wilson-cc",
  label: "Wilson with continuity correction",
  shortLabel: "Wilson cc",
  summary: "Wilson's interval widened by half a count; close to Clopper-Pearson.",
  description: "Wilson score intervals with continuity correction",
  citation: NEWCOMBE_1998,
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
