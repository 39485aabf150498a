import { BROWN_2001 } from "../citations";
import { fractionOfOdds } from "../special/odds";
import { onLinkScale, relativeError } from "./linked";
import { defineMethod } from "./method";

export const logit = defineMethod({
  id: "logit",
  label: "Logit",
  shortLabel: "Logit",
  summary: "A normal interval on the log odds, as from a logistic regression.",
  description: "normal intervals on the logit scale",
  citation: BROWN_2001,
  ...onLinkScale(
    (k, n, z) => fractionOfOdds((k * Math.exp(z * relativeError(k, n) * (n / (n - k)))) / (n - k)),
    // EXP overflows past 709, where the bound is 0 to every digit.
    ({ k, n }, plusZ) => `1/(1+EXP(MIN(709,-(LN(${k}/(${n}-${k}))${plusZ}*SQRT(1/${k}+1/(${n}-${k}))))))`,
  ),
});
