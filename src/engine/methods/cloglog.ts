import { NELDER_1972 } from "../citations";
import { PRICES } from "../prices";
import type { FormulaOperands } from "../types";
import { onLinkScale, relativeError } from "./linked";
import { defineMethod } from "./method";

/** The scale is log(-log p), as in R's binom package and in survival curves, so the method is not mirror symmetric. */
function bound(k: number, n: number, z: number): number {
  const hazard = 2 * k > n ? Math.log1p((n - k) / k) : Math.log(n) - Math.log(k);
  return Math.exp(-hazard * Math.exp((-z * relativeError(k, n)) / hazard));
}

function formula({ k, n }: FormulaOperands, plusZ: string): string {
  // EXP overflows past 709, where the bound is 0 to every digit.
  return `EXP(LN(${k}/${n})*EXP(MIN(700,${plusZ}*SQRT((${n}-${k})/(${n}*${k}))/LN(${k}/${n}))))`;
}

export const cloglog = defineMethod({
  id: "cloglog",
  label: "Complementary log-log",
  shortLabel: "Cloglog",
  summary: "A normal interval on log(−log p), as for survival curves; not symmetric in k and n − k.",
  description: "normal intervals on the complementary log-log scale",
  citation: NELDER_1972,
  ...onLinkScale(bound, formula),
  cost: () => PRICES.interval.cloglog,
});
