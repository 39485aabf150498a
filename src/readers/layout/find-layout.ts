import { type Cell, cellText } from "../../data";
import { cellsOf } from "../rows";
import type { Dialect } from "../text/split";
import { extentOf, familiarCells, isNameLike, isNumberLike, isRowOfNames, isRowOfUnits, isSameRow } from "./cell-kinds";
import { commentCells, commentHeader } from "./comment-header";
import type { FilledRow, FirstRows } from "./first-rows";
import { bestHeading, headingsOf, twoRowHeader } from "./headings";
import { firstSection, sectionsOf } from "./sections";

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
  /** Text with tabs, as the journals write it. */
  hasTabs?: boolean;
  header?: Header;
  /** Rows between the header and the data, such as units. */
  subheadings: FilledRow[];
  /** Rows above the table. */
  titles: FilledRow[];
  /** Where the table starts, with any header that is not a comment. */
  topLine: number;
  /** Where its headings have ended. */
  firstLine: number;
  /** The first rows of data. */
  body: FilledRow[];
  /** The number of fields that most rows have. */
  usualWidth: number;
  numericColumns: number[];
}

function usualWidthOf(rows: readonly FilledRow[]): number {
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

/** A name counts double against a number, since a column of classes often has some that are numbers. */
function numericColumnsOf(rows: readonly FilledRow[]): number[] {
  const withNumbers = rows.filter(({ cells }) => cells.some(isNumberLike));
  const balance: number[] = [];
  for (const { cells } of withNumbers) {
    cells.forEach(
      (cell, at) => (balance[at] = (balance[at] ?? 0) + (isNumberLike(cell) ? 1 : isNameLike(cell) ? -2 : 0)),
    );
  }
  return balance.flatMap((votes, at) => (votes > 0 ? [at] : []));
}

/** The first row as wide as the table and over half as full as its fuller rows, which titles are not. */
function firstFullRow(section: readonly FilledRow[], width: number, isGrid: boolean): number {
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
function extendUpwards(section: readonly FilledRow[], start: number): number {
  let top = start;
  while (top > 0 && section[top].gap === 0) {
    const { cells, filled } = section[top - 1];
    if (filled < 2 && !cells.some(isNumberLike) && familiarCells(cells, section.slice(top)) === 0) break;
    top--;
    if (isRowOfNames(cells) && familiarCells(cells, section.slice(top + 1)) === 0) break;
  }
  return top;
}

/** A line of a preamble can be full enough to pass for the header. The real one is fuller, and heads every number. */
function belowPreamble(section: readonly FilledRow[], start: number): number {
  const table = section.slice(start);
  const numeric = numericColumnsOf(table.slice(1));
  const firstData = table.findIndex(
    ({ cells }) => 2 * numeric.filter((at) => isNumberLike(cells[at])).length > numeric.length,
  );
  const header = table
    .slice(0, Math.max(0, firstData))
    .findIndex(
      ({ cells, filled }) =>
        filled > table[0].filled &&
        isRowOfNames(cells) &&
        !isRowOfUnits(cells) &&
        numeric.every((at) => isNameLike(cells[at])),
    );
  return header >= headingsOf(table, numeric).length && !numeric.every((at) => isNameLike(table[0].cells[at]))
    ? start + header
    : start;
}

/** On a sheet, names that come from one cell stand above the filled columns. */
function commentAbove(
  first: FirstRows,
  table: readonly FilledRow[],
  width: number,
  dialect?: Dialect,
): Header | undefined {
  const [{ line, cells }] = table;
  if (dialect) return commentHeader(first.comments, line, [width, extentOf(cells)], dialect);
  const margin = Math.min(...table.map((row) => row.cells.findIndex((cell) => cell !== null)));
  const extent = Math.max(...table.map((row) => extentOf(row.cells)));
  const header = commentHeader(first.comments, line, [extent - margin]);
  return header && { ...header, cells: [...Array<Cell>(margin).fill(null), ...header.cells] };
}

function guessLayout(first: FirstRows, section: readonly FilledRow[], dialect?: Dialect): Layout {
  const isGrid = !dialect;
  const usualWidth = usualWidthOf(section);
  let start = belowPreamble(section, firstFullRow(section, usualWidth, isGrid));
  const numericColumns = numericColumnsOf(section.slice(start + 1 < section.length ? start + 1 : start));
  if (start > 0 && twoRowHeader(section.slice(start - 1), numericColumns)) start--;
  let table = section.slice(start);
  const joined = twoRowHeader(table, numericColumns);
  const [{ cells: firstCells, line: firstRowLine }, ...others] = table;
  if (joined) table = [joined, ...table.slice(2)];
  let headings = headingsOf(table, numericColumns);
  const isFamiliar = (cells: Cell[]): boolean =>
    familiarCells(
      cells,
      others.filter((other) => !isSameRow(other.cells, cells)),
    ) > 0;
  const mayBeData = headings.length === 0 || firstCells.some(isNumberLike) || isFamiliar(firstCells);
  const comment = commentAbove(first, table, usualWidth, dialect);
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
  const namesLine = headings.length > 0 && header ? header.line : table[0].line;
  const topLine = header && header === joined ? firstRowLine : namesLine;
  return {
    isGrid,
    header,
    subheadings: headings.filter(({ line }) => line > namesLine),
    titles: first.rows.filter(({ line }) => line < topLine),
    topLine,
    firstLine: headings.length > 0 ? headings[headings.length - 1].line + 1 : topLine,
    body: table.slice(headings.length),
    usualWidth,
    numericColumns,
  };
}

/** The layout of the rows under a header that is known, or known to be absent. Only units are still looked for. */
export function layoutUnder(header: Header | undefined, first: FirstRows, isGrid: boolean): Layout {
  const names = header ? [{ ...header, filled: extentOf(header.cells), gap: 0 }] : [];
  const [section = []] = sectionsOf([...names, ...first.rows], isGrid);
  const numericColumns = numericColumnsOf(section.slice(names.length));
  const subheadings = header ? headingsOf(section, numericColumns).slice(1) : [];
  const body = section.slice(names.length + subheadings.length);
  const topLine = first.bounds.firstLine;
  return {
    isGrid,
    header,
    subheadings,
    titles: [],
    topLine,
    firstLine: Math.max(topLine, ...subheadings.map(({ line }) => line + 1)),
    body,
    usualWidth: usualWidthOf(body.length > 0 ? body : names),
    numericColumns,
  };
}

/** Without a dialect the rows are those of a sheet. `section` is the part of them to look at, if that is known. */
export function findLayout(first: FirstRows, dialect?: Dialect, section?: readonly FilledRow[]): Layout | undefined {
  const layout = givenOrGuessed(first, dialect, section);
  return layout && { ...layout, hasTabs: dialect?.delimiter === "\t" };
}

function givenOrGuessed(first: FirstRows, dialect?: Dialect, section?: readonly FilledRow[]): Layout | undefined {
  const { givenHeader: row, bounds, rows } = first;
  if (bounds.headerLine === 0) return rows.length > 0 ? layoutUnder(undefined, first, !dialect) : undefined;
  if (bounds.headerLine !== undefined) {
    if (!row) return undefined;
    const named = row.comment === undefined ? undefined : commentCells(row.comment, [usualWidthOf(rows)], dialect);
    const cells = named?.slice(bounds.firstField, bounds.lastField + 1) ?? cellsOf(row);
    return extentOf(cells) > 0 ? layoutUnder({ line: row.line, cells }, first, !dialect) : undefined;
  }
  const table = section ?? firstSection(rows, !dialect);
  return table.length > 0 ? guessLayout(first, table, dialect) : undefined;
}
