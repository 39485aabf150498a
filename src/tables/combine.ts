import type { TableSource } from "../data";
import type { Pause } from "../data/combine/cells";
import { joinTables } from "../data/combine/join";
import { stackTables } from "../data/combine/stack";
import type { OtherTable, Recipe } from "./recipe";

/** "rings.csv", "the sheet Rings" or "the sheet Rings of rings.xlsx". */
export function describeOtherTable({ file, sheet }: OtherTable): string {
  return [sheet && `the sheet ${sheet}`, file?.split(/[\\/]/).at(-1)].filter(Boolean).join(" of ");
}

/** The main table with those that the recipe stacks under it and then joins to it. `open` finds each of them. */
export async function combineTables(
  main: TableSource,
  { stack = [], join = [] }: Pick<Recipe, "stack" | "join">,
  open: (table: OtherTable) => Promise<TableSource>,
  pause: Pause = () => undefined,
): Promise<TableSource> {
  const stacked = [main];
  for (const table of stack) stacked.push(await open(table));
  let combined = stacked.length > 1 ? stackTables(stacked, pause) : main;
  for (const table of join)
    combined = joinTables(combined, await open(table), table.on, table.other ?? table.on, pause);
  return combined;
}
