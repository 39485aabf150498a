import { InputError, WorkBudget } from "../engine";

/** In any one argument, and in a result. Also the most that Excel lets an add-in read at once. */
export const MAX_CELLS = 5_000_000;

/** The rows of a sheet: a range this tall is a whole column, such as A:A. */
export const SHEET_ROWS = 1_048_576;

/** Estimated microseconds that one call may take. Office restarts an add-in that is silent for 5 s. */
export const CALL_WORK = 3_000_000;

/** Estimated microseconds of the work around the engine. */
export const COST = {
  /** Reading an element's arguments, or checking and handing back one cell. */
  cell: 0.1,
  /** Handing back an error with its message. */
  errorCell: 1,
  /** Throwing an error, with its stack trace. */
  refusal: 15,
  level: 3,
  text: 3,
  binnedRow: 0.5,
};

export function callBudget(): WorkBudget {
  return new WorkBudget(CALL_WORK);
}

export function checkCellCount(what: string, cells: number): void {
  if (cells <= MAX_CELLS) return;
  throw new InputError(
    `${what} has ${cells.toLocaleString("en")} cells, and the limit is ${MAX_CELLS.toLocaleString("en")}. ` +
      "Split it over several formulas.",
  );
}
