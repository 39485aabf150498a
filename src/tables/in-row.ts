import { InputError } from "../engine";

/** Says which row a refusal is about. */
export function inRow<Result>(describe: () => string, compute: () => Result): Result {
  try {
    return compute();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`In ${describe()}: ${error.message}`, error.problem);
  }
}
