import { WorkBudget } from "../budget";
import { InputError } from "../errors";
import { shown } from "../keywords";
import type { Method } from "../methods/method";
import { firstPassing } from "../special/roots";
import type { Level } from "../types";
import { meanWidthAt } from "./mean-width";
import { checkProbability, Outcomes } from "./outcomes";

/** Every n up to this is tried in turn; edge rules and clipping make the width erratic there. */
const TRY_ALL_UP_TO = 32;
/** Past that the width changes on the scale of n itself, so steps of this ratio show each of its dips. */
const GROWTH = 1.25;

/** The first n that is narrow enough, given that the width falls across that threshold once in (wide, narrow]. */
function crossing(widthAt: (n: number) => number, width: number, wide: number, narrow: number): number {
  // Widths go nearly as a power of n.
  const share = Math.log(widthAt(wide) / width) / Math.log(widthAt(wide) / widthAt(narrow));
  return firstPassing((n) => widthAt(n) <= width, wide + 1, narrow, wide * (narrow / wide) ** share);
}

function firstNarrowEnough(widthAt: (n: number) => number, width: number, maxN: number): number | undefined {
  let [earlier, last] = [0, 0];
  while (last < maxN) {
    const n = last < TRY_ALL_UP_TO ? last + 1 : Math.min(Math.ceil(last * GROWTH), maxN);
    if (widthAt(n) <= width) return n === last + 1 ? n : crossing(widthAt, width, last, n);
    if (n > TRY_ALL_UP_TO && widthAt(last) < widthAt(earlier) && widthAt(last) < widthAt(n)) {
      const bottom = firstPassing((m) => widthAt(m + 1) >= widthAt(m), earlier, n - 1, last);
      if (widthAt(bottom) <= width) return crossing(widthAt, width, earlier, bottom);
    }
    [earlier, last] = [last, n];
  }
  return undefined;
}

/**
 * Each bound of an exact test jitters by up to half a count as n changes, so a smaller n may also be narrow enough.
 * None can be, below an n that is too wide by a whole count.
 */
function earliestDespiteJitter(widthAt: (n: number) => number, width: number, found: number): number {
  for (let n = found - 1; n > TRY_ALL_UP_TO && widthAt(n) < width + 1 / n; n--) if (widthAt(n) <= width) found = n;
  return found;
}

/** The smallest n whose expected full width, when the true fraction is p, is at most `width`. */
export function sampleSize(p: number, width: number, level: Level, method: Method, budget = new WorkBudget()): number {
  checkProbability(p);
  if (!(Number.isFinite(width) && width > 0 && width <= 1)) {
    throw new InputError(
      `width is ${shown(width)}. Give the full width as a fraction above 0 and up to 1: 0.1 for ±5%.`,
    );
  }
  const widths = new Map<number, number>();
  const widthAt = (n: number): number => {
    if (!widths.has(n)) widths.set(n, meanWidthAt(p, new Outcomes(n, level, method, budget, "sample size")));
    return widths.get(n) as number;
  };
  if (!method.smooth) {
    // About 2 / width values of n lie within the jitter, and each sums over 18 standard deviations of k.
    const variance = p * (1 - p);
    const n = 4 * variance * (level.z / width) ** 2 + 1 / width;
    const intervals = Math.min(n, 2 / width) * (18 * Math.sqrt(n * variance) + 1);
    budget.check(intervals * method.cost(n * p, n, level), `The sample size of "${method.id}" for a width of ${width}`);
  }
  const found = firstNarrowEnough(widthAt, width, method.maxN);
  if (found === undefined) {
    throw new InputError(
      `width is ${width}, which needs a larger n than "${method.id}" serves. Allow a wider interval.`,
    );
  }
  return method.smooth ? found : earliestDespiteJitter(widthAt, width, found);
}
