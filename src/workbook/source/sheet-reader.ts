import { type Cell, quoted } from "../../data";
import type { Block } from "../../data/address";
import { InputError } from "../../engine";
import type { Grid } from "../../readers/grid";
import { blockBetween, lastRowOf } from "../blocks";
import { readInChunks } from "../sheets";
import { Task } from "../task";
import type { Sheet, Workbook } from "../workbook";

/** Reads rows of one sheet by row and column number, within its used block. */
export class SheetReader implements Grid {
  /** Once asked for. Null where the spreadsheet cannot say. */
  merged?: Block[] | null;

  private constructor(
    readonly workbook: Workbook,
    readonly sheet: Sheet,
    readonly used: Block,
    private task: Task,
  ) {}

  /** A table that is found reads on through its reader afterwards, when cancelling the search must no longer stop it. */
  static async during<Result>(
    workbook: Workbook,
    sheet: Sheet,
    task: Task,
    search: (reader: SheetReader) => Promise<Result>,
  ): Promise<Result> {
    const used = await workbook.usedBlock(sheet.id);
    if (!used) {
      throw new InputError(`The sheet ${quoted(sheet.name)} is empty. Select some data, or open a file.`, "missing");
    }
    const reader = new SheetReader(workbook, sheet, used, task);
    const result = await search(reader);
    reader.task = new Task();
    return result;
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

  async mergedBlocks(): Promise<Block[]> {
    if (this.merged === undefined) this.merged = await this.workbook.mergedBlocks(this.sheet.id, this.used);
    return this.merged ?? [];
  }

  excelTableAt(row: number, column: number): Promise<Block | null> {
    return this.workbook.tableAt(this.sheet.id, blockBetween(row, row, column, column));
  }
}
