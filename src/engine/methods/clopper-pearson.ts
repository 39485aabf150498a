import { CLOPPER_1934 } from "../citations";
import { betaQuantile, betaUpperQuantile } from "../special/beta-quantile";
import type { FormulaOperands } from "../types";
import { pinnedFormulas } from "./formulas";
import { defineMethod, type Formulas } from "./method";
import { quantileCost } from "./posterior";

export const clopperPearson = defineMethod({
  id: "clopper-pearson",
  label: "Clopper-Pearson (exact)",
  shortLabel: "Clopper-Pearson",
  aliases: ["exact", "cp", "gehrels"],
  summary: "Never covers less than the level, at the price of wide intervals; as Gehrels (1986).",
  everyday: true,
  description: "Clopper-Pearson exact intervals",
  citation: CLOPPER_1934,
  bounds: (k, n, { tail }) => ({
    lower: k === 0 ? 0 : betaQuantile(tail, k, n - k + 1),
    upper: k === n ? 1 : betaUpperQuantile(tail, k + 1, n - k),
  }),
  cost: quantileCost,
  formulas(operands) {
    const { k, n, tail } = operands;
    return pinnedFormulas(operands, {
      lower: `BETA.INV(${tail},${k},${n}-${k}+1)`,
      upper: `1-BETA.INV(${tail},${n}-${k},${k}+1)`,
    });
  },
});

/** Replaces both bounds by Clopper-Pearson's, which have a closed form there, where k = 0 or k = n. */
export function exactEdgeFormulas({ k, n, tail }: FormulaOperands, { lower, upper }: Formulas): Formulas {
  const root = `(${tail})^(1/${n})`;
  return {
    lower: `IF(${k}=0,0,IF(${k}=${n},${root},${lower}))`,
    upper: `IF(${k}=${n},1,IF(${k}=0,1-${root},${upper}))`,
  };
}
