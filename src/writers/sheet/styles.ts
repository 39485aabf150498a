import { type Block, columnBlock } from "../../data/address";
import { FIRST_DATA_ROW, HEADER_ROW, type TableGrid } from "./grid";
import { columnDisplay, fractionDisplay } from "./number-formats";
import type { BlockStyle } from "./plan";

export const QUIET_COLOR = "#595959";
export const POINTS_PER_PIXEL = 0.75;
export const POINTS_PER_ROW = 15;
const WIDEST_COLUMN = 40;
/** Without a figure, notes stay within a laptop's screen beside the pane. */
const WIDEST_PARAGRAPH = 720;
/** Excel's tallest row. */
const MAX_ROW_HEIGHT = 409;
const NOTE_SIZE = 9;
const HEADER_SIZE = 10;
const TEXT_SIZE = 11;
/** In ems. The first allows for the widest default font and for ragged line ends. */
const [LETTER_WIDTH, LINE_HEIGHT] = [0.46, 1.3];

/** A character is 8 px in the browser sheet. In Excel it is 7 px, and each column adds 5. */
export function pixelsOf(columnWidths: number[]): number {
  return columnWidths.reduce((sum, width) => sum + Math.max(8 * width, 7 * width + 5), 0);
}

export function headerStyle(block: Block): BlockStyle {
  return { block, bold: true, color: "#FFFFFF", fill: "#1F4E79" };
}

/** In characters, with a margin. Letters are a little narrower than the digits that widths are counted in. */
export function columnWidth(title: string, length: number, isText = false): number {
  const letters = (count: number): number => Math.round(0.85 * count + 1.5);
  return Math.min(WIDEST_COLUMN, Math.max(letters(title.length), isText && length > 12 ? letters(length) : length + 1));
}

/** Wraps a note across the first columns of a row. */
export function paragraphStyle(row: number, text: string, widths: number[], fontSize = NOTE_SIZE): BlockStyle {
  const last = widths.findIndex((_, column) => pixelsOf(widths.slice(0, column + 1)) >= WIDEST_PARAGRAPH);
  const columnCount = last < 0 ? widths.length : last + 1;
  const perLine = (pixelsOf(widths.slice(0, columnCount)) * POINTS_PER_PIXEL) / (LETTER_WIDTH * fontSize);
  const lines = text.split("\n").reduce((sum, line) => sum + Math.ceil(line.length / perLine), 0);
  return {
    block: { row, column: 0, rowCount: 1, columnCount },
    color: QUIET_COLOR,
    fontSize,
    paragraphHeight: Math.min(MAX_ROW_HEIGHT, Math.ceil(LINE_HEIGHT * fontSize * lines) + 4),
  };
}

/** Wrapped, so that a long title does not run under the figure. */
export function titleStyle(text: string, widths: number[]): BlockStyle {
  const { block, paragraphHeight } = paragraphStyle(0, text, widths, TEXT_SIZE);
  return { block, paragraphHeight, bold: true };
}

/** The styles of the table itself, and the widths of its columns: tight, to leave the figure room. */
export function tableLook({ table, columns }: TableGrid): { styles: BlockStyle[]; widths: number[] } {
  const fractions = fractionDisplay(table);
  const displays = columns.map((column) => (column.kind === "fraction" ? fractions : columnDisplay(column, table)));
  const wholeRow = (row: number): Block => ({ row, column: 0, rowCount: 1, columnCount: columns.length });
  const styles = [
    { ...headerStyle(wholeRow(HEADER_ROW)), fontSize: HEADER_SIZE },
    ...columns.flatMap(({ kind, key }, index): BlockStyle[] => [
      {
        block: columnBlock(HEADER_ROW, index, table.rows.length + 1),
        align: kind === "text" && key !== "note" && key !== "label2" ? "left" : "right",
      },
      {
        block: columnBlock(FIRST_DATA_ROW, index, table.rows.length),
        numberFormat: displays[index].numberFormat,
        bold: false,
        // A column of no notes is narrow. One that appears later can then run on to the right.
        ...(key === "note" && {
          color: QUIET_COLOR,
          fontSize: NOTE_SIZE,
          align: displays[index].length > 0 ? "right" : "left",
        }),
      },
    ]),
    ...table.rows.flatMap((row, index) =>
      row.isTotal ? [{ block: wholeRow(FIRST_DATA_ROW + index), bold: true }] : [],
    ),
  ];
  const widths = columns.map(({ key, kind, title }, index) => {
    const { length } = displays[index];
    return columnWidth(title, key === "note" ? Math.ceil((length * NOTE_SIZE) / TEXT_SIZE) : length, kind === "text");
  });
  return { styles, widths };
}
