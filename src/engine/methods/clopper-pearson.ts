import { CLOPPER_1934 } from "../citations";
import { quantileCost } from "../prices";
import { betaQuantile, betaUpperQuantile } from "../special/beta-quantile";
import { pinnedFormulas } from "./formulas";
import { defineMethod } from "./method";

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
