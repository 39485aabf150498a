import { InputError } from "./errors";

/** Excel gives up on a function that holds its thread for 5 s; this leaves room for a slower machine. */
const DEFAULT_MICROSECONDS = 1_500_000;

export class WorkLimitError extends InputError {
  override readonly name = "WorkLimitError";
}

/** Counts estimated work, never a clock, so that a request is served or refused alike on every machine. */
export class WorkBudget {
  constructor(private microseconds = DEFAULT_MICROSECONDS) {}

  /** Call before doing the work. `what` starts the refusal: "The mean width at n = 1000000". */
  spend(microseconds: number, what = "This calculation"): void {
    if (microseconds > this.microseconds) {
      throw new WorkLimitError(
        `${what} is too much work for one call. Use fewer values at a time, a smaller n or a quicker method such as "bayes".`,
      );
    }
    this.microseconds -= microseconds;
  }
}
