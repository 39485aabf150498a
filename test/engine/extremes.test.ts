import * as engine from "../../src/engine";
import { boundsError, intervalOf, misses, readReference, relativeError } from "./reference";

const read = (name) => readReference(name, process.env.BINOMCI_REFERENCE);

test("both beta quantiles hold 1e-12 for shapes from 0.05 to 1e12 and tails to 8σ", () => {
  // Past a double's range the engine answers exactly 0.
  const flush = (x) => (x < 1e-299 ? 0 : x);
  const error = ({ a, b, tail, lower, upper }) =>
    boundsError(
      { lower: flush(engine.betaQuantile(tail, a, b)), upper: flush(engine.betaUpperQuantile(tail, a, b)) },
      { lower: flush(lower), upper },
    );
  expect(misses(read("beta-quantiles.csv"), error, 1e-12)).toEqual([]);
});

test("both beta tails and the density are as accurate as x itself allows", () => {
  const error = (row) => {
    const { a, b, x, lower, upper, density } = row;
    const lastDigit = (Number.EPSILON * Math.min(x, 1 - x) * density) / Math.min(lower, upper);
    const worst = Math.max(
      boundsError(engine.betaTails(x, a, b), row),
      relativeError(engine.betaDensity(x, a, b), density),
    );
    return worst - 4 * lastDigit;
  };
  expect(misses(read("beta-tails.csv"), error, 1e-12)).toEqual([]);
});

test("the exact tests match brute force, and the rarer methods hold 1e-12 to n = 1e12 and 8σ", () => {
  const error = (row) => boundsError(intervalOf(row.method, row.k, row.n, row.level), row);
  expect(misses(read("extreme-intervals.csv"), error, 1e-12)).toEqual([]);
});
