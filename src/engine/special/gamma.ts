/** B(2i) / (2i (2i - 1)): Stirling's series, Abramowitz & Stegun 6.1.40. */
const STIRLING = [1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188, -691 / 360360, 1 / 156];
/** From here on those terms reach the last digit. */
const STIRLING_FROM = 10;
const LOG_ROOT_TWO_PI = 0.9189385332046728;
const KEPT_HALVES = 2 ** 10;

/** Counts plus the usual priors are multiples of a half, so the corrections of the smaller ones are worth keeping. */
const correctionsByHalves = new Float64Array(KEPT_HALVES);

function computeCorrection(x: number): number {
  if (x < STIRLING_FROM) return computeCorrection(x + 1) + ((x + 0.5) * Math.log1p(1 / x) - 1);
  const inverse = 1 / x;
  let sum = 0;
  for (let i = STIRLING.length - 1; i >= 0; i--) sum = sum * inverse * inverse + STIRLING[i];
  return sum * inverse;
}

/** log Γ(x) minus Stirling's formula: small, so sums of it keep the digits that sums of log Γ lose (Loader 2000). */
export function stirlingCorrection(x: number): number {
  const halves = (2 * x) & (KEPT_HALVES - 1);
  return halves === 2 * x ? (correctionsByHalves[halves] ||= computeCorrection(x)) : computeCorrection(x);
}

/** log Γ(x), for x > 0. */
export function logGamma(x: number): number {
  return (x - 0.5) * Math.log(x) - x + LOG_ROOT_TWO_PI + stirlingCorrection(x);
}

/** log Γ(x + step) - log Γ(x), with an error in proportion to the step however small that is. */
export function logGammaRise(x: number, step: number): number {
  let rise = 0;
  for (; x < STIRLING_FROM; x++) rise -= Math.log1p(step / x);
  const growth = Math.log1p(step / x);
  for (let i = 0, power = 1 / x; i < STIRLING.length && power > 1e-17; i++, power /= x * x) {
    rise += STIRLING[i] * power * Math.expm1(-(2 * i + 1) * growth);
  }
  return rise + (x + step - 0.5) * growth + step * (Math.log(x) - 1);
}
