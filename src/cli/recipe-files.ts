// Recipe files name further tables from their own folder, so that the folder can be sent to a co-author.
import { existsSync } from "node:fs";
import { readFile, stat } from "node:fs/promises";
import path from "node:path";
import { InputError } from "../engine";
import type { OtherTable, Recipe } from "../tables";
import { MAX_RECIPE_BYTES, readRecipe, writeRecipe } from "../tables/recipe/file";
import { explained } from "./files";

function withPaths(recipe: Recipe, change: (file: string) => string): Recipe {
  const changed = <Table extends OtherTable>(table: Table): Table =>
    table.file === undefined ? table : { ...table, file: change(table.file) };
  const { stack, join } = recipe;
  return { ...recipe, ...(stack && { stack: stack.map(changed) }), ...(join && { join: join.map(changed) }) };
}

/** The pane knows a file by its name alone, so a table that is not beside the recipe is looked for beside the data. */
export async function loadRecipe(recipeFile: string, dataFile: string | undefined): Promise<Recipe> {
  try {
    if ((await stat(recipeFile)).size > MAX_RECIPE_BYTES) throw new InputError("This is too large to be a recipe.");
    const folders = [path.dirname(recipeFile), path.dirname(dataFile ?? "."), "."];
    return withPaths(readRecipe(await readFile(recipeFile, "utf8")), (file) => {
      const places = path.isAbsolute(file) ? [file] : folders.map((folder) => path.join(folder, file));
      return places.find((place) => existsSync(place)) ?? places[0];
    });
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(`${recipeFile}: ${error.message}`)
      : explained(error, `read ${recipeFile}`);
  }
}

export function recipeText(recipe: Recipe, recipeFile: string): string {
  const folder = path.dirname(recipeFile);
  return writeRecipe(withPaths(recipe, (file) => path.relative(folder, file).replaceAll(path.sep, "/")));
}
