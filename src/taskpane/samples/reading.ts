import { normalDeviate } from "../../engine";
import type { Trend } from "../../engine/compare";
import { brief, percent } from "../number-text";

/** Past this a probability is no longer worth spelling out. */
const SMALLEST_SHOWN = 1e-6;

function strength(sigma: number): "none" | "hint" | "clear" {
  return sigma < 2 ? "none" : sigma < 3 ? "hint" : "clear";
}

/** A probability near 1 is written through its complement, which has the digits. */
export function probabilityText(probability: number, complement: number): string {
  if (complement < SMALLEST_SHOWN) return "above 99.9999%";
  if (probability < SMALLEST_SHOWN) return probability > 0 ? probability.toExponential(1) : "below 1e-300";
  return percent(probability, { tail: Math.min(probability, complement) / 2 });
}

export function pValueText(p: number): string {
  return p === 0 ? "below 1e-300" : p < 1e-3 ? p.toExponential(1) : brief(p, 2);
}

/** `greater` is P(p1 > p2) and `less` P(p2 > p1). */
export function readComparison(names: [string, string], greater: number, less: number): string {
  const [higher, lower] = greater >= less ? names : [names[1], names[0]];
  const doubt = Math.min(greater, less);
  const odds = probabilityText(Math.max(greater, less), doubt);
  const claim = `the fraction in ${higher} is higher than in ${lower}`;
  const verdict = doubt < SMALLEST_SHOWN ? "clear" : strength(normalDeviate(doubt));
  if (verdict === "none")
    return `The counts do not tell them apart: the probability that ${claim} is only ${odds}, under 2σ.`;
  if (verdict === "hint") return `There is a hint, between 2σ and 3σ, that ${claim}: its probability is ${odds}.`;
  return `There is clear evidence, over 3σ, that ${claim}: its probability is ${odds}.`;
}

export function readTrend({ slope, sigma }: Trend, xName: string): string {
  const size = `${sigma.toFixed(1)}σ`;
  const claim = `the fraction ${slope.estimate < 0 ? "falls" : "rises"} with ${xName}`;
  if (strength(sigma) === "none") return `There is no significant trend with ${xName} (${size}).`;
  return `There is ${strength(sigma) === "hint" ? "a hint" : "clear evidence"} that ${claim} (${size}).`;
}
