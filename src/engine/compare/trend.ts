import { WorkBudget } from "../budget";
import { checkCounts } from "../counts";
import { InputError } from "../errors";
import { normalTail } from "../special/normal";
import type { Interval, Level } from "../types";
import { fitLogistic, LogisticLine, type Observations } from "./logistic";
import { profileReach } from "./profile";
import type { Sample } from "./samples";

export interface TrendPoint extends Sample {
  x: number;
}

/** The fit log(p / (1 - p)) = intercept + slope × x, with profile-likelihood intervals. */
export interface Trend {
  slope: Interval;
  intercept: Interval;
  /** Of the likelihood-ratio test against a constant fraction. */
  pValue: number;
  /** The two-sided normal deviate with that p-value. It stays right where the p-value underflows to 0. */
  sigma: number;
}

/** The squares of x and of its range stay far inside a double's range. */
const MAX_X = 1e100;

function checkPoint({ x, k, n }: TrendPoint, index: number): void {
  try {
    checkCounts(k, n);
    if (!(Math.abs(x) <= MAX_X)) throw new InputError(`x is ${x}. Give a number within ±1e100.`);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`Point ${index + 1}: ${error.message}`, error.problem) : error;
  }
}

function observationsOf(points: readonly TrendPoint[]): Observations {
  const isFilled = ({ k, n }: TrendPoint): boolean => n !== 0 || k !== 0;
  points.forEach((point, index) => isFilled(point) && checkPoint(point, index));
  const filled = points.filter(isFilled);
  if (filled.length === 0) throw new InputError("Every bin is empty (n is 0). A trend needs objects.", "missing");
  const [x, k, n] = [0, 1, 2].map(() => new Float64Array(filled.length));
  filled.forEach((point, i) => {
    x[i] = point.x;
    k[i] = point.k;
    n[i] = point.n;
  });
  return { x, k, n };
}

/** The best line exists just when successes and failures overlap in x: Albert & Anderson (1984). */
function checkOverlap({ x, k, n }: Observations): void {
  const rangeOf = (has: (index: number) => boolean): { least: number; most: number } => {
    const range = { least: Infinity, most: -Infinity };
    for (let i = 0; i < x.length; i++) {
      if (!has(i)) continue;
      range.least = Math.min(range.least, x[i]);
      range.most = Math.max(range.most, x[i]);
    }
    return range;
  };
  const yes = rangeOf((i) => k[i] > 0);
  const no = rangeOf((i) => k[i] < n[i]);
  const span = Math.max(yes.most, no.most) - Math.min(yes.least, no.least);
  if (span === 0)
    throw new InputError(`x is ${x[0]} at every point. A trend needs objects at two or more values of x.`);
  if (span < 1 / MAX_X) throw new InputError(`x spans only ${span}. Rescale it to span at least 1e-100.`);
  if (yes.least === Infinity || no.least === Infinity) {
    const count = yes.least === Infinity ? "0" : "n";
    throw new InputError(`k is ${count} at every point, so no trend can be fitted. Quote a limit on the whole sample.`);
  }
  if (yes.least < no.most && no.least < yes.most) return;
  const [lower, higher, edge] =
    yes.least >= no.most ? ["success", "failure", no.most] : ["failure", "success", yes.most];
  throw new InputError(
    `The outcomes are separated: no ${higher} lies above x = ${edge} and no ${lower} below it, so the best slope is ` +
      "infinite. Compare the two sides with Fisher's test instead.",
  );
}

/** Beyond these log odds a point's rounding would show in the bounds. */
const MAX_LOG_ODDS = 1e9;

function checkLeverage({ x }: Observations, { slope, centre }: LogisticLine): void {
  const far = x.find((value) => Math.abs(slope * (value - centre)) > MAX_LOG_ODDS);
  if (far === undefined) return;
  throw new InputError(`x is ${far} at one point, too far from the rest. Leave it out, or fit against log x.`);
}

function around(estimate: number, [minus, plus]: number[]): Interval {
  return { estimate, lower: estimate - minus, upper: estimate + plus, minus, plus };
}

/** Logistic regression on bins or single objects. Points with k = n = 0 are skipped, as they say nothing. */
export function trend(points: readonly TrendPoint[], { z }: Level, budget = new WorkBudget()): Trend {
  const data = observationsOf(points);
  checkOverlap(data);
  const successes = data.k.reduce((sum, k) => sum + k);
  const failures = data.n.reduce((sum, n, i) => sum + (n - data.k[i]), 0);
  const flatHeight = Math.log(successes / failures);
  const flat = new LogisticLine(data, budget, data.x[0], flatHeight, 0);
  const line = fitLogistic(flat);
  checkLeverage(data, line);
  const { centre, height, slope } = line;
  const sigma = Math.sqrt(2 * Math.max(0, -flat.move(height - flatHeight, slope, centre).loss));
  return {
    slope: around(slope, profileReach(line, 0, 1, z)),
    intercept: around(height - slope * centre, profileReach(line, 1, -centre, z)),
    pValue: 2 * normalTail(sigma),
    sigma,
  };
}
