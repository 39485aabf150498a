import { InputError } from "../../engine";
import { SERIES_COLORS } from "../../figures/palette";
import { neededColumns, type ResultTable } from "../../tables";
import { layoutTable, type TableLayout } from "../../writers/sheet/layout";
import { relocateSource } from "../source/locate";
import { describeSource } from "../source/source";
import { SourceData } from "../source/source-data";
import type { Task } from "../task";
import type { Sheet, Workbook } from "../workbook";
import { takeFootprint } from "./footprint";
import { fillNewSheet, writePlan } from "./new-sheet";
import { freeSlotKey, SAVED_TABLE_VERSION, saveTable, type TableJob } from "./saved-tables";

/** Laying a table out is one piece of work, and this many cells keep it short. */
const MAX_OUTPUT_CELLS = 2_000_000;
/** Excel has been reported to hang on some tens of thousands of formulas. */
const MAX_FORMULA_ROWS = 20_000;

/** A table computed from the sheet as it is now, and ready to be written. */
export interface PreparedTable {
  job: TableJob;
  table: ResultTable;
  layout: TableLayout;
}

export async function prepareTable(workbook: Workbook, job: TableJob, task: Task): Promise<PreparedTable> {
  const found = await relocateSource(workbook, job.source, neededColumns(job.recipe), task);
  const data = await SourceData.open(workbook, found, job.includeHidden);
  const table = await data.tabulate(job.recipe, task);
  if (table.rows.length * (4 + 4 * table.methods.length) > MAX_OUTPUT_CELLS) {
    throw new InputError("The table would have over 2,000,000 cells. Use fewer methods, or the binomci command.");
  }
  if (job.mode !== "values" && table.rows.length > MAX_FORMULA_ROWS) {
    throw new InputError("Formulas are written for at most 20,000 rows. Choose values, or one BINOMCI.TABLE formula.");
  }
  await task.checkpoint("Laying out", 1);
  const layout = layoutTable(table, {
    mode: job.mode,
    chart: job.chart && workbook.setChart ? { ...job.chart, colors: SERIES_COLORS, barsAsSeries: true } : undefined,
    origin: describeSource(found.source),
    sourceAddress: (column, row) => data.address(column, row),
  });
  return { job: { ...job, source: found.source }, table, layout };
}

/** Keeps the recipe in the workbook, with a record of what is on the sheet. */
export async function recordTable(
  workbook: Workbook,
  key: string,
  sheet: Sheet,
  prepared: PreparedTable,
  task: Task,
): Promise<void> {
  const footprint = await takeFootprint(workbook, sheet, prepared, task);
  await saveTable(workbook, key, { ...prepared.job, version: SAVED_TABLE_VERSION, sheet, footprint });
}

/** `key` is the slot of an earlier table whose recipe moves to the new sheet. */
export function buildOnNewSheet(workbook: Workbook, prepared: PreparedTable, task: Task, key?: string): Promise<Sheet> {
  const { recipe } = prepared.job;
  const name = recipe.kind === "catalogue" ? `Fractions by ${recipe.by}` : "Fractions";
  return fillNewSheet(workbook, name, async (sheet) => {
    await writePlan(workbook, sheet, prepared.layout, task);
    await recordTable(workbook, key ?? (await freeSlotKey(workbook)), sheet, prepared, task);
    return sheet;
  });
}
