import { InputError } from "./errors";

/** Excel gives up on a function that holds its thread for 5 s; this leaves room for a slower machine. */
const DEFAULT_MICROSECONDS = 1_500_000;

export class WorkLimitError extends InputError {
  override readonly name = "WorkLimitError";
}

/** Counts estimated work, never a clock, so that a request is served or refused alike on every machine. */
export class WorkBudget {
  /** Estimated microseconds charged so far. */
  spent = 0;

  constructor(private readonly limit = DEFAULT_MICROSECONDS) {}

  /** Refuses work that would not fit, without charging for it. `what` starts the refusal: "The coverage". */
  check(microseconds: number, what = "This calculation"): void {
    if (this.spent + microseconds <= this.limit) return;
    throw new WorkLimitError(
      `${what} is too much work for one call. Use fewer values at a time, a smaller n or a quicker method.`,
    );
  }

  /** Call before doing the work. */
  spend(microseconds: number, what?: string): void {
    this.check(microseconds, what);
    this.spent += microseconds;
  }
}
