import type { ReadOptions, Test } from "../../data";
import type { FigureSettings } from "../figure/settings";

/** The newest version. A job that needs nothing beyond version 1 is still written as that: see `withVersion`. */
export const RECIPE_VERSION = 2;

/** Which intervals to compute, spelt as in the worksheet functions. */
export interface IntervalSettings {
  level: string | number;
  methods: string[];
  /** A keyword, or two shapes as "2,3". It applies to the methods that take one. */
  prior?: string;
}

/** JSON has no infinity, so an open end is a word. */
export type Edge = number | "-inf" | "inf";

export type Binning =
  | { kind: "edges"; edges: Edge[] }
  | { kind: "step"; start: number; stop: number; step: number }
  | { kind: "width" | "log" | "count"; bins: number }
  | { kind: "category" }
  | { kind: "auto" };

export const WEIGHTINGS = ["kish", "count", "robust"] as const;
export type Weighting = (typeof WEIGHTINGS)[number];

/** A further table: another file, another sheet of the main workbook or file, or a sheet of another file. */
export interface OtherTable {
  file?: string;
  sheet?: string;
}

export interface Join extends OtherTable {
  /** The key column of the main table. */
  on: string;
  /** That of the joined table, where its name differs. */
  other?: string;
}

/** In version 2, a text that stands for a column may also be an expression. */
interface SharedRecipe extends IntervalSettings {
  version: 1 | 2;
  group?: string;
  total?: boolean;
  /** Named columns. Each may use those before it. */
  define?: { name: string; expression: string }[];
  /** Tables are stacked first, and joined after. */
  stack?: OtherTable[];
  join?: Join[];
  /** Each is "linear", "quadratic", or terms set apart by commas. */
  fits?: string[];
  /** Fractions at which to find x. */
  crossings?: number[];
  figure?: FigureSettings;
  reading?: ReadOptions;
}

/** One row of counts in, one row of intervals out. */
export interface CountsRecipe extends SharedRecipe {
  kind: "counts";
  k: string;
  /** The column of totals, or of failures when `nIsFailures` is set. */
  n: string;
  nIsFailures?: boolean;
  label?: string;
  /** Columns of bin edges, which place the rows on a numeric axis. */
  edges?: { low: string; high: string };
}

/** Its cuts add to the recipe's, and its other fields replace them. */
export interface SeriesRecipe {
  name: string;
  success?: Test;
  where?: Test[];
  weight?: string;
  group?: string;
}

/** One row per object in, one row per bin out. */
export interface CatalogueRecipe extends SharedRecipe {
  kind: "catalogue";
  /** Unset, the whole sample is one row. */
  by?: string;
  /** Unset, "auto". */
  bins?: Binning;
  by2?: string;
  bins2?: Binning;
  /** The edge that each bin holds. Unset, the left. */
  closed?: "left" | "right";
  /** May be left out where every series has its own. */
  success?: Test;
  where: Test[];
  series?: SeriesRecipe[];
  weight?: string;
  weighting?: Weighting;
  /** What a blank success cell means. Unset, it is missing, unless the column has one value and blanks. */
  blank?: "no" | "missing";
  /** Replaces the usual words and sentinel numbers for a missing value. */
  missing?: string[];
  /** Match classes whatever their case. */
  foldCase?: boolean;
}

/** A whole job as plain data. The pane and the command only fill it in. */
export type Recipe = CountsRecipe | CatalogueRecipe;
