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

function bare(error) {
  if (error instanceof CellError) return error;
  throw error;
}

/** Calls a function as Excel does, with the invocation object last. An error is returned bare, also by a promise. */
export function call(id, ...args) {
  try {
    const result = WORKSHEET_FUNCTIONS[id](...args, { functionName: id });
    return Array.isArray(result) ? result : result.catch(bare);
  } catch (error) {
    return bare(error);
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
