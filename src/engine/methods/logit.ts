import { fractionOfOdds } from "../special/odds";
import { onLinkScale, relativeError } from "./linked";
import { defineRule } from "./method";

export const logit = defineRule({
  id: "logit",
  shortLabel: "Logit",
  ...onLinkScale(
    (k, n, z) => fractionOfOdds((k * Math.exp(z * relativeError(k, n) * (n / (n - k)))) / (n - k)),
    // EXP overflows past 709, where the bound is 0 to every digit.
    ({ k, n }, plusZ) => `1/(1+EXP(MIN(709,-(LN(${k}/(${n}-${k}))${plusZ}*SQRT(1/${k}+1/(${n}-${k}))))))`,
  ),
});
