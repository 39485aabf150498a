const ROOT_TWO_PI = 2.5066282746310007;
/** Below this the power series keeps its digits; above it the continued fraction is short. */
const SERIES_LIMIT = 1.5;

export function normalDensity(z: number): number {
  // The head squares exactly, so the rounding of z² is not magnified far out in the tail.
  const head = Math.round(z * 16) / 16;
  return (Math.exp((-head * head) / 2) * Math.exp((-(z - head) * (z + head)) / 2)) / ROOT_TWO_PI;
}

/** P(0 < Z < z): Abramowitz & Stegun 26.2.11. */
function centralMass(z: number): number {
  let sum = z;
  for (let term = z, odd = 3; Math.abs(term) > 1e-17 * Math.abs(sum); odd += 2) sum += term *= (z * z) / odd;
  return normalDensity(z) * sum;
}

/** P(Z > z), to full relative accuracy until it underflows near z = 38. */
export function normalTail(z: number): number {
  if (Math.abs(z) < SERIES_LIMIT) return 0.5 - centralMass(z);
  if (z < 0) return 1 - normalTail(-z);
  if (z > 40) return 0;
  // The even part of Laplace's continued fraction, Abramowitz & Stegun 26.2.14.
  let rest = 0;
  for (let i = Math.ceil(220 / (z * z)) + 6; i > 0; i--) rest = (2 * i * (2 * i - 1)) / (z * z + 4 * i + 1 - rest);
  return (normalDensity(z) * z) / (z * z + 1 - rest);
}

/** The z with P(Z > z) = upperTail. */
export function normalDeviate(upperTail: number): number {
  if (upperTail > 0.5) return -normalDeviate(1 - upperTail);
  if (upperTail === 0.5) return 0;
  if (upperTail === 0) return Infinity;
  // Abramowitz & Stegun 26.2.23 is within 5e-4, and each of Halley's steps cubes the error.
  const t = Math.sqrt(-2 * Math.log(upperTail));
  let z = t - (2.515517 + t * (0.802853 + t * 0.010328)) / (1 + t * (1.432788 + t * (0.189269 + t * 0.001308)));
  for (let pass = 0; pass < 2; pass++) {
    const excess = upperTail > 0.25 ? 0.5 - upperTail - centralMass(z) : normalTail(z) - upperTail;
    const step = excess / normalDensity(z);
    z += step / (1 - (z * step) / 2);
  }
  return z;
}
