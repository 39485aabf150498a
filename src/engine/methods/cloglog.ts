import { PRICES } from "../prices";
import type { FormulaOperands } from "../types";
import { onLinkScale, relativeError } from "./linked";
import { defineRule } from "./method";

/** The scale is log(-log p), as in R's binom package and in survival curves, so the method is not mirror symmetric. */
function bound(k: number, n: number, z: number): number {
  const hazard = 2 * k > n ? Math.log1p((n - k) / k) : Math.log(n) - Math.log(k);
  return Math.exp(-hazard * Math.exp((-z * relativeError(k, n)) / hazard));
}

function formula({ k, n }: FormulaOperands, plusZ: string): string {
  // EXP overflows past 709, where the bound is 0 to every digit.
  return `EXP(LN(${k}/${n})*EXP(MIN(700,${plusZ}*SQRT((${n}-${k})/(${n}*${k}))/LN(${k}/${n}))))`;
}

export const cloglog = defineRule({
  id: "cloglog",
  shortLabel: "Cloglog",
  ...onLinkScale(bound, formula),
  cost: () => PRICES.interval.cloglog,
});
