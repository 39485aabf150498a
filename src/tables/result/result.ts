import type { Cure } from "../../data";
import type { Interval, Level, Method, Prior, Steps } from "../../engine";
import type { Plan } from "../recipe/plan";
import type { Recipe } from "../recipe/recipe";
import type { Tally } from "../catalogue/tally";

export interface ResultRow {
  /** The user's label, the category, the bin as "0.5–1", "All" or "Total". Always text. */
  label: string;
  /** Set where the recipe names its series. */
  series?: string;
  group?: string;
  /** Edges of a numeric bin. An open end is infinite. */
  low?: number;
  high?: number;
  /** The bin on the second axis. */
  label2?: string;
  low2?: number;
  high2?: number;
  /** The median x of the objects in a numeric bin that has any. */
  median?: number;
  /** The label as a number, where every label of a counts table is one. */
  x?: number;
  /** The middle of the label, where every label of a counts table is a range, such as 0.2–0.4. */
  labelCentre?: number;
  /** Objects and Σw of a weighted bin. */
  objects?: number;
  weightSum?: number;
  /** The sums behind a weighted bin, from which several can be pooled. */
  tally?: Tally;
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

export interface ResultSeries {
  /** Unset in the one series of a recipe that names none. */
  name?: string;
  accounting: Accounting;
  /** The names of the other series that count some of the same objects. */
  overlaps: string[];
}

export interface ResultAxis {
  title: string;
  labels: string[];
  /** Unset on an axis of categories. */
  edges?: number[];
}

/** The rows of one series, or of one group in it: what a figure draws in one colour. */
export interface LineKey {
  series?: string;
  group?: string;
}

/** The rows of the data that one line's fits are made on. The arrays are of one length. */
export interface FitRows extends LineKey {
  /** Indexes into the data. */
  rows: Int32Array;
  /** NaN where a row has no x. Unset where the table has no numeric axis. */
  x?: Float64Array;
  /** Whether the table's accounting tells of the rows without an x. A table of counts keeps them, as open-ended bins. */
  isAccounted: boolean;
  k: Float64Array;
  n: Float64Array;
  weights?: Float64Array;
}

/** A logistic regression: the log odds are the first coefficient, plus each of the others times its term. */
export interface ResultFit extends LineKey {
  /** "linear", "quadratic", or the terms as they were typed. */
  model: string;
  terms: string[];
  /** The objects fitted. */
  n: number;
  isWeighted: boolean;
  /** Why there is no `estimate`, such as separation. It is among the warnings too. */
  problem?: string;
  estimate?: FitEstimate;
}

export interface FitEstimate {
  coefficients: number[];
  errors: number[];
  deviance: number;
  /** Unset in a weighted fit. */
  aic?: number;
  /** The fitted fraction with its band at the table's level, where the terms depend on x alone. */
  curve?: { x: number; fraction: number; lower: number; upper: number }[];
}

/** Where the fraction passes a value. One that is passed several times has an entry for each. */
export interface Crossing extends LineKey {
  fraction: number;
  /** Between bin centres; null if the bins never cross it. */
  x: number | null;
  /** From the linear fit. Its bounds are infinite where the slope could be 0 at the table's level. */
  fit?: { x: number; lower: number; upper: number };
}

export interface ResultTable {
  recipe: Recipe;
  plan: Plan;
  level: Level;
  methods: Method[];
  /** Set only where the recipe names one. It applies to the methods with `takesPrior`. */
  prior?: Prior;
  /** What the rows are of: the name of the binned or label column. */
  labelTitle: string;
  /** The name of the group column, in a grouped table. */
  groupTitle?: string;
  /** A catalogue's bins: no axis for a whole sample, and two for a map. A counts table has none. */
  axes: ResultAxis[];
  /** In the order of a catalogue's `plan.series`. A counts table has one. */
  series: ResultSeries[];
  /** Series by series, group by group, and with a second axis running fastest. */
  rows: ResultRow[];
  /** Of several series: a row is used if any of them uses it, and otherwise has the first one's reason. */
  accounting: Accounting;
  /** The single rows behind each line, for a fit that the recipe does not ask for. */
  fitRows(): Steps<FitRows[]>;
  fits: ResultFit[];
  crossings: Crossing[];
  warnings: string[];
  /** By the text of the warnings that have one. */
  cures: Map<string, Cure>;
}

export const TOTAL_LABEL = "Total";
export const WHOLE_SAMPLE_LABEL = "All";

/** A row before its intervals are worked out. */
export type CountedRow = Omit<ResultRow, "fraction" | "intervals">;
