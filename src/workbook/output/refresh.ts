import { quoted } from "../../data";
import type { Block } from "../../data/address";
import { InputError } from "../../engine";
import type { SheetCell } from "../../writers/sheet/plan";
import { cellsIn, lastRowOf } from "../blocks";
import { messageOf, Task } from "../task";
import type { Sheet, Workbook } from "../workbook";
import { buildOnNewSheet, type PreparedTable, prepareTable, recordTable } from "./build";
import { type BlockEntries, findClashes, type Footprint, hashHeader, readBlocks } from "./footprint";
import { writeBlock } from "./new-sheet";
import { loadSlot } from "./saved-tables";

export type ClashAnswer = "new-sheet" | "overwrite";
/** Puts the clashes to the user. It rejects, as a cancellation, if they back out. */
export type AskAboutClashes = (clashes: string[]) => Promise<ClashAnswer>;

const blanks = ({ rowCount, columnCount }: Block): SheetCell[][] =>
  Array.from({ length: rowCount }, () => Array<SheetCell>(columnCount).fill(null));

async function restore(workbook: Workbook, sheet: Sheet, before: BlockEntries[]): Promise<void> {
  const uncancellable = new Task();
  for (const { block, entries } of before) {
    const cellsOf = (chunk: Block): SheetCell[][] =>
      cellsIn(entries, { ...chunk, row: chunk.row - block.row, column: 0 });
    await writeBlock(workbook, sheet, block, cellsOf, uncancellable);
  }
}

/** The user's own formats stay, unless the columns or rows that they were put on have changed. */
async function reformat(
  workbook: Workbook,
  sheet: Sheet,
  old: Footprint,
  { layout, table }: PreparedTable,
): Promise<void> {
  const hasSameColumns = hashHeader(layout) === old.headerHash;
  if (hasSameColumns && table.rows.length === old.rowCount) {
    await workbook.format(
      sheet.id,
      layout.styles.filter((style) => style.paragraphHeight),
      [],
    );
    return;
  }
  for (const [index, { block }] of old.blocks.entries()) {
    const firstStale = hasSameColumns ? lastRowOf(layout.blocks[index]) + 1 : block.row;
    const rowCount = lastRowOf(block) + 1 - firstStale;
    if (rowCount > 0) await workbook.clearFormats(sheet.id, { ...block, row: firstStale, rowCount });
  }
  await workbook.format(sheet.id, layout.styles, hasSameColumns ? [] : layout.columnWidths);
}

async function rewrite(
  workbook: Workbook,
  sheet: Sheet,
  old: Footprint,
  { layout }: PreparedTable,
  task: Task,
): Promise<void> {
  for (const [index, { block }] of old.blocks.entries()) {
    const isCovered = JSON.stringify(block) === JSON.stringify(layout.blocks[index]);
    if (!isCovered) await writeBlock(workbook, sheet, block, blanks, task);
  }
  for (const block of layout.blocks)
    await writeBlock(workbook, sheet, block, (chunk) => cellsIn(layout.cells, chunk), task);
}

/** Rebuilds a saved table from the data as they are now. After a failure or a cancellation its cells are put back. */
export async function refreshTable(
  workbook: Workbook,
  key: string,
  ask: AskAboutClashes,
  task: Task,
): Promise<{ sheet: Sheet; prepared: PreparedTable }> {
  // Read afresh: the last refresh, or a co-author's, has changed the record of what is on the sheet.
  const { table: saved, sheet } = await loadSlot(workbook, key);
  const prepared = await prepareTable(workbook, saved, task);
  if (!sheet) return { sheet: await buildOnNewSheet(workbook, prepared, task, key), prepared };

  const { footprint } = saved;
  const blocks = [...footprint.blocks.map(({ block }) => block), ...prepared.layout.blocks];
  const before = await readBlocks(workbook, sheet, blocks, task);
  const clashes = await findClashes(workbook, sheet, { footprint, before, table: prepared.table }, task);
  if (clashes.length > 0 && (await ask(clashes)) === "new-sheet") {
    return { sheet: await buildOnNewSheet(workbook, prepared, task, key), prepared };
  }

  try {
    await rewrite(workbook, sheet, footprint, prepared, task);
    await recordTable(workbook, key, sheet, prepared, task);
  } catch (error) {
    await restore(workbook, sheet, before).catch(async () => {
      // A protected sheet refuses the repair just as it refused the first write, and then nothing has changed.
      const now = await readBlocks(workbook, sheet, blocks, new Task()).catch(() => undefined);
      if (JSON.stringify(now) === JSON.stringify(before)) return;
      throw new InputError(`${messageOf(error)} The table on ${quoted(sheet.name)} is half written: refresh it again.`);
    });
    throw error;
  }
  await reformat(workbook, sheet, footprint, prepared);
  if (prepared.layout.chart) await workbook.setChart?.(sheet.id, prepared.layout.chart);
  await workbook.activate(sheet.id);
  return { sheet, prepared };
}
