import { namesColumn } from "../../data/names";
import type { Recipe } from "./recipe";

type Draft<Kind = Recipe> = Kind extends Recipe ? Omit<Kind, "version"> : never;

const ADDED_FIELDS = "define stack join fits crossings figure reading series by2 bins2 closed".split(" ");

/** Whether a release that knows only version 1 would make the same table of it. */
function fitsVersion1(recipe: Draft, columnNames: readonly string[]): boolean {
  if (Object.entries(recipe).some(([field, value]) => ADDED_FIELDS.includes(field) && value !== undefined))
    return false;
  const areColumns = (...texts: (string | undefined)[]): boolean =>
    texts.every((text) => !text || namesColumn(columnNames, text));
  if (recipe.kind === "counts") {
    return areColumns(recipe.k, recipe.n, recipe.label, recipe.group, recipe.edges?.low, recipe.edges?.high);
  }
  const { by, bins, success, where, weight, weighting, group, missing } = recipe;
  if (!by || !bins || bins.kind === "auto" || weighting === "robust") return false;
  if (bins.kind === "edges" && bins.edges.some((edge) => typeof edge === "string")) return false;
  if (missing?.some((entry) => entry.includes("=") && namesColumn(columnNames, entry.split("=")[0].trim())))
    return false;
  return [success, ...where].every((test) => test && "column" in test) && areColumns(by, weight, group);
}

/**
 * The recipe in the oldest version that can hold it, because scripts read it in the JSON output and a co-author may
 * run an older release. Added fields that say nothing are dropped.
 */
export function withVersion<Kind extends Draft>(
  draft: Kind,
  columnNames: readonly string[],
): Kind & Pick<Recipe, "version"> {
  const saysNothing = (value: unknown): boolean => value === "left" || (Array.isArray(value) && value.length === 0);
  const fields = Object.entries(draft).filter(
    ([field, value]) => field !== "version" && !(ADDED_FIELDS.includes(field) && saysNothing(value)),
  );
  const recipe = Object.fromEntries(fields) as Kind;
  return { version: fitsVersion1(recipe, columnNames) ? 1 : 2, ...recipe };
}
