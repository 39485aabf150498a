/** A spreadsheet error such as #N/A. */
export interface ErrorCell {
  readonly error: string;
}

/** One cell of a sheet or a file; null is a blank. */
export type Cell = string | number | boolean | null | ErrorCell;

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const ZERO_PADDED_WHOLE = /^[+-]?0\d+$/;
const LONG_WHOLE = /^[+-]?\d{16,}$/;

export function isErrorCell(cell: unknown): cell is ErrorCell {
  return typeof cell === "object" && cell !== null && "error" in cell;
}

export function isBlank(cell: Cell | undefined): boolean {
  return cell === null || cell === undefined || (typeof cell === "string" && cell.trim() === "");
}

/** The finite number that a cell holds, also when stored as text; else undefined. */
export function readNumber(cell: Cell | undefined): number | undefined {
  if (typeof cell === "number") return Number.isFinite(cell) ? cell : undefined;
  if (typeof cell !== "string") return undefined;
  const text = cell.trim().replaceAll("\u2212", "-");
  if (!DECIMAL.test(text)) return undefined;
  const value = Number(text);
  return Number.isFinite(value) ? value : undefined;
}

/** Digits that would change if stored as a number: flags such as 0000 and identifiers of 16 digits or more. */
export function isDigitCode(text: string): boolean {
  return ZERO_PADDED_WHOLE.test(text) || LONG_WHOLE.test(text);
}

/** A cell as its owner sees it. */
export function cellText(cell: Cell | undefined): string {
  if (cell === null || cell === undefined) return "";
  if (typeof cell === "boolean") return cell ? "TRUE" : "FALSE";
  return isErrorCell(cell) ? cell.error : String(cell).trim();
}
