import type { Cure } from "../../data";
import { scopeOf } from "./planning";
import type { CatalogueRecipe, Recipe, SeriesRecipe } from "./recipe";
import { withVersion } from "./version";

/** The recipe with the change that answers one of its warnings. */
export function applyCure(recipe: Recipe, cure: Cure, columnNames: readonly string[]): Recipe {
  if (recipe.kind === "counts") return withVersion({ ...recipe, k: cure.k ?? recipe.k }, columnNames);
  const scope = scopeOf(columnNames, recipe.define);
  const cured = <Part extends CatalogueRecipe | SeriesRecipe>(part: Part): Part => ({
    ...part,
    ...(cure.success && { success: scope.readTest(cure.success) }),
    ...(cure.cut && { where: [...(part.where ?? []), scope.readTest(cure.cut)] }),
  });
  const tested =
    cure.series === undefined
      ? cured(recipe)
      : { ...recipe, series: recipe.series?.map((series) => (series.name === cure.series ? cured(series) : series)) };
  const { blank = recipe.blank, foldCase = recipe.foldCase, weighting = recipe.weighting } = cure;
  const missing = cure.missing ? [...(recipe.missing ?? []), cure.missing] : recipe.missing;
  return withVersion({ ...tested, blank, foldCase, weighting, missing }, columnNames);
}
