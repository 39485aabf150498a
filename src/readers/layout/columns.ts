import { type Cell, cellText, counted } from "../../data";
import { uniqueNames } from "../rows";
import { extentOf, quoteRow } from "./cell-kinds";
import type { Layout } from "./find-layout";

/** The table's columns are the fields from `start` up to, but not including, `end`. */
export interface ColumnRange {
  start: number;
  end: number;
  names: string[];
}

/** Where a second table stands to the right of an empty column: it repeats a name, or has another length. */
function emptyColumnBeforeSecondTable({ header, body }: Layout, start: number, end: number): number | undefined {
  if (!header) return undefined;
  const hasAny = (cells: Cell[], from: number, to: number): boolean =>
    cells.slice(from, to).some((cell) => cell !== null);
  const lastRow = (from: number, to: number): number => body.findLastIndex(({ cells }) => hasAny(cells, from, to));
  for (let gap = start + 2; gap < end - 2; gap++) {
    if (header.cells[gap] != null || lastRow(gap, gap + 1) >= 0) continue;
    const left = new Set(header.cells.slice(start, gap));
    const right = header.cells.slice(gap, end).filter((cell) => cell !== null);
    const differs = right.some((name) => left.has(name)) || lastRow(start, gap) !== lastRow(gap, end);
    return right.length > 1 && differs ? gap : undefined;
  }
  return undefined;
}

export function placeName({ isGrid }: Layout): string {
  return isGrid ? "row" : "line";
}

function noteSkippedRows(layout: Layout, notes: string[]): void {
  const { header, titles, subheadings } = layout;
  const place = placeName(layout);
  if (titles.length > 0) {
    notes.push(`Skipped ${counted(titles.length, place)} above the table, starting with ${quoteRow(titles[0].cells)}.`);
  }
  for (const { line, cells } of subheadings) {
    notes.push(`Skipped ${place} ${line}, ${quoteRow(cells)}, as units or a second heading.`);
  }
  if (header?.isOneOfSeveral) notes.push(`The column names were taken from the comment on line ${header.line}.`);
  if (!header) notes.push("No header was found, so the columns are called col1, col2 and so on.");
}

/** Leaves out the empty margins on either side of the table, and names the columns between them. */
export function findColumns(layout: Layout, notes: string[]): ColumnRange {
  const { header, body, isGrid, usualWidth } = layout;
  const width = header?.cells.length ?? usualWidth;
  const rows = [
    header?.cells ?? [],
    ...body.map(({ cells }) => cells).filter((cells) => isGrid || cells.length === width),
  ];
  const starts = rows.map((cells) => cells.findIndex((cell) => cell !== null)).filter((at) => at >= 0);
  // Without a header, an empty column still counts: the others are named by their position.
  const start = header || isGrid ? Math.min(...starts) : 0;
  let end = Math.max(...rows.map(extentOf));
  noteSkippedRows(layout, notes);
  const gap = emptyColumnBeforeSecondTable(layout, start, end);
  if (header && gap !== undefined) {
    notes.push(`A second table to the right, ${quoteRow(header.cells.slice(gap))}, was not read.`);
    end = gap;
  }
  const given = Array.from({ length: end - start }, (_, index) => cellText(header?.cells[start + index]));
  return { start, end, names: uniqueNames(given, notes) };
}
