import { InputError } from "../errors";
import type { Steps } from "../steps";
import { inverse, type Matrix, sandwiched } from "./matrix";
import { type LogisticModel, Moments } from "./model";
import { pass } from "./observations";

/** In simulations, sandwich errors that rest on fewer objects than this cover visibly less than they claim. */
const FEW_CARRIERS = 10;
/** The usual rule of thumb for the rarer outcome. */
const FEW_PER_TERM = 10;

interface Covariance {
  /** Of the model's own height and slopes. */
  matrix: Matrix;
  warnings: string[];
}

/** The covariance from the objects' own residuals, with the factor n / (n - 1) of R's svyglm. */
function* sandwich(model: LogisticModel, weights: Float64Array, plain: Matrix): Steps<Covariance> {
  const { data, centres, logOdds, rare } = model;
  const { k, n, objects } = data;
  if (objects <= 1) throw new InputError(`n adds up to ${objects}, but a weighted fit needs more than 1.`);
  const moments = new Moments(data.columns, centres);
  // Each object's pull on each slope, in units of its plain error.
  const pulls = plain.slice(1).map((row, j) => Float64Array.from(row, (value) => value / Math.sqrt(row[j + 1])));
  const fourths = new Float64Array(pulls.length);
  yield* pass(data, (from, to) => {
    for (let i = from; i < to; i++) {
      const count = logOdds[i] > 0 ? n[i] - k[i] : k[i];
      const [far, near] = [(1 - rare[i]) ** 2, rare[i] ** 2];
      const fourth = weights[i] * weights[i] * weights[i] * (count * far * far + (n[i] - count) * near * near);
      for (let j = 0; j < pulls.length; j++) fourths[j] += fourth * (moments.load(i, pulls[j]) ** 2) ** 2;
      moments.add(weights[i] * (count * far + (n[i] - count) * near));
    }
  });
  const raw = sandwiched(plain, moments.matrix());
  // Kish's effective number, of the objects' shares in a slope's variance.
  const carriers = Math.min(...fourths.map((sum, j) => (raw[j + 1][j + 1] / plain[j + 1][j + 1]) ** 2 / sum));
  const warning =
    `The weighted fit's errors rest in effect on about ${Math.ceil(carriers)} heavy or outlying objects, and ` +
    "may be too small. See whether the result holds without the largest weights.";
  return {
    matrix: raw.map((row) => row.map((value) => (value * objects) / (objects - 1))),
    warnings: carriers < FEW_CARRIERS ? [warning] : [],
  };
}

export function* covarianceOf(model: LogisticModel): Steps<Covariance> {
  const plain = inverse((yield* model.move()).information);
  const { weights, k, objects, columns } = model.data;
  if (weights) return yield* sandwich(model, weights, plain);
  const successes = k.reduce((sum, count) => sum + count);
  const [count, outcome] = 2 * successes < objects ? [successes, "successes"] : [objects - successes, "failures"];
  const warning =
    `The fit has few ${outcome} (${+count.toPrecision(3)}), so its errors are rough. ` +
    `It takes about ${FEW_PER_TERM} for each term.`;
  return { matrix: plain, warnings: count < FEW_PER_TERM * columns.length ? [warning] : [] };
}
