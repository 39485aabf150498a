import { type Cell, quoted } from "../../data";
import type { Block } from "../../data/address";
import { InputError } from "../../engine";
import { blockBetween, lastRowOf } from "../blocks";
import { readInChunks } from "../sheets";
import type { Task } from "../task";
import type { Sheet, Workbook } from "../workbook";

/** Reads rows of one sheet by row and column number, within its used block. */
export class SheetReader {
  private constructor(
    readonly workbook: Workbook,
    readonly sheet: Sheet,
    readonly used: Block,
    private readonly task: Task,
  ) {}

  static async open(workbook: Workbook, sheet: Sheet, task: Task): Promise<SheetReader> {
    const used = await workbook.usedBlock(sheet.id);
    if (!used)
      throw new InputError(`The sheet ${quoted(sheet.name)} is empty. Select some data, or open a file.`, "missing");
    return new SheetReader(workbook, sheet, used, task);
  }

  get lastRow(): number {
    return lastRowOf(this.used);
  }

  /** Rows `first` to `last`, or to the sheet's end, with a cell for each of `columns`. */
  async rows(first: number, last: number, columns: number[]): Promise<Cell[][]> {
    const block = blockBetween(first, Math.min(last, this.lastRow), Math.min(...columns), Math.max(...columns));
    const rows = await readInChunks(block, this.task, (chunk) => this.workbook.read(this.sheet.id, chunk));
    return rows.map((row) => columns.map((column) => row[column - block.column]));
  }
}
