import { PRICES } from "../prices";
import { normalDensity, normalDeviate, normalTail } from "../special/normal";
import type { FormulaOperands } from "../types";
import { onLinkScale, relativeError } from "./linked";
import { defineRule } from "./method";

/** Below this a fraction's normal density underflows; its interval has long been all of [0, 1]. */
const MIN_FRACTION = 1e-300;

function bound(k: number, n: number, z: number): number {
  const fewer = Math.min(k, n - k);
  const fraction = Math.max(fewer / n, MIN_FRACTION);
  const deviate = normalDeviate(fraction);
  const error = relativeError(fewer, n) * (fraction / normalDensity(deviate));
  return normalTail((fewer === k ? deviate : -deviate) - z * error);
}

function formula({ k, n }: FormulaOperands, plusZ: string): string {
  const centre = `NORM.S.INV(${k}/${n})`;
  return `NORM.S.DIST(${centre}${plusZ}*SQRT(${k}*(${n}-${k})/${n}^3)/NORM.S.DIST(${centre},FALSE),TRUE)`;
}

export const probit = defineRule({
  id: "probit",
  shortLabel: "Probit",
  ...onLinkScale(bound, formula),
  cost: () => PRICES.interval.probit,
});
