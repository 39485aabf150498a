import type { Weighting } from "./recipe";
import type { ResultRow } from "./result";

type Counts = Pick<ResultRow, "k" | "n" | "objects" | "weightSum">;

/** Successes and trials of one bin. */
export class Tally {
  objects = 0;
  private successes = 0;
  private sum = 0;
  private sumOfSquares = 0;

  /** Weights are summed in units of `unit`, so that their squares cannot overflow. */
  constructor(private readonly unit = 1) {}

  add(isSuccess: boolean, weight: number): void {
    const scaled = weight / this.unit;
    this.objects++;
    this.sum += scaled;
    this.sumOfSquares += scaled * scaled;
    if (isSuccess) this.successes += scaled;
  }

  /** Kish (1965): n = (Σw)²/Σw². Erwin (2018) keeps the number of objects. Either way k = n × the weighted fraction. */
  counts(weighting?: Weighting): Counts {
    const { objects, successes, sum } = this;
    if (!weighting) return { k: successes, n: objects };
    if (objects === 0) return { k: 0, n: 0, objects, weightSum: 0 };
    const n = weighting === "kish" ? (sum * sum) / this.sumOfSquares : objects;
    const k = successes === sum ? n : Math.min(n, (n * successes) / sum);
    return { k, n, objects, weightSum: sum * this.unit };
  }
}
