import { type Block, columnBlock } from "../../data/address";
import type { ResultColumn, ResultTable } from "../../tables";
import { FIRST_DATA_ROW, HEADER_ROW, type TableGrid } from "./grid";
import type { BlockStyle } from "./plan";

export const QUIET_COLOR = "#595959";
const NARROWEST = 10;
const WIDEST = 40;
/** In characters: notes stay within a laptop's screen beside the pane. */
const PARAGRAPH_WIDTH = 90;
const POINTS_PER_LINE = 15;
/** Excel's tallest row. */
const MAX_ROW_HEIGHT = 409;
const MOST_FIXED_DECIMALS = 9;

export function headerStyle(block: Block): BlockStyle {
  return { block, bold: true, color: "#FFFFFF", fill: "#1F4E79" };
}

/** Enough decimals for two significant figures of the smallest error, and at least three. */
export function fractionDecimals({ rows }: ResultTable): number {
  let smallest = 1;
  for (const { intervals } of rows) {
    for (const { minus, plus } of intervals) smallest = Math.min(smallest, minus || 1, plus || 1);
  }
  return Math.max(3, 1 - Math.floor(Math.log10(smallest)));
}

function numberFormat({ kind, key, value }: ResultColumn, table: ResultTable, decimals: number): string {
  if (kind === "fraction") return decimals > MOST_FIXED_DECIMALS ? "0.000000E+00" : `0.${"0".repeat(decimals)}`;
  if (kind !== "count" && key !== "weightSum") return "General";
  const counts = table.rows.map((row) => Number(value(row)));
  if (counts.every(Number.isInteger)) return "General";
  return counts.some((count) => count > 0 && count < 0.1) ? "General" : "0.00";
}

export function columnWidths({ table, columns }: TableGrid): number[] {
  const decimals = Math.min(fractionDecimals(table), MOST_FIXED_DECIMALS + 1);
  return columns.map(({ kind, key, title, value }) => {
    const lengthOf = (cell: string | number | null): number =>
      kind === "fraction"
        ? decimals + 3
        : String(typeof cell === "number" ? +cell.toPrecision(kind === "count" ? 7 : 11) : (cell ?? "")).length;
    const shortest = key === "note" ? "interval excludes k/n".length : title.length;
    const longest = table.rows.reduce((most, row) => Math.max(most, lengthOf(value(row))), shortest);
    return Math.min(WIDEST, Math.max(NARROWEST, longest + 2));
  });
}

/** Wraps a note across the first columns of a row. */
export function paragraphStyle(row: number, text: string, widths: number[]): BlockStyle {
  let width = 0;
  let columnCount = 0;
  while (columnCount < widths.length && width < PARAGRAPH_WIDTH) width += widths[columnCount++];
  const lines = text.split("\n").reduce((sum, line) => sum + Math.ceil(line.length / width), 0);
  return {
    block: { row, column: 0, rowCount: 1, columnCount },
    color: QUIET_COLOR,
    paragraphHeight: Math.min(MAX_ROW_HEIGHT, POINTS_PER_LINE * lines + 4),
  };
}

export function tableStyles({ table, columns }: TableGrid): BlockStyle[] {
  const decimals = fractionDecimals(table);
  const wholeRow = (row: number): Block => ({ row, column: 0, rowCount: 1, columnCount: columns.length });
  return [
    headerStyle(wholeRow(HEADER_ROW)),
    ...columns.flatMap((column, index): BlockStyle[] => [
      {
        block: columnBlock(HEADER_ROW, index, table.rows.length + 1),
        align: column.kind === "text" && column.key !== "note" ? "left" : "right",
      },
      {
        block: columnBlock(FIRST_DATA_ROW, index, table.rows.length),
        numberFormat: numberFormat(column, table, decimals),
        bold: false,
      },
    ]),
    ...table.rows.flatMap((row, index) =>
      row.isTotal ? [{ block: wholeRow(FIRST_DATA_ROW + index), bold: true }] : [],
    ),
  ];
}
