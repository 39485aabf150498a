import type { Cell } from "../data/cells";
import { Column } from "../data/column";
import { Dataset } from "../data/dataset";
import { InputError, type Level, type Method, type WorkBudget } from "../engine";
import { type CatalogueRecipe, RECIPE_VERSION, type Weighting } from "./recipe";
import type { ResultTable } from "./result";
import { BlankChoiceError } from "./sample";
import { tabulate } from "./tabulate";

export interface ArraysToBin {
  x: readonly Cell[];
  /** Yes/no values. */
  success: readonly Cell[];
  weights?: readonly Cell[];
  /** Edges, or a number of equal-width bins. */
  bins: readonly number[] | number;
  weighting?: Weighting;
  level: Level;
  method: Method;
  budget?: WorkBudget;
}

/** Bins parallel arrays by the same rules as a catalogue. */
export function binArrays({ x, success, weights, bins, weighting, level, method, budget }: ArraysToBin): ResultTable {
  const arrays = Object.entries({ x, success, ...(weights && { weights }) });
  for (const [name, cells] of arrays) {
    if (cells.length !== x.length) {
      throw new InputError(`x has ${x.length} values but ${name} has ${cells.length}. Give ranges of the same size.`);
    }
  }
  const edges = typeof bins === "number" ? [bins] : [...bins];
  const recipe: CatalogueRecipe = {
    version: RECIPE_VERSION,
    kind: "catalogue",
    by: "x",
    bins: edges.length === 1 ? { kind: "width", bins: edges[0] } : { kind: "edges", edges },
    success: { column: "success", test: "yes" },
    where: [],
    weight: weights && "weights",
    weighting,
    level: level.spelling,
    methods: [method.id],
  };
  try {
    return tabulate(recipe, new Dataset(arrays.map(([name, cells]) => Column.of(name, cells))), budget);
  } catch (error) {
    if (!(error instanceof BlankChoiceError)) throw error;
    throw new InputError('success holds one value and blanks. If a blank means no, pass a test such as B2:B99<>"".');
  }
}
