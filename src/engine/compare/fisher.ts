import { wholeCount } from "../counts";
import { PRICES } from "../prices";
import { binomialProbability } from "../special/binomial";
import { firstPassing } from "../special/roots";
import { exceedance, WHOLE } from "./exceedance";
import { checkSamples, COUNT_NAMES, mirrored, type Sample } from "./samples";

export type TestSide = "two" | "less" | "greater";

/** A tail has some 8 standard deviations of terms. Above this many, an integral is quicker than their sum. */
const MAX_SUMMED_DEVIATION = 1000;

/** The hypergeometric distribution of k1, given both sample sizes and k1 + k2. */
class Tables {
  readonly least: number;
  readonly most: number;
  readonly mode: number;

  constructor(
    private readonly n1: number,
    private readonly n2: number,
    private readonly successes: number,
  ) {
    this.least = Math.max(0, successes - n2);
    this.most = Math.min(n1, successes);
    this.mode = Math.floor(((n1 + 1) * (successes + 1)) / (n1 + n2 + 2));
  }

  get deviation(): number {
    const { n1, n2, successes } = this;
    const total = n1 + n2;
    return Math.sqrt((n1 * n2 * successes * (total - successes)) / total ** 3);
  }

  /** A ratio of binomial probabilities at any p; the pooled one keeps them all in range. */
  probability(k1: number): number {
    const { n1, n2, successes } = this;
    const p = successes / (n1 + n2);
    const first = binomialProbability(k1, n1, p) / binomialProbability(successes, n1 + n2, p);
    return first * binomialProbability(successes - k1, n2, p);
  }

  atLeast(k1: number): number {
    const { n1, n2, successes } = this;
    if (k1 > this.most) return 0;
    if (k1 <= this.least) return 1;
    if (k1 < this.mode) return 1 - new Tables(n2, n1, successes).atLeast(successes - k1 + 1);
    const k2 = successes - k1;
    if (this.deviation > MAX_SUMMED_DEVIATION) {
      // Altham (1969): the tail is the probability that one beta variable exceeds another.
      return exceedance({ a: k2 + 1, b: n2 - k2 }, WHOLE, { a: k1, b: n1 - k1 + 1 }, WHOLE);
    }
    let sum = 1;
    for (let moved = 0, term = 1; term > 1e-17 * sum; moved++) {
      sum += term *= ((n1 - k1 - moved) * (k2 - moved)) / ((k1 + moved + 1) * (n2 - k2 + moved + 1));
    }
    return Math.min(1, sum * this.probability(k1));
  }
}

function tablesOf(first: Sample, second: Sample): Tables {
  return new Tables(first.n, second.n, first.k + second.k);
}

/** The sum over all tables that are no likelier than this one, whose k1 is at or below the mode. */
function twoSided(first: Sample, second: Sample): number {
  const tables = tablesOf(first, second);
  // Equally likely tables differ by rounding, which grows away from the mode, but never by as much as neighbours do.
  const threshold = tables.probability(first.k) * (1 + 1e-11 + 1e-14 * (tables.mode - first.k));
  if (tables.probability(tables.mode) <= threshold) return 1;
  const isAsRare = (k1: number): boolean => tables.probability(k1) <= threshold;
  const opposite = firstPassing(isAsRare, tables.mode, tables.most, 2 * tables.mode - first.k);
  return Math.min(1, tablesOf(second, first).atLeast(second.k) + tables.atLeast(opposite));
}

/** Estimated microseconds. */
export function fisherCost(first: Sample, second: Sample): number {
  const { deviation } = tablesOf(first, second);
  return PRICES.fisher.start + PRICES.fisher.perDeviation * Math.min(deviation || 0, MAX_SUMMED_DEVIATION);
}

/** Fisher's exact p-value. "less" is the alternative p1 < p2. */
export function fisherExact(first: Sample, second: Sample, side: TestSide = "two"): number {
  [first, second] = [first, second].map(({ k, n }, index) => {
    const [kName, nName] = COUNT_NAMES[index];
    return { k: wholeCount(k, kName, "Fisher's test"), n: wholeCount(n, nName, "Fisher's test") };
  });
  checkSamples(first, second);
  // Counting whichever is the rarer keeps the pooled fraction's digits.
  if (2 * (first.k + second.k) > first.n + second.n) [first, second] = [mirrored(second), mirrored(first)];
  if (first.k + second.k === 0) return 1;
  if (side === "greater") return tablesOf(first, second).atLeast(first.k);
  if (side === "less") return tablesOf(second, first).atLeast(second.k);
  return first.k <= tablesOf(first, second).mode ? twoSided(first, second) : twoSided(second, first);
}
