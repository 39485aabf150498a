import { limit, parseMethod, parseOneSidedLevel } from "../../src/engine";
import { boundsError, intervalOf, misses, readReference } from "./reference";

const distance = (actual, { lower, upper }) => Math.max(Math.abs(actual.lower - lower), Math.abs(actual.upper - upper));

test("every method matches the 40-digit values to 1e-12", () => {
  const error = (row) => boundsError(intervalOf(row.method, row.k, row.n, row.level), row);
  expect(misses(readReference("intervals.csv"), error, 1e-12)).toEqual([]);
});

test("beta bounds of whole counts hold 1e-14, to n = 1e12 and 8σ", () => {
  const rows = readReference("whole-count-bounds.csv", process.env.BINOMCI_REFERENCE);
  const error = (row) => boundsError(intervalOf(row.method, row.k, row.n, row.level), row);
  expect(misses(rows, error, 1e-14)).toEqual([]);
});

test("bayes reproduces Cameron's Tables 1 and 2", () => {
  const error = (row) => distance(intervalOf("bayes", row.k, row.n, row.level), row);
  expect(misses(readReference("cameron-tables.csv"), error, 0.00051)).toEqual([]);
});

test("published intervals and limits are reproduced to their last decimal", () => {
  const clip = ({ lower, upper }) => ({ lower: Math.max(0, lower), upper: Math.min(1, upper) });
  const error = (row) => {
    const { k, n, level, side } = row;
    const method = row.method.replace("-unclipped", "").replace("hpd-jeffreys", "hpd");
    const ours =
      side === "two"
        ? intervalOf(method, k, n, level, row.method === "hpd-jeffreys" ? "jeffreys" : undefined)
        : { lower: 0, upper: 1, [side]: limit(k, n, parseOneSidedLevel(level), side, parseMethod(method)) };
    // Our Wald is never clipped, and our Agresti-Coull always is.
    const miss = distance(row.method === "wald" ? clip(ours) : ours, method === "agresti-coull" ? clip(row) : row);
    return miss * 10 ** row.decimals;
  };
  expect(misses(readReference("published-intervals.csv"), error, 1)).toEqual([]);
});

test.each([
  ["wilson", 4, 0.68269, 0.57921724, 0.92078259],
  ["wilson", 1, 0.68269, 0.07921741, 0.42078276],
  ["wilson", 2, 0.68269, 0.21597328, 0.61736012],
  ["jeffreys", 1, 0.68269, 0.0842525, 0.42218001],
  ["jeffreys", 2, 0.68269, 0.21789949, 0.61753691],
  ["flat", 1, 0.68269, 0.12139799, 0.45401727],
  ["flat", 2, 0.68269, 0.24309021, 0.61535699],
  ["wald", 1, 0.68269, 0.02111437, 0.37888563],
  ["wald", 2, 0.68269, 0.18091075, 0.61908925],
  ["wald", 1, 0.99, -0.26077835, 0.66077835],
  ["wald", 2, 0.99, -0.16433593, 0.96433593],
])("%s for %i of 5 at %f is as on astropy's page", (method, k, level, lower, upper) => {
  expect(distance(intervalOf(method, k, 5, level), { lower, upper })).toBeLessThan(5e-9);
});

test("Blaker's upper bound for 59 of 355 is the end of the detached sliver", () => {
  expect(intervalOf("blaker", 59, 355, 0.95).upper).toBeCloseTo(0.2090809, 7);
});

test("Wald's lower bound keeps its digits where k is z²", () => {
  // (1 - √(1 - 1/n)) / n, expanded.
  expect(intervalOf("wald", 1, 1e9).lower / (0.5e-18 * (1 + 0.25e-9))).toBeCloseTo(1, 13);
});
