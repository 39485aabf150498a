import { normalDeviate } from "../../engine";
import type { Trend } from "../../engine/compare";
import { brief } from "../number-text";

const SMALLEST_P = 1e-300;
/** Further out no test's approximations hold, and one more sigma tells a reader nothing. */
const MOST_SIGMAS_SHOWN = 10;

function sigmaOf(pValue: number): number {
  return pValue >= 1 ? 0 : normalDeviate(Math.max(pValue, SMALLEST_P) / 2);
}

/** Rounded down, so that 2.96 does not read as 3.0 beside the word "hint". */
function sigmaText(sigma: number): string {
  return sigma > MOST_SIGMAS_SHOWN ? `over ${MOST_SIGMAS_SHOWN}σ` : `${(Math.floor(10 * sigma) / 10).toFixed(1)}σ`;
}

export function pValueText(p: number): string {
  return p < SMALLEST_P ? "below 1e-300" : p < 1e-3 ? p.toExponential(1) : brief(p, 2);
}

/** The claim, at the strength that the p-value gives it, or else the other sentence. */
function sentence(pValue: number, claim: string, otherwise: string): string {
  const sigma = sigmaOf(pValue);
  const start = sigma < 2 ? otherwise : `There is ${sigma < 3 ? "a hint" : "clear evidence"} that ${claim}`;
  return `${start} (${sigmaText(sigma)}).`;
}

/** `gap` is the first fraction less the second. */
export function readComparison(names: [string, string], gap: number, pValue: number): string {
  const [higher, lower] = gap >= 0 ? names : [names[1], names[0]];
  return sentence(pValue, `the fraction is higher in ${higher} than in ${lower}`, "The counts do not tell them apart");
}

export function readTrend({ slope, pValue }: Trend, xName: string): string {
  const claim = `the fraction ${slope.estimate < 0 ? "falls" : "rises"} with ${xName}`;
  return sentence(pValue, claim, `The counts show no trend with ${xName}`);
}
