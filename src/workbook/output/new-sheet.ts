import { quoted } from "../../data";
import type { Block } from "../../data/address";
import { InputError } from "../../engine";
import type { SheetCell, SheetPlan } from "../../writers/sheet/plan";
import { cellsIn, chunksOf } from "../blocks";
import { freeSheetName } from "../sheets";
import { messageOf, type Task } from "../task";
import type { Sheet, Workbook } from "../workbook";

/** Writes one block of a sheet's cells, a call at a time. */
export async function writeBlock(
  workbook: Workbook,
  sheet: Sheet,
  block: Block,
  cellsOf: (chunk: Block) => SheetCell[][],
  task: Task,
): Promise<void> {
  for (const chunk of chunksOf(block)) {
    await task.checkpoint("Writing", (chunk.row - block.row) / block.rowCount);
    await workbook.write(sheet.id, chunk.row, chunk.column, cellsOf(chunk));
  }
}

/** Adds a sheet and fills it. If that fails or is cancelled the sheet goes again, so the workbook is as it was. */
export async function fillNewSheet<Result>(
  workbook: Workbook,
  name: string,
  fill: (sheet: Sheet) => Promise<Result>,
): Promise<Result> {
  const sheet = await workbook.addSheet(await freeSheetName(workbook, name));
  let result: Result;
  try {
    result = await fill(sheet);
  } catch (error) {
    await workbook.deleteSheet(sheet.id).catch(() => {
      throw new InputError(`${messageOf(error)} The sheet ${quoted(sheet.name)} is incomplete: delete it.`);
    });
    throw error;
  }
  // The work is done and saved; not being able to show it is no reason to report a failure.
  await workbook.activate(sheet.id).catch(() => undefined);
  return result;
}

export async function writePlan(workbook: Workbook, sheet: Sheet, plan: SheetPlan, task: Task): Promise<void> {
  const whole = { row: 0, column: 0, rowCount: plan.cells.length, columnCount: plan.cells[0].length };
  await writeBlock(workbook, sheet, whole, (chunk) => cellsIn(plan.cells, chunk), task);
  await task.checkpoint("Formatting", 1);
  await workbook.format(sheet.id, plan.styles, plan.columnWidths);
  if (plan.chart) await workbook.setChart?.(sheet.id, plan.chart);
}

export function writeNewSheet(workbook: Workbook, name: string, plan: SheetPlan, task: Task): Promise<Sheet> {
  return fillNewSheet(workbook, name, async (sheet) => {
    await writePlan(workbook, sheet, plan, task);
    return sheet;
  });
}
