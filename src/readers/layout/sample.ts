import { type Cell, cellText, isMissingText } from "../../data";
import { cellsOf, type Row } from "../rows";
import {
  extentOf,
  familiarCells,
  filledCells,
  isNameLike,
  isNumberLike,
  isRowOfNames,
  isRule,
  isSameRow,
} from "./cell-kinds";

const SAMPLE_ROWS = 500;
const SAMPLE_CELLS = 20_000;
const FEWEST_SAMPLE_ROWS = 12;
/** More rows than a list of export details is likely to have. */
const LONGEST_PREAMBLE = 12;

export interface SampleRow {
  line: number;
  cells: Cell[];
  filled: number;
  afterGap: boolean;
}

/** The first rows that hold something, from which a table's layout is worked out. */
export class FirstRows {
  readonly rows: SampleRow[] = [];
  private cellCount = 0;
  private afterGap = false;

  get isFull(): boolean {
    const { length } = this.rows;
    return length >= SAMPLE_ROWS || (length >= FEWEST_SAMPLE_ROWS && this.cellCount >= SAMPLE_CELLS);
  }

  add(row: Row): void {
    if (row.comment !== undefined || this.isFull) return;
    const cells = cellsOf(row);
    const filled = filledCells(cells).length;
    if (filled === 0) this.afterGap = true;
    if (filled === 0 || isRule(cells)) return;
    this.rows.push({ line: row.line, cells, filled, afterGap: this.afterGap });
    this.cellCount += cells.length;
    this.afterGap = false;
  }
}

/** Whether a row of names, set apart from what is above it, heads a new table. */
function startsSection(rows: readonly SampleRow[], index: number, isGrid: boolean): boolean {
  const { cells, afterGap, filled } = rows[index];
  const above = rows[index - 1];
  const afterTitle = above.afterGap && above.filled === 1;
  if (!(afterGap || afterTitle) || !isRowOfNames(cells)) return false;
  const below = rows.slice(index + 1);
  const earlier = rows.slice(0, index).reverse();
  if (earlier.some((row) => isSameRow(row.cells, cells))) return true;
  const familiar = Math.max(familiarCells(cells, earlier), familiarCells(cells, below));
  const isWider = earlier.every((row) => extentOf(row.cells) < extentOf(cells));
  if (isWider || (!isGrid && cells.length !== above.cells.length)) return true;
  if (familiar >= filled / 2 || (familiar > 0 && above.filled >= filled)) return false;
  if (familiar === 0 && below.length > 2 && familiarCells(below[0].cells, below.slice(1)) > 0) return true;
  const neighbours = [above, ...rows.slice(index + 1, index + 3)];
  return cells.some((cell, at) => isNameLike(cell) && neighbours.some((row) => isNumberLike(row.cells[at])));
}

/** A table, as opposed to titles or a list such as "Exported by, …". */
function isSubstantial(section: readonly SampleRow[]): boolean {
  const rows = section.filter(
    ({ filled, cells }) => (filled > 1 || cells.some(isNumberLike)) && !/[:=]$/.test(String(cells[0])),
  );
  if (rows.length > LONGEST_PREAMBLE) return true;
  const firstNumbers = rows.findIndex(({ cells }) => cells.some(isNumberLike));
  if (firstNumbers < 0) return false;
  const header = rows.slice(0, firstNumbers).findLastIndex(({ cells }) => isRowOfNames(cells));
  const body = rows.slice(header + 1);
  if (body.length === 1 && (header < 0 || body[0].filled < 3)) return false;
  if (header > 0 && rows[header].filled < 3) return false;
  const isValue = (cell: Cell): boolean => isNumberLike(cell) || isMissingText(cellText(cell));
  return rows[firstNumbers].cells.some(
    (cell, at) => isNumberLike(cell) && body.every(({ cells }) => isValue(cells[at])),
  );
}

/** The rows of the first table, with any titles that touch it. */
export function firstSection(rows: readonly SampleRow[], isGrid: boolean): SampleRow[] {
  const sections: SampleRow[][] = [];
  rows.forEach((row, index) => {
    if (index === 0 || startsSection(rows, index, isGrid)) sections.push([]);
    sections[sections.length - 1].push(row);
  });
  const size = (section: SampleRow[]): number => section.filter(({ filled }) => filled > 1).length;
  // Of two that are equally long, the first is more likely a preamble.
  return sections.find(isSubstantial) ?? sections.reverse().sort((a, b) => size(b) - size(a))[0] ?? [];
}
