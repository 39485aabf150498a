import { type Cell, isBlank } from "../../data";
import { blockBetween, columnsOf, lastRowOf } from "../blocks";
import { findFirstData, isBlankRow, isNumeric, isWording } from "./header";
import type { SheetReader } from "./sheet-reader";

/** Rows that are looked at to tell what a table is like. */
export const WINDOW = 60;
/** Rows that may lie between the gap above a table and its header. */
const MOST_TITLE_ROWS = 6;
const MOST_FOOTNOTE_ROWS = 12;
/** A column full of stray text should not cost a call to the workbook for each. */
const MOST_HEADINGS_TRIED = 30;
const ROWS_PER_TRIM = 1000;

export interface Extent {
  /** A title, the header or the first data row. */
  top: number;
  bottom: number;
  hasTableBelow: boolean;
}

/** The run of columns, around this one, that hold something in the rows from `row` on. */
export async function adjoiningColumns(reader: SheetReader, row: number, column: number): Promise<number[]> {
  const all = columnsOf(reader.used);
  const rows = await reader.rows(Math.max(0, row), row + WINDOW / 3, all);
  const isFilled = (at: number): boolean => rows.some((cells) => !isBlank(cells[at]));
  let first = all.indexOf(column);
  let last = first;
  while (first > 0 && isFilled(first - 1)) first--;
  while (last + 1 < all.length && isFilled(last + 1)) last++;
  return all.slice(first, last + 1);
}

/** The blank row above a heading, if only titles lie between: that is what starts another table. */
async function gapAbove(reader: SheetReader, columns: number[], row: number): Promise<number | undefined> {
  const first = Math.max(0, row - MOST_TITLE_ROWS);
  const rows = await reader.rows(first, row, columns);
  const gap = rows.findLastIndex(isBlankRow);
  return gap >= 0 && !rows.slice(gap).flat().some(isNumeric) ? first + gap : undefined;
}

async function firstGap(reader: SheetReader, columns: number[], headings: number[]): Promise<number | undefined> {
  for (const row of headings.slice(0, MOST_HEADINGS_TRIED)) {
    const gap = await gapAbove(reader, columns, row);
    if (gap !== undefined) return gap;
  }
  return undefined;
}

async function lastFilledRow(reader: SheetReader, columns: number[], top: number, limit: number): Promise<number> {
  for (let last = limit, height = WINDOW; last > top; last -= height, height = ROWS_PER_TRIM) {
    const first = Math.max(top, last - height + 1);
    const filled = (await reader.rows(first, last, columns)).findLastIndex((row) => !isBlankRow(row));
    if (filled >= 0) return first + filled;
  }
  return top;
}

/** Rows without a number that follow a gap at the very end are footnotes. */
async function aboveFootnotes(reader: SheetReader, columns: number[], top: number, bottom: number): Promise<number> {
  const first = Math.max(top, bottom - MOST_FOOTNOTE_ROWS);
  const rows = await reader.rows(first, bottom, columns);
  const lastNumbers = rows.findLastIndex((row) => row.some(isNumeric));
  const gap = rows.findIndex((row, at) => at > lastNumbers && isBlankRow(row));
  return lastNumbers >= 0 && gap >= 0 ? first + gap - 1 : bottom;
}

/**
 * The rows of the table around a row. Blank rows do not end a table; a gap and then a new header do.
 * Only one numeric column is read from top to bottom, so this stays cheap on a large catalogue.
 */
export async function findExtent(reader: SheetReader, columns: number[], row: number): Promise<Extent> {
  const table = await reader.workbook.tableAt(reader.sheet.id, blockBetween(row, row, columns[0], columns[0]));
  if (table) return { top: table.row, bottom: lastRowOf(table), hasTableBelow: false };

  const near = await reader.rows(row, row + WINDOW, columns);
  const numberCounts = columns.map((_, at) => near.filter((cells) => isNumeric(cells[at])).length);
  const mostNumbers = Math.max(...numberCounts);
  const probeColumn = columns[numberCounts.indexOf(mostNumbers)];
  const probe: Cell[] = mostNumbers === 0 ? [] : (await reader.rows(0, reader.lastRow, [probeColumn])).flat();

  const firstData = row + Math.max(0, findFirstData(near));
  const headings: number[] = [];
  probe.forEach((cell, at) => isWording(cell) && isBlank(probe[at - 1]) && headings.push(at));
  const above = await firstGap(reader, columns, headings.filter((at) => at < firstData).reverse());
  const below = await firstGap(
    reader,
    columns,
    headings.filter((at) => at > firstData),
  );
  const top = above === undefined ? reader.used.row : above + 1;
  const filled = await lastFilledRow(reader, columns, top, below ?? reader.lastRow);
  const bottom = await aboveFootnotes(reader, columns, top, filled);
  return { top, bottom, hasTableBelow: below !== undefined };
}
