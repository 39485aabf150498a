import { WORKSHEET_FUNCTIONS } from "../../src/functions";

export class CellError extends Error {
  constructor(
    readonly code,
    message?,
  ) {
    super(message);
  }
}

globalThis.CustomFunctions = { Error: CellError };

/** Calls a function as Excel does, with the invocation object last. A thrown error is returned bare. */
export function call(id, ...args) {
  try {
    return WORKSHEET_FUNCTIONS[id](...args, { functionName: id });
  } catch (error) {
    if (error instanceof CellError) return error;
    throw error;
  }
}

export const column = (...cells) => cells.map((cell) => [cell]);
export const filledColumn = (length, cellAt) => Array.from({ length }, (_, index) => [cellAt(index)]);

const failure =
  (code) =>
  (pattern = /./) =>
    expect.objectContaining({ code, message: expect.stringMatching(pattern) });
export const valueError = failure("#VALUE!");
export const notAvailable = failure("#N/A");
