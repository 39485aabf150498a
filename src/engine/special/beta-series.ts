// The Cornish-Fisher expansion of a beta quantile's log odds about log(a / b), in powers of
// spread = √(1/a + 1/b), with skew = (b - a) / (a + b). scripts/beta-series.py has the derivation.
import { BETA_SERIES } from "./beta-series-table";
import { normalDeviate } from "./normal";

/** The expansion at one normal deviate: polynomials in the skew alone, shared by every row at that level. */
export interface SeriesAtDeviate {
  readonly z: number;
  /** Order after order, each from its highest power of skew² down. */
  readonly coefficients: readonly number[];
  /** The most that each order can contribute, in units of its power of the spread. */
  readonly sizes: readonly number[];
}

export const SERIES_ORDERS = 16;

function seriesAtDeviate(z: number): SeriesAtDeviate {
  const coefficients: number[] = [];
  const sizes: number[] = [];
  for (let order = 0; order < SERIES_ORDERS; order++) {
    let size = 0;
    for (let i = order >> 1; i >= 0; i--) {
      const row = BETA_SERIES[order][i];
      let value = 0;
      for (let m = row.length - 1; m >= 0; m--) value = value * z * z + row[m];
      if (order % 2 === 0) value *= z;
      coefficients.push(value);
      size += Math.abs(value);
    }
    sizes.push(size);
  }
  // Even orders vanish at z = 0, which must not pass for convergence.
  for (let order = 0; order < SERIES_ORDERS - 1; order++) sizes[order] = Math.max(sizes[order], sizes[order + 1]);
  return { z, coefficients, sizes };
}

/** A column of rows shares one level, so the series is kept from call to call. */
let recent: { tail: number; series: SeriesAtDeviate } | undefined;

export function seriesForTail(tail: number): SeriesAtDeviate {
  if (recent?.tail !== tail) recent = { tail, series: seriesAtDeviate(-normalDeviate(tail)) };
  return recent.series;
}

/** Whether the last term is below `tolerance`, so that the sum can be trusted to about that. */
export function seriesConverges({ sizes }: SeriesAtDeviate, spread: number, tolerance: number): boolean {
  const fourth = spread * spread * spread * spread;
  return sizes[SERIES_ORDERS - 1] * fourth * fourth * fourth * fourth < tolerance;
}

/** log(quantile's odds / (a / b)), from at most `orders` terms, stopping at the first below `tolerance`. */
export function logOddsShift(
  { coefficients, sizes }: SeriesAtDeviate,
  spread: number,
  skew: number,
  orders: number,
  tolerance: number,
): number {
  const skewSquared = skew * skew;
  let shift = 0;
  for (let order = 0, next = 0, power = spread; order < orders && power * sizes[order] > tolerance; order++) {
    let value = coefficients[next++];
    for (let i = order >> 1; i > 0; i--) value = value * skewSquared + coefficients[next++];
    shift += power * (order & 1 ? value * skew : value);
    power *= spread;
  }
  return shift;
}

/** `deviateOfShift` reaches the last digit within these. */
export const INVERSE_MIN_SHAPE = 4000;
export const INVERSE_MAX_DEVIATE = 4;
const INVERSE_ORDERS = 10;

/** The inverse of `logOddsShift`: the normal deviate whose quantile has this shift. */
export function deviateOfShift(shift: number, spread: number, skew: number): number {
  const polynomial = new Array<number>(INVERSE_ORDERS + 1).fill(0);
  for (let order = 0, power = 1; order < INVERSE_ORDERS && power > 1e-17; order++, power *= spread) {
    let weight = order & 1 ? power * skew : power;
    for (const row of BETA_SERIES[order]) {
      for (let m = 0; m < row.length; m++) polynomial[2 * m + 1 - (order & 1)] += weight * row[m];
      weight *= skew * skew;
    }
  }
  const target = shift / spread;
  let z = target;
  // The polynomial is within a few per cent of z itself, so four of Newton's steps are plenty.
  for (let pass = 0; pass < 4; pass++) {
    let value = 0;
    let slope = 0;
    for (let m = INVERSE_ORDERS; m >= 0; m--) {
      slope = slope * z + value;
      value = value * z + polynomial[m];
    }
    z -= (value - target) / slope;
  }
  return z;
}
