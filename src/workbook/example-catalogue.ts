import type { Cell } from "../data";

const GALAXIES = 1500;
const SEED = 2011;
/** As in real catalogues, a mass that could not be measured is a placeholder. */
const NO_MASS = -99;

/** Uniform numbers in (0, 1), by the multiplicative generator of Park and Miller. */
function uniformNumbers(seed: number): () => number {
  const modulus = 2 ** 31 - 1;
  let state = seed;
  return () => (state = (state * 48_271) % modulus) / modulus;
}

const logistic = (logOdds: number): number => 1 / (1 + Math.exp(-logOdds));
const rounded = (value: number, decimals: number): number => Number(value.toFixed(decimals));

/** Bars are commonest near logM = 10.1, and more of them are strong in massive galaxies. */
function barClass(logM: number, z: number, inclination: number, uniform: () => number): string {
  const chance = logistic(0.8 - 1.3 * (logM - 10.1) ** 2 - 8 * (z - 0.05));
  // A disc seen from the side hides its bar, which is why the tutorial cuts on inclination.
  const visibility = logistic((74 - inclination) / 3);
  if (uniform() > chance * visibility) return "none";
  return uniform() < logistic(1.5 * (logM - 10.2)) ? "strong" : "weak";
}

/** Made-up disc galaxies, under a header, and the same on every call. examples/galaxies.csv holds these rows. */
export function exampleCatalogue(): Cell[][] {
  const uniform = uniformNumbers(SEED);
  const galaxies = Array.from({ length: GALAXIES }, (_, index): Cell[] => {
    const logM = 8.5 + 1.5 * (uniform() + uniform());
    const z = 0.01 + 0.09 * Math.sqrt(uniform());
    const inclination = (Math.acos(uniform()) * 180) / Math.PI;
    return [
      `G${String(index + 1).padStart(4, "0")}`,
      uniform() < 0.01 ? NO_MASS : rounded(logM, 2),
      rounded(z, 4),
      rounded(inclination, 1),
      uniform() < 0.3 ? "cluster" : "field",
      barClass(logM, z, inclination, uniform),
    ];
  });
  return [["name", "logM", "z", "inclination", "environment", "bar"], ...galaxies];
}
