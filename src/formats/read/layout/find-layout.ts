import { type Cell, cellText } from "../../../tables";
import { extentOf, filledCells, isNameLike, isNumberLike, isRowOfNames, isRowOfUnits } from "./cell-kinds";
import { firstSection, type SampleRow } from "./sample";

/** Where the table lies in a file that does not say. */
export interface Layout {
  /** A sheet, whose rows have no length of their own. */
  isGrid: boolean;
  header?: { line: number; cells: Cell[]; /** Another comment could be the header too. */ isOneOfSeveral?: boolean };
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
export type CommentHeader = (line: number, widths: number[]) => Layout["header"];

const MOST_HEADINGS = 4;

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

/** The rows at the top that hold names, groups of names or units. */
function headingsOf(rows: readonly SampleRow[], numeric: readonly number[]): SampleRow[] {
  const namesNumbers = ({ cells }: SampleRow): boolean => numeric.some((at) => isNameLike(cells[at]));
  const [first] = rows;
  const isText = !first.cells.some(isNumberLike);
  const isHeading = namesNumbers(first) || (isText && numeric.every((at) => (first.cells[at] ?? null) === null));
  if (!isHeading) return [];
  const isSubheading = (row: SampleRow): boolean => {
    const { cells } = row;
    if (numeric.length === 0 || cells.some(isNumberLike) || row.filled === 0) return false;
    if (cells.every((cell, at) => cell === first.cells[at])) return false;
    // A row of data may have a word in place of a number, but then it shares its classes with other rows.
    const sharesValue = cells.some(
      (cell, at) =>
        isNameLike(cell) && rows.some((other) => other !== row && other !== first && other.cells[at] === cell),
    );
    if (isRowOfUnits(cells)) return !sharesValue;
    return (
      !sharesValue &&
      row.filled > 1 &&
      numeric.every((at) => isNameLike(cells[at]) || cells[at] == null) &&
      namesNumbers(row)
    );
  };
  let count = 1;
  while (count < Math.min(MOST_HEADINGS, rows.length) && isSubheading(rows[count])) count++;
  return rows.slice(0, count);
}

/** Group names above the header, and units below it, repeat or leave gaps. Between equals, a title comes first. */
function bestHeading(headings: readonly SampleRow[]): SampleRow {
  const variety = (cells: Cell[]): number => new Set(filledCells(cells)).size;
  return headings.reduce((best, row) =>
    !isRowOfUnits(row.cells) && variety(row.cells) >= variety(best.cells) ? row : best,
  );
}

/** Rows that touch the top of a table without a header are part of it, even where that makes it ragged. */
function extendUpwards(section: readonly SampleRow[], start: number): number {
  let top = start;
  while (top > 0 && !section[top].afterGap) {
    const { cells, filled } = section[top - 1];
    if (filled < 2 && !cells.some(isNumberLike)) break;
    top--;
    if (isRowOfNames(cells)) break;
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
  const recurs = firstCells.some((cell, at) => cell !== null && others.some(({ cells }) => cells[at] === cell));
  const mayBeData = headings.length === 0 || firstCells.some(isNumberLike) || (numericColumns.length === 0 && recurs);
  const commented = mayBeData ? commentHeader?.(firstRowLine, [usualWidth, extentOf(firstCells)]) : undefined;
  if (commented || headings.length === 0) {
    table = section.slice(extendUpwards(section, start));
    const isAbove = table[0].line < firstRowLine && !table[0].cells.some(isNumberLike);
    headings = isAbove && commented ? [] : table.slice(0, isAbove ? 1 : 0);
    if (isAbove && commented) table = table.slice(1);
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
