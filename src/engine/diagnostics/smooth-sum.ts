import type { Steps } from "../steps";

type OfIndex = (k: number) => number;

/** A block is sampled at 2^LEVELS + 1 points. */
const LEVELS = 5;
const SAMPLES = 2 ** LEVELS;

/**
 * The trapezoid sum with stride h is a series in h² (Euler-Maclaurin), so Romberg's table extrapolates it: to h = 1,
 * the sum itself, instead of to h = 0, the integral. Returns the last two estimates.
 */
function extrapolate(values: number[], stride: number): [number, number] {
  const estimates: number[] = [];
  const squares: number[] = [];
  for (let skip = SAMPLES; skip >= 1; skip /= 2) {
    let sum = (values[0] + values[SAMPLES]) / 2;
    for (let i = skip; i < SAMPLES; i += skip) sum += values[i];
    estimates.push(sum * skip * stride);
    squares.push((skip * stride) ** 2);
  }
  let previous = 0;
  for (let order = 1; order <= LEVELS; order++) {
    previous = estimates[LEVELS];
    for (let i = LEVELS; i >= order; i--) {
      estimates[i] += ((estimates[i] - estimates[i - 1]) * (squares[i] - 1)) / (squares[i - order] - squares[i]);
    }
  }
  return [previous, estimates[LEVELS]];
}

/** The sum of the `length` terms from `first`, where the length is a power of 2. */
function* blockSum(term: OfIndex, first: number, length: number, toleranceAt: OfIndex): Steps<number> {
  yield 0;
  if (length <= 2 * SAMPLES) {
    let sum = 0;
    for (let k = first; k < first + length; k++) sum += term(k);
    return sum;
  }
  const stride = length / SAMPLES;
  const values = Array.from({ length: SAMPLES + 1 }, (_, i) => term(first + i * stride));
  const [rough, fine] = extrapolate(values, stride);
  const tolerance = toleranceAt(first);
  // A kink can spoil both estimates alike, but it cannot hide from the differences of the samples.
  if (Math.abs(fine - rough) <= tolerance * length && roughness(values) <= tolerance) {
    return fine + (values[0] - values[SAMPLES]) / 2;
  }
  const firstHalf = yield* blockSum(term, first, length / 2, toleranceAt);
  return firstHalf + (yield* blockSum(term, first + length / 2, length / 2, toleranceAt));
}

/** The largest eighth difference, scaled so that noise in the values does not grow. */
function roughness(values: number[]): number {
  let differences = values;
  for (let order = 0; order < 8; order++)
    differences = differences.slice(1).map((next, i) => (next - differences[i]) / 2);
  return Math.max(...differences.map(Math.abs));
}

/** Σ term(k) from `first` to `last`, for a term that is smooth but for a few kinks, to a tolerance per term. */
export function* smoothSum(term: OfIndex, first: number, last: number, toleranceAt: OfIndex): Steps<number> {
  if (first > last) return 0;
  let sum = term(last);
  for (let length = 2 ** 40; length >= 1; length /= 2) {
    if (first + length > last) continue;
    sum += yield* blockSum(term, first, length, toleranceAt);
    first += length;
  }
  return sum;
}
