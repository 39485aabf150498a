import { type Cell, cellText, isMissingText } from "../../data";
import { familiarCells, filledCells, isNameLike, isNumberLike, isRowOfUnits, isSameRow } from "./cell-kinds";
import type { FilledRow } from "./first-rows";

const MOST_HEADINGS = 4;

function variety({ cells }: FilledRow): number {
  return new Set(filledCells(cells)).size;
}

function isUnit(cell: Cell): boolean {
  return isRowOfUnits([cell]) && !isMissingText(cellText(cell));
}

/** In doubt a row is data: a word among numbers is then reported, whereas a skipped row is lost. */
function isSubheading(rows: readonly FilledRow[], index: number, numeric: readonly number[]): boolean {
  const [first, row] = [rows[0], rows[index]];
  const { cells } = row;
  if (numeric.length === 0 || cells.some(isNumberLike) || isSameRow(cells, first.cells)) return false;
  const below = rows.slice(index + 1).filter((other) => !isSameRow(other.cells, cells));
  if (familiarCells(cells, below) > 0) return false;
  if (isRowOfUnits(cells)) return numeric.some((at) => isUnit(cells[at] ?? null));
  return numeric.every((at) => isNameLike(cells[at])) && (numeric.length > 1 || variety(row) > variety(first));
}

/** A header of two rows, in which plain names stand above blanks, and the name of a group above those of its columns. */
export function twoRowHeader(rows: readonly FilledRow[], numeric: readonly number[]): FilledRow | undefined {
  const [upper, lower, ...below] = rows;
  if (!lower || numeric.length === 0 || [upper, lower].some(({ cells }) => cells.some(isNumberLike))) return undefined;
  const cells = Array.from(
    { length: Math.max(upper.cells.length, lower.cells.length) },
    (_, at) => lower.cells[at] ?? upper.cells[at] ?? null,
  );
  const interlock =
    lower.cells[cells.findIndex((cell) => cell !== null)] == null &&
    lower.cells.some((cell, at) => isNameLike(cell) && upper.cells[at] == null);
  const isNames = numeric.every((at) => isNameLike(cells[at])) && !isRowOfUnits(lower.cells);
  // One text above a full row is a title.
  if (!interlock || !isNames || upper.filled < 2 || familiarCells(lower.cells, below) > 0) return undefined;
  return { ...lower, cells, filled: filledCells(cells).length };
}

/** The rows at the top that hold names, groups of names or units. */
export function headingsOf(rows: readonly FilledRow[], numeric: readonly number[]): FilledRow[] {
  const [{ cells }] = rows;
  const isGroupRow = !cells.some(isNumberLike) && numeric.every((at) => (cells[at] ?? null) === null);
  if (!isGroupRow && !numeric.some((at) => isNameLike(cells[at]))) return [];
  let count = 1;
  while (count < Math.min(MOST_HEADINGS, rows.length) && isSubheading(rows, count, numeric)) count++;
  return rows.slice(0, count);
}

/** Group names above the header, and units below it, repeat or leave gaps. Of two equals, the first is a title. */
export function bestHeading(headings: readonly FilledRow[]): FilledRow {
  return headings.reduce((best, row) => (!isRowOfUnits(row.cells) && variety(row) >= variety(best) ? row : best));
}
