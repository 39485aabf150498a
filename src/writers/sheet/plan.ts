import type { Block } from "../../data/address";
import type { Cell } from "../../data";
import type { ChartPlan } from "./chart-plan";

export const MAX_SHEET_ROWS = 1_048_576;
export const MAX_SHEET_COLUMNS = 16_384;
export const MAX_CELL_CHARACTERS = 32_767;

/** A formula in English spelling, with its leading "=". */
export interface Formula {
  formula: string;
  /** Its result where known, for files that are read without recalculating. */
  value?: number;
}

/** A string is always text, whatever it looks like; null is an empty cell. */
export type SheetCell = Cell | Formula;

export interface BlockStyle {
  block: Block;
  numberFormat?: string;
  bold?: boolean;
  italic?: boolean;
  /** In points. */
  fontSize?: number;
  /** Colours are "#rrggbb". */
  color?: string;
  fill?: string;
  align?: "left" | "right";
  /** Joins the block into one cell of wrapped text, this many points high. */
  paragraphHeight?: number;
}

/** A whole sheet from A1, as plain data that a host or the xlsx writer carries out. */
export interface SheetPlan {
  /** Rows of equal length. */
  cells: SheetCell[][];
  styles: BlockStyle[];
  /** In characters, from column A. */
  columnWidths: number[];
  chart?: ChartPlan;
}

export function isFormula(cell: SheetCell): cell is Formula {
  return typeof cell === "object" && cell !== null && "formula" in cell;
}
