import type { WorkBudget } from "../budget";
import { checkCounts } from "../counts";
import { coverage } from "../diagnostics/coverage";
import { InputError } from "../errors";
import { interval } from "../interval";
import { RULES } from "../methods";
import type { IntervalRule } from "../methods/method";
import type { Steps } from "../steps";
import type { Interval, Level } from "../types";

/** What a method cannot give for these counts is replaced by its reason. */
export interface MethodComparison {
  method: IntervalRule;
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

/** Every method on one sample. */
export function* compareMethods(k: number, n: number, level: Level, budget: WorkBudget): Steps<MethodComparison[]> {
  checkCounts(k, n);
  const rows: MethodComparison[] = [];
  for (const method of RULES) {
    yield rows.length / RULES.length;
    rows.push({
      method,
      interval: orReason(() => interval(k, n, level, method)),
      coverage: orReason(() => coverage(k / n, n, level, method, budget)),
    });
  }
  return rows;
}
