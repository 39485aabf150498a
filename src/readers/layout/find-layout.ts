import { type Cell, cellText } from "../../data";
import { extentOf, familiarCells, isNameLike, isNumberLike, isRowOfNames, isSameRow } from "./cell-kinds";
import { bestHeading, headingsOf } from "./headings";
import { firstSection, type SampleRow } from "./sample";

export interface Header {
  line: number;
  cells: Cell[];
  /** For a comment: another could be the header too. */
  isOneOfSeveral?: boolean;
  /** For a comment: its names are parted as no sentence would be. */
  isDelimited?: boolean;
}

/** Where the table lies in a file that does not say. */
export interface Layout {
  /** A sheet, whose rows have no length of their own. */
  isGrid: boolean;
  header?: Header;
  /** Rows between the header and the data, such as units. */
  subheadings: SampleRow[];
  /** Rows above the table. */
  titles: SampleRow[];
  /** Where the table starts, with any header that is not a comment. */
  topLine: number;
  /** Where its headings have ended. */
  firstLine: number;
  /** The first rows of data. */
  body: SampleRow[];
  /** The number of fields that most rows have. */
  usualWidth: number;
  numericColumns: number[];
}

/** Finds column names in the comments above a line, for a table of one of these widths. */
export type CommentHeader = (line: number, widths: number[]) => Header | undefined;

function usualWidthOf(rows: readonly SampleRow[]): number {
  const counts = new Map<number, number>();
  let usual = 0;
  const hasTable = rows.filter(({ filled }) => filled > 1).length >= Math.min(2, rows.length / 2);
  for (const { cells } of rows) {
    if (hasTable && cells.length === 1) continue;
    const count = (counts.get(cells.length) ?? 0) + 1;
    counts.set(cells.length, count);
    if (count >= (counts.get(usual) ?? 0)) usual = cells.length;
  }
  return usual;
}

function numericColumnsOf(rows: readonly SampleRow[]): number[] {
  const withNumbers = rows.filter(({ cells }) => cells.some(isNumberLike));
  const balance: number[] = [];
  for (const { cells } of withNumbers) {
    cells.forEach(
      (cell, at) => (balance[at] = (balance[at] ?? 0) + (isNumberLike(cell) ? 1 : isNameLike(cell) ? -2 : 0)),
    );
  }
  return balance.flatMap((votes, at) => (votes > 0 ? [at] : []));
}

/** The first row as wide as the table and about as full, which titles are not. */
function firstFullRow(section: readonly SampleRow[], width: number, isGrid: boolean): number {
  const usual = isGrid ? section : section.filter(({ cells }) => cells.length === width);
  const fills = usual.map(({ filled }) => filled).sort((a, b) => a - b);
  const fill = fills[Math.floor(fills.length * 0.75)];
  const extent = Math.max(...usual.map(({ cells }) => extentOf(cells)));
  const index = section.findIndex(({ cells, filled }) => {
    if (!isGrid && (cells.length < extent || extentOf(cells) > width)) return false;
    // pandas leaves the column of row numbers unnamed.
    if (!isGrid && width === 2 && cells[0] === null) return true;
    return filled > fill / 2 && (filled > 1 || fills[fills.length - 1] === 1) && !/:$/.test(cellText(cells[0]));
  });
  return index < 0 ? section.indexOf(usual[0]) : index;
}

/** Rows that touch the top of a table without a header are part of it, even where that makes it ragged. */
function extendUpwards(section: readonly SampleRow[], start: number): number {
  let top = start;
  while (top > 0 && !section[top].afterGap) {
    const { cells, filled } = section[top - 1];
    if (filled < 2 && !cells.some(isNumberLike) && familiarCells(cells, section.slice(top)) === 0) break;
    top--;
    if (isRowOfNames(cells) && familiarCells(cells, section.slice(top + 1)) === 0) break;
  }
  return top;
}

export function findLayout(
  rows: readonly SampleRow[],
  isGrid: boolean,
  commentHeader?: CommentHeader,
): Layout | undefined {
  const section = firstSection(rows, isGrid);
  if (section.length === 0) return undefined;
  const usualWidth = usualWidthOf(section);
  const start = firstFullRow(section, usualWidth, isGrid);
  let table = section.slice(start);
  const numericColumns = numericColumnsOf(table.length > 1 ? table.slice(1) : table);
  let headings = headingsOf(table, numericColumns);
  const [{ cells: firstCells, line: firstRowLine }, ...others] = table;
  const isFamiliar = (cells: Cell[]): boolean =>
    familiarCells(
      cells,
      others.filter((other) => !isSameRow(other.cells, cells)),
    ) > 0;
  const mayBeData = headings.length === 0 || firstCells.some(isNumberLike) || isFamiliar(firstCells);
  const comment = commentHeader?.(firstRowLine, [usualWidth, extentOf(firstCells)]);
  const commented = mayBeData || (numericColumns.length === 0 && comment?.isDelimited) ? comment : undefined;
  if (commented) {
    table = section.filter(({ line }) => line > commented.line);
    headings = [];
  } else if (headings.length === 0) {
    table = section.slice(extendUpwards(section, start));
    const [top] = table;
    if (top.line < firstRowLine && !top.cells.some(isNumberLike) && !isFamiliar(top.cells)) headings = [top];
  }
  const header = headings.length > 0 ? bestHeading(headings) : commented;
  const body = table.slice(headings.length);
  const topLine = headings.length > 0 && header ? header.line : table[0].line;
  return {
    isGrid,
    header,
    subheadings: headings.filter(({ line }) => line > topLine),
    titles: rows.filter(({ line }) => line < topLine),
    topLine,
    firstLine: headings.length > 0 ? headings[headings.length - 1].line + 1 : topLine,
    body,
    usualWidth,
    numericColumns,
  };
}
