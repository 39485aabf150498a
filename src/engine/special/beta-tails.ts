// The incomplete beta function. x and y = 1 - x travel together, so that whichever is tiny keeps its digits.
import { deviateOfShift, INVERSE_MAX_DEVIATE, INVERSE_MIN_SHAPE } from "./beta-series";
import { logGammaRise, stirlingCorrection } from "./gamma";
import { normalTail } from "./normal";

/** Below this shape nearly all the mass hugs one end, and the other tail cannot be had by subtraction. */
const SMALL_SHAPE = 0.5;
/** Several times what any arguments that reach the series or the continued fraction need. */
const MAX_TERMS = 1000;

/** a - (a + b) x, the λ of DiDonato & Morris (1992): how far x lies below the mean, in counts. */
export function shortfall(x: number, y: number, a: number, b: number): number {
  return x < y ? a - (a + b) * x : (a + b) * y - b;
}

/** log(x / mean), where the mean is shape / total and `excess` is total × x - shape. */
function logOverMean(x: number, shape: number, total: number, excess: number): number {
  return excess > -0.5 * shape ? Math.log1p(excess / shape) : Math.log((x * total) / shape);
}

function kernelExponent(x: number, y: number, a: number, b: number): number {
  const total = a + b;
  const lambda = shortfall(x, y, a, b);
  const exponent = a * logOverMean(x, a, total, -lambda) + b * logOverMean(y, b, total, lambda);
  const correction = stirlingCorrection(total) - stirlingCorrection(a) - stirlingCorrection(b);
  return exponent + correction;
}

/** x^a y^b / B(a, b), the density of the log odds, in the saddle-point form of Loader (2000). */
export function betaKernel(x: number, y: number, a: number, b: number): number {
  return Math.sqrt(((a / (a + b)) * b) / (2 * Math.PI)) * Math.exp(kernelExponent(x, y, a, b));
}

/** The logarithm of `betaKernel`, for where that underflows. */
export function logBetaKernel(x: number, y: number, a: number, b: number): number {
  return Math.log(((a / (a + b)) * b) / (2 * Math.PI)) / 2 + kernelExponent(x, y, a, b);
}

/** I_x(a, b) over the kernel: the continued fraction of DiDonato & Morris (1992), for x up to about the mean. */
function continuedFraction(x: number, y: number, a: number, b: number, lambda: number): number {
  let lastTop = 0;
  let top = 1;
  let lastBottom = 1;
  let bottom = (a * (lambda + 1)) / (a + 1);
  // The last two convergents differ by gap / (bottom × lastBottom), so the test needs no division.
  let gap = 1;
  let inverse = 1 / (a + 1);
  for (let i = 1; i < MAX_TERMS; i++) {
    const nextInverse = 1 / (a + 2 * i + 1);
    const shared = i * (b - i) * x * inverse;
    const alpha = (a + (i - 1)) * (a + b + (i - 1)) * shared * x * inverse;
    const beta = i + shared + (a + i) * nextInverse * (lambda + 1 + i * (1 + y));
    const nextTop = beta * top + alpha * lastTop;
    const nextBottom = beta * bottom + alpha * lastBottom;
    lastTop = top;
    lastBottom = bottom;
    top = nextTop;
    bottom = nextBottom;
    inverse = nextInverse;
    gap *= alpha;
    if (!(Math.abs(gap) > 2e-16 * Math.abs(top * lastBottom))) break;
    if (bottom > 1e100) {
      lastTop *= 1e-100;
      top *= 1e-100;
      lastBottom *= 1e-100;
      bottom *= 1e-100;
      gap *= 1e-200;
    }
  }
  return top / bottom;
}

/** log(a B(a, b)), accurate in proportion to the smaller shape. */
export function logScaledBeta(a: number, b: number): number {
  return a <= b ? logGammaRise(1, a) - logGammaRise(b, a) : logScaledBeta(b, a) + Math.log(a / b);
}

/** log I_x(a, b) for a small shape a, from the power series DLMF 8.17.7. */
function logSmallShapeTail(x: number, a: number, b: number): number {
  let sum = 0;
  for (let i = 1, term = 1; i < MAX_TERMS && Math.abs(term) > 1e-17; i++) {
    term *= ((i - b) * x) / i;
    sum += term / (a + i);
  }
  return a * Math.log(x) - logScaledBeta(a, b) + Math.log1p(a * sum);
}

/** I_x(a, b), given `betaKernel` of the same arguments. */
export function lowerTail(x: number, y: number, a: number, b: number, kernel: number): number {
  const lambda = shortfall(x, y, a, b);
  // Near the middle of a narrow peak the continued fraction would need thousands of terms.
  if (a > INVERSE_MIN_SHAPE && b > INVERSE_MIN_SHAPE) {
    const spread = Math.sqrt(1 / a + 1 / b);
    if (Math.abs(lambda) * spread < INVERSE_MAX_DEVIATE) {
      const shift = Math.log1p(-lambda / a) - Math.log1p(lambda / b);
      return normalTail(-deviateOfShift(shift, spread, (b - a) / (a + b)));
    }
  }
  if (lambda > x - y) {
    return a < SMALL_SHAPE ? Math.exp(logSmallShapeTail(x, a, b)) : kernel * continuedFraction(x, y, a, b, lambda);
  }
  return b < SMALL_SHAPE
    ? -Math.expm1(logSmallShapeTail(y, b, a))
    : 1 - kernel * continuedFraction(y, x, b, a, -lambda);
}

/** The probability that Beta(a, b) lies below the point with these odds, x / (1 - x). */
export function tailBelowOdds(odds: number, a: number, b: number): number {
  if (odds === 0 || odds === Infinity) return odds === 0 ? 0 : 1;
  const y = 1 / (1 + odds);
  return lowerTail(odds * y, y, a, b, betaKernel(odds * y, y, a, b));
}

/** The probabilities that Beta(a, b) lies below and above x, each to full relative accuracy. */
export function betaTails(x: number, a: number, b: number): { lower: number; upper: number } {
  if (x <= 0) return { lower: 0, upper: 1 };
  if (x >= 1) return { lower: 1, upper: 0 };
  const y = 1 - x;
  const kernel = betaKernel(x, y, a, b);
  if (shortfall(x, y, a, b) > 0) {
    const lower = lowerTail(x, y, a, b, kernel);
    return { lower, upper: lower < 0.9 ? 1 - lower : lowerTail(y, x, b, a, kernel) };
  }
  const upper = lowerTail(y, x, b, a, kernel);
  return { lower: upper < 0.9 ? 1 - upper : lowerTail(x, y, a, b, kernel), upper };
}

/** The density of Beta(a, b); infinite at an end whose shape is below 1. */
export function betaDensity(x: number, a: number, b: number): number {
  if (x < 0 || x > 1) return 0;
  if (x === 1) return betaDensity(0, b, a);
  if (x === 0) return a === 1 ? b : a < 1 ? Infinity : 0;
  return betaKernel(x, 1 - x, a, b) / (x * (1 - x));
}
