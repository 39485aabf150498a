import { type Block, columnBlock } from "../../data/address";
import { HEADER_ROW } from "./grid";
import type { SheetCell } from "./plan";

/** The columns of cells that a chart reads and the table lacks. A column takes its place when it is first used. */
export class HelperColumns {
  /** Each from the header row down. */
  readonly columns: SheetCell[][] = [];

  constructor(private readonly firstColumn: number) {}

  /** Writes the cells from a row of the sheet, or else under whatever the column holds. */
  write(heading: string, cells: SheetCell[], row?: number): Block {
    if (!this.columns.some(([own]) => own === heading)) this.columns.push([heading]);
    const index = this.columns.findIndex(([own]) => own === heading);
    const column = this.columns[index];
    const top = row ?? HEADER_ROW + column.length;
    while (column.length < top - HEADER_ROW) column.push(null);
    cells.forEach((cell, at) => (column[top - HEADER_ROW + at] = cell));
    return columnBlock(top, this.firstColumn + index, cells.length);
  }
}
