import type { Evaluator } from "../../data/expression/evaluate";
import type { CountedRow, ResultTable } from "./result";

/** A table before its intervals and fits are worked out. */
export interface CountedTable extends Pick<
  ResultTable,
  "labelTitle" | "groupTitle" | "axes" | "series" | "accounting" | "fitRows"
> {
  rows: CountedRow[];
  evaluator: Evaluator;
}
