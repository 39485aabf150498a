import { isFormula, type SheetCell } from "../../writers/sheet/plan";
import type { CellPosition } from "../workbook";
import { mapReferences } from "./references";

/** How far a table lies from A1, where it was laid out, after the user has made room above it or to its left. */
export type Offset = CellPosition;

export const NO_OFFSET: Offset = { row: 0, column: 0 };

export const reversed = ({ row, column }: Offset): Offset => ({ row: -row, column: -column });

/** Moves every block and position within some plain data, such as styles or a chart's plan. */
export function moved<Data>(data: Data, offset: Offset): Data {
  if (Array.isArray(data)) return data.map((item) => moved(item, offset)) as Data;
  if (typeof data !== "object" || data === null) return data;
  if ("row" in data && "column" in data) {
    return { ...data, row: Number(data.row) + offset.row, column: Number(data.column) + offset.column };
  }
  return Object.fromEntries(Object.entries(data).map(([key, value]) => [key, moved(value, offset)])) as Data;
}

/** Cells as they read once moved, along with all that their formulas name on their own sheet. */
export function movedCells(rows: SheetCell[][], offset: Offset): SheetCell[][] {
  if (offset.row === 0 && offset.column === 0) return rows;
  const move = (text: string): string =>
    mapReferences(text, ({ sheet, row, column }, respell) =>
      sheet === undefined ? respell(row + offset.row, column + offset.column) : undefined,
    );
  return rows.map((cells) => cells.map((cell) => (isFormula(cell) ? { ...cell, formula: move(cell.formula) } : cell)));
}
