import type { Condition } from "../data";

export const RECIPE_VERSION = 1;

/** Which intervals to compute, spelt as in the worksheet functions. */
export interface IntervalSettings {
  level: string | number;
  methods: string[];
  /** A keyword, or two shapes as "2,3". It applies to the methods that take one. */
  prior?: string;
}

export type Binning =
  | { kind: "edges"; edges: number[] }
  | { kind: "step"; start: number; stop: number; step: number }
  | { kind: "width" | "log" | "count"; bins: number }
  | { kind: "category" };

export type Weighting = "kish" | "count";

/** One row of counts in, one row of intervals out. */
export interface CountsRecipe extends IntervalSettings {
  version: typeof RECIPE_VERSION;
  kind: "counts";
  k: string;
  /** The column of totals, or of failures when `nIsFailures` is set. */
  n: string;
  nIsFailures?: boolean;
  label?: string;
  group?: string;
  /** Columns of bin edges, which place the rows on a numeric axis. */
  edges?: { low: string; high: string };
  total?: boolean;
}

/** One row per object in, one row per bin out. */
export interface CatalogueRecipe extends IntervalSettings {
  version: typeof RECIPE_VERSION;
  kind: "catalogue";
  by: string;
  bins: Binning;
  success: Condition;
  where: Condition[];
  group?: string;
  weight?: string;
  weighting?: Weighting;
  /** What a blank success cell means. Unset, it is missing, unless the column has one value and blanks. */
  blank?: "no" | "missing";
  /** Replaces the usual words and sentinel numbers for a missing value. */
  missing?: string[];
  /** Match classes whatever their case. */
  foldCase?: boolean;
  total?: boolean;
}

/** A whole job as plain data. The pane and the command only fill it in. */
export type Recipe = CountsRecipe | CatalogueRecipe;

/** The names of the columns that a recipe reads, without repeats. */
export function neededColumns(recipe: Recipe): string[] {
  const names =
    recipe.kind === "counts"
      ? [recipe.k, recipe.n, recipe.label, recipe.edges?.low, recipe.edges?.high]
      : [recipe.by, recipe.success.column, ...recipe.where.map(({ column }) => column), recipe.weight];
  return [...new Set([...names, recipe.group])].filter((name): name is string => Boolean(name));
}
