import type { Weighting } from "../recipe/recipe";
import type { ResultRow } from "../result/result";

type Counts = Pick<ResultRow, "k" | "n" | "objects" | "weightSum" | "tally">;

/** Successes and failures of one bin. */
export class Tally {
  objects = 0;
  private successes = 0;
  private failures = 0;
  private successSquares = 0;
  private failureSquares = 0;

  /** Weights are summed in units of `unit`, so that their squares cannot overflow. */
  constructor(private readonly unit = 1) {}

  /** The objects of all the tallies together. */
  static sum(tallies: readonly Tally[]): Tally {
    const sum = new Tally(tallies.reduce((most, { unit }) => Math.max(most, unit), 0) || 1);
    for (const tally of tallies) {
      const scale = tally.unit / sum.unit;
      sum.objects += tally.objects;
      sum.successes += scale * tally.successes;
      sum.failures += scale * tally.failures;
      sum.successSquares += scale * scale * tally.successSquares;
      sum.failureSquares += scale * scale * tally.failureSquares;
    }
    return sum;
  }

  add(isSuccess: boolean, weight: number): void {
    const scaled = weight / this.unit;
    this.objects++;
    if (isSuccess) {
      this.successes += scaled;
      this.successSquares += scaled * scaled;
    } else {
      this.failures += scaled;
      this.failureSquares += scaled * scaled;
    }
  }

  /** With a weighting, k is n times the weighted fraction. */
  counts(weighting?: Weighting): Counts {
    const { objects, successes } = this;
    if (!weighting) return { k: successes, n: objects };
    if (objects === 0) return { k: 0, n: 0, objects, weightSum: 0, tally: this };
    const sum = successes + this.failures;
    const n = this.size(weighting);
    const k = successes === sum ? n : Math.min(n, (n * successes) / sum);
    return { k, n, objects, weightSum: sum * this.unit, tally: this };
  }

  /** Erwin (2018) keeps the number of objects. Kish (1965): (Σw)²/Σw². */
  size(weighting: Weighting): number {
    if (weighting === "count") return this.objects;
    const { successes, failures, successSquares, failureSquares } = this;
    const square = (successes + failures) ** 2;
    const kish = square / (successSquares + failureSquares);
    if (weighting === "kish" || successes === 0 || failures === 0) return kish;
    // p(1 - p)/v with v = Σw²(y - p)²/(Σw)²: the n at which a plain fraction would vary as this weighted one does.
    const variance = (successSquares / successes) * failures + (failureSquares / failures) * successes;
    return Math.min(kish, square / variance);
  }
}
