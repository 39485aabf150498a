import type { Steps } from "../data";
import type { Evaluator } from "../data/expression/evaluate";
import type { CountedRow, LineKey, ResultTable } from "./result";

/** The rows of the data that one line's fits are made on. The arrays are of one length. */
export interface FitRows extends LineKey {
  /** Indexes into the data. */
  rows: Int32Array;
  /** NaN where a row has no x. Unset where the table has no numeric axis. */
  x?: Float64Array;
  k: Float64Array;
  n: Float64Array;
  weights?: Float64Array;
}

/** A table before its intervals and fits are worked out. */
export interface CountedTable extends Pick<
  ResultTable,
  "labelTitle" | "groupTitle" | "axes" | "series" | "accounting"
> {
  rows: CountedRow[];
  evaluator: Evaluator;
  fitRows(): Steps<FitRows[]>;
}
