import { WorkBudget } from "../budget";
import { checkCounts } from "../counts";
import { coverage } from "../diagnostics/coverage";
import { InputError } from "../errors";
import { interval } from "../interval";
import { METHODS } from "../methods";
import type { Method } from "../methods/method";
import type { Interval, Level } from "../types";

/** What a method cannot give for these counts is replaced by its reason. */
export interface MethodComparison {
  method: Method;
  interval: Interval | InputError;
  /** At a true fraction of k/n. */
  coverage: number | InputError;
}

function orReason<T>(calculate: () => T): T | InputError {
  try {
    return calculate();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** Every method on one sample. Each has an equal share of the estimated microseconds, so a slow one fails alone. */
export function compareMethods(k: number, n: number, level: Level, microseconds: number): MethodComparison[] {
  checkCounts(k, n);
  return METHODS.map((method) => ({
    method,
    interval: orReason(() => interval(k, n, level, method)),
    coverage: orReason(() => coverage(k / n, n, level, method, new WorkBudget(microseconds / METHODS.length))),
  }));
}
