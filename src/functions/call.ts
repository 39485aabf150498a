import { InputError } from "../engine";
import { errorCodeOf, Fault, faultFrom, invalid, type Outcome } from "./fault";
import { CELLS_PER_ERROR, checkCellCount, MAX_CELLS } from "./limits";

export type WorksheetFunction = (...args: unknown[]) => unknown[][];

/** `CustomFunctions.Error` arrives after this script has loaded, so it is looked up at each use. */
function cellError({ code, message }: Fault): CustomFunctions.Error {
  return new CustomFunctions.Error(code as CustomFunctions.ErrorCode, message);
}

/** Excel appends this object to every call. Under older metadata it lands where a newer optional argument would be. */
function isInvocation(argument: unknown): boolean {
  return typeof argument === "object" && argument !== null && !Array.isArray(argument) && !errorCodeOf(argument);
}

/** The one way out. Excel shows NaN, Infinity and null as 0, and a ragged or empty array is undefined there. */
export function toCells(result: Outcome[][]): unknown[][] {
  const width = result[0]?.length ?? 0;
  if (width === 0) throw new Error("the result is empty");
  checkCellCount("The result", result.length * width);
  let room = MAX_CELLS - result.length * width;
  let errors: Map<string, CustomFunctions.Error> | undefined;
  for (const row of result as unknown[][]) {
    if (row.length !== width) throw new Error("the result is ragged");
    for (let column = 0; column < width; column++) {
      const value = row[column];
      if (typeof value === "string" || Number.isFinite(value)) continue;
      const fault = value instanceof Fault ? value : invalid("This result is not a finite number. Check the counts.");
      if (result.length * width === 1) throw fault;
      if ((room -= CELLS_PER_ERROR - 1) < 0) {
        throw invalid(`The result has too many errors to hand to Excel; use a shorter range. In one: ${fault.message}`);
      }
      errors ??= new Map();
      if (!errors.has(fault.message)) errors.set(fault.message, cellError(fault));
      row[column] = errors.get(fault.message);
    }
  }
  return result;
}

function faultOfCall(error: unknown): Fault {
  if (error instanceof Fault) return error;
  if (error instanceof InputError) return faultFrom(error);
  return invalid(`BinomCI failed: ${error instanceof Error ? error.message : error}. Please report this formula.`);
}

/** Wraps a function in Excel's calling convention. */
export function forWorksheet(calculate: (...args: never[]) => Outcome[][]): WorksheetFunction {
  return (...args) => {
    try {
      if (isInvocation(args[args.length - 1])) args.pop();
      // Excel can hold newer metadata than code, and an argument that was ignored would give a wrong number.
      if (args.some((argument, index) => index >= calculate.length && argument != null)) {
        throw invalid(
          `This version of the function takes ${calculate.length} arguments. Update BinomCI, or drop the last.`,
        );
      }
      return toCells(calculate(...(args as never[])));
    } catch (error) {
      throw cellError(faultOfCall(error));
    }
  };
}
