import { listed } from "../../data";
import { type Block, blockAddress, cellAddress } from "../../data/address";
import type { ResultRow, ResultTable } from "../../tables";
import { HEADER_ROW } from "../../writers/sheet/grid";
import type { TableLayout } from "../../writers/sheet/layout";
import { isFormula, type SheetCell } from "../../writers/sheet/plan";
import { blockBetween, holds, lastColumnOf, lastRowOf, overlap } from "../blocks";
import { readInChunks } from "../sheets";
import type { Task } from "../task";
import type { Sheet, Workbook } from "../workbook";

/** What a build left on its sheet, in a form small enough to keep in the workbook. */
export interface Footprint {
  /** Each block written, with a hash for each run of its rows. */
  blocks: { block: Block; hashes: string[] }[];
  headerHash: string;
  rowCount: number;
  labelsHash: string;
}

export interface BlockEntries {
  block: Block;
  entries: SheetCell[][];
}

const MOST_HASHES = 500;
/** The spreadsheet itself rewrites references when their sheet is renamed or its rows move. That is not an edit. */
const OTHER_SHEET_REFERENCE = /('([^']|'')+'|[\p{L}\d_.]+|#REF)!(\$?[A-Z]+\$?\d+|#REF!)?/gu;

/** FNV-1a. It only has to notice edits, and saved workbooks depend on it staying as it is. */
function hash(value: unknown): string {
  const text = JSON.stringify(value);
  let state = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) state = Math.imul(state ^ text.charCodeAt(index), 0x01000193);
  return (state >>> 0).toString(36);
}

function comparable(cell: SheetCell): SheetCell {
  // Saving and reopening a workbook may round a number's last digits.
  if (typeof cell === "number") return Number(cell.toPrecision(12));
  return isFormula(cell) ? cell.formula.replace(OTHER_SHEET_REFERENCE, "@") : cell;
}

const runLength = (block: Block): number => Math.ceil(block.rowCount / MOST_HASHES);

async function hashRuns({ block, entries }: BlockEntries, task: Task): Promise<string[]> {
  const hashes: string[] = [];
  for (let start = 0; start < entries.length; start += runLength(block)) {
    await task.checkpoint("Checking the sheet", start / entries.length);
    hashes.push(hash(entries.slice(start, start + runLength(block)).map((row) => row.map(comparable))));
  }
  return hashes;
}

const hashLabels = (rows: ResultRow[]): string => hash(rows.map(({ group, label }) => [group, label]));
export const hashHeader = (layout: TableLayout): string => hash(layout.cells[HEADER_ROW]);

export async function readBlocks(
  workbook: Workbook,
  sheet: Sheet,
  blocks: Block[],
  task: Task,
): Promise<BlockEntries[]> {
  const found: BlockEntries[] = [];
  for (const block of blocks) {
    found.push({ block, entries: await readInChunks(block, task, (chunk) => workbook.readEntries(sheet.id, chunk)) });
  }
  return found;
}

/** Hashes what the sheet holds rather than what was sent, since a spreadsheet respells formulas. */
export async function takeFootprint(
  workbook: Workbook,
  sheet: Sheet,
  { table, layout }: { table: ResultTable; layout: TableLayout },
  task: Task,
): Promise<Footprint> {
  const blocks: Footprint["blocks"] = [];
  for (const written of await readBlocks(workbook, sheet, layout.blocks, task)) {
    blocks.push({ block: written.block, hashes: await hashRuns(written, task) });
  }
  return { blocks, headerHash: hashHeader(layout), rowCount: table.rows.length, labelsHash: hashLabels(table.rows) };
}

/** The filled cells that lie in none of the blocks. */
function cellsOutside(areas: BlockEntries[], blocks: Block[]): string[] {
  return areas.flatMap(({ block, entries }) =>
    entries.flatMap((cells, down) =>
      cells.flatMap((cell, across) => {
        const [row, column] = [block.row + down, block.column + across];
        return cell === null || blocks.some((own) => holds(own, row, column)) ? [] : [cellAddress(row, column)];
      }),
    ),
  );
}

async function editedRuns(footprint: Footprint, before: BlockEntries[], task: Task): Promise<string[]> {
  const edited: string[] = [];
  for (const [index, { block, hashes }] of footprint.blocks.entries()) {
    (await hashRuns(before[index], task)).forEach((now, run) => {
      if (now === hashes[run]) return;
      const first = block.row + run * runLength(block);
      const last = Math.min(first + runLength(block) - 1, lastRowOf(block));
      edited.push(blockAddress(blockBetween(first, last, block.column, lastColumnOf(block))));
    });
  }
  return edited;
}

/**
 * What rewriting a table would do to the user's own work, as sentences. `before` holds the footprint's blocks
 * as they are now, followed by the new layout's.
 */
export async function findClashes(
  workbook: Workbook,
  sheet: Sheet,
  { footprint, before, table }: { footprint: Footprint; before: BlockEntries[]; table: ResultTable },
  task: Task,
): Promise<string[]> {
  const own = footprint.blocks.map(({ block }) => block);
  const clashes: string[] = [];
  const edited = await editedRuns(footprint, before, task);
  if (edited.length > 0) clashes.push(`Refreshing here would overwrite your changes in ${listed(edited, 5)}.`);
  const inTheWay = cellsOutside(before, own);
  if (inTheWay.length > 0) clashes.push(`The table has grown, and would overwrite your cells ${listed(inTheWay, 5)}.`);

  const used = await workbook.usedBlock(sheet.id);
  const rows = used && overlap(used, { ...used, row: HEADER_ROW + 1, rowCount: footprint.rowCount });
  if (rows && hashLabels(table.rows.slice(0, footprint.rowCount)) !== footprint.labelsHash) {
    const beside = cellsOutside(await readBlocks(workbook, sheet, [rows], task), own);
    if (beside.length > 0)
      clashes.push(`The rows have changed, so your cells ${listed(beside, 5)} would lie beside other bins.`);
  }
  return clashes;
}
