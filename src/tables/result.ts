import type { Interval, Level, Method, Prior } from "../engine";
import type { Recipe } from "./recipe";

export interface ResultRow {
  /** The user's label, the category, the bin as "0.5–1", or "Total". Always text. */
  label: string;
  group?: string;
  /** Edges of a numeric bin. */
  low?: number;
  high?: number;
  /** The median x of the objects in a numeric bin that has any. */
  median?: number;
  /** The label as a number, where every label of a counts table is one. */
  x?: number;
  /** Objects and Σw of a weighted bin. */
  objects?: number;
  weightSum?: number;
  /** Index into the data rows that a counts table was read from. */
  sourceRow?: number;
  isTotal?: boolean;
  k: number;
  n: number;
  /** k/n; null in an empty bin. */
  fraction: number | null;
  /** One for each of the table's methods; none in an empty bin. */
  intervals: Interval[];
}

/** read = used + the sum of excluded. */
export interface Accounting {
  read: number;
  used: number;
  /** Rows by the reason they were left out. */
  excluded: Record<string, number>;
}

export interface ResultTable {
  recipe: Recipe;
  level: Level;
  methods: Method[];
  /** Set only where the recipe names one. It applies to the methods with `takesPrior`. */
  prior?: Prior;
  /** What the rows are of: the name of the binned or label column. */
  labelTitle: string;
  /** The name of the group column, in a grouped table. Rows come group by group. */
  groupTitle?: string;
  rows: ResultRow[];
  accounting: Accounting;
  warnings: string[];
}

export const TOTAL_LABEL = "Total";

/** A row and a table before their intervals are worked out. */
export type CountedRow = Omit<ResultRow, "fraction" | "intervals">;
export type CountedTable = Pick<ResultTable, "labelTitle" | "groupTitle" | "accounting" | "warnings"> & {
  rows: CountedRow[];
};
