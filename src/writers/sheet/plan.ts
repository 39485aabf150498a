import type { Block } from "../../data/address";
import type { Cell } from "../../data";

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
  /** Colours are "#rrggbb". */
  color?: string;
  fill?: string;
  align?: "left" | "right";
  /** Joins the block into one cell of wrapped text, this many points high. */
  paragraphHeight?: number;
}

/** One series of a scatter chart. Each block is one column of the chart's own sheet. */
export interface ChartSeries {
  name: string;
  color: string;
  x: Block;
  y: Block;
  /** The lengths of the error bars, for files, which can hold custom ones. */
  minus: Block;
  plus: Block;
  /** The bars as a line through (x, lower), (x, upper) and an empty row: Office.js cannot set custom error bars. */
  bars?: { x: Block; y: Block };
}

export interface ChartPlan {
  xTitle: string;
  yTitle: string;
  logX: boolean;
  logY: boolean;
  /** The cell under the chart's top left corner. */
  anchor: { row: number; column: number };
  series: ChartSeries[];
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
