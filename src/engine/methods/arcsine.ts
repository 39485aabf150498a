import { deviateFormula, pinnedFormulas } from "./formulas";
import { defineRule, pinned } from "./method";

/** Past a right angle the sine would fold back into the interval. */
function fractionOfAngle(angle: number): number {
  return Math.sin(Math.min(Math.max(angle, 0), Math.PI / 2)) ** 2;
}

export const arcsine = defineRule({
  id: "arcsine",
  shortLabel: "Arcsine",
  bounds(k, n, { z }) {
    const angle = Math.atan(Math.sqrt((k + 3 / 8) / (n - k + 3 / 8)));
    const error = z / (2 * Math.sqrt(n));
    return pinned(k, n, fractionOfAngle(angle - error), fractionOfAngle(angle + error));
  },
  formulas(operands) {
    const { k, n } = operands;
    const angle = `ASIN(SQRT((${k}+3/8)/(${n}+3/4)))`;
    const error = `${deviateFormula(operands)}/(2*SQRT(${n}))`;
    return pinnedFormulas(operands, {
      lower: `SIN(MAX(0,${angle}-${error}))^2`,
      upper: `SIN(MIN(PI()/2,${angle}+${error}))^2`,
    });
  },
});
