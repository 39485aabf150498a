import { type Cell, cellText, isBlank, isMissingText, readNumber } from "../../data";
import { columnLetters } from "../../data/address";
import type { SourceColumn } from "./source";

export const isNumeric = (cell: Cell): boolean => readNumber(cell) !== undefined;
export const isBlankRow = (row: Cell[]): boolean => row.every(isBlank);

/** Text that could head a column. */
export function isWording(cell: Cell): boolean {
  return typeof cell === "string" && !isMissingText(cell.trim()) && !isNumeric(cell);
}

/** The columns that hold mostly numbers, counting from their first one. */
function numericColumns(rows: Cell[][]): number[] {
  return (rows[0] ?? []).flatMap((_, column) => {
    const cells = rows.map((row) => row[column]);
    const start = cells.findIndex(isNumeric);
    const below = cells.slice(start);
    return start >= 0 && below.filter(isNumeric).length > below.filter(isWording).length ? [column] : [];
  });
}

/** How much a row looks like names rather than a title, or units, which repeat and come in brackets. */
function nameCount(row: Cell[]): number {
  return new Set(row.map(cellText).filter((text) => text !== "" && !/^(\(.*\)|-+)$/.test(text))).size;
}

const filledCount = (row: Cell[]): number => row.filter((cell) => !isBlank(cell)).length;

/** -1 if no row has numbers. A title with a year beside it has one too, but too few to be data. */
export function findFirstData(rows: Cell[][]): number {
  const numeric = numericColumns(rows);
  const fullest = Math.max(...rows.map(filledCount));
  return rows.findIndex(
    (row) =>
      numeric.filter((column) => isNumeric(row[column])).length > numeric.length / 2 && filledCount(row) > fullest / 2,
  );
}

/** The index of the header among the first rows of a table, which may begin with titles; null if it has none. */
export function findHeader(rows: Cell[][]): number | null {
  const numeric = numericColumns(rows);
  const headsNumbers = (row: Cell[]): boolean =>
    numeric.filter((column) => isWording(row[column])).length >= numeric.length / 2;
  const firstData = findFirstData(rows);
  const above = firstData < 0 ? rows : rows.slice(0, firstData);
  const scores = above.map((row) => (headsNumbers(row) ? nameCount(row) : 0));
  const best = Math.max(0, ...scores);
  if (best === 0) return null;
  // Of equally full rows the first has the names, but in a single column a title is as full as the header.
  return best === 1 && firstData >= 0 ? scores.lastIndexOf(best) : scores.indexOf(best);
}

export function nameColumns(indexes: number[], header: Cell[] | undefined): SourceColumn[] {
  const headings = indexes.map((_, at) => cellText(header?.[at]));
  return indexes.map((index, at) => {
    const heading = headings[at];
    const name = heading.replace(/\s+/g, " ");
    const isRepeat = headings.slice(0, at).some((other) => other.replace(/\s+/g, " ") === name);
    const letters = columnLetters(index);
    return { index, heading, name: name === "" ? `Column ${letters}` : isRepeat ? `${name} (${letters})` : name };
  });
}
