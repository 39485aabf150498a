import { WorkBudget } from "../budget";
import { InputError } from "../errors";
import { interval } from "../interval";
import type { Method } from "../methods/method";
import type { Interval, Level } from "../types";

const MAX_SIZE = 1000;

/** Tables 1 and 2 of Cameron (2011) for any level and method: a row for each n from 1, an entry for each k from 0. */
export function referenceTable(nMax: number, level: Level, method: Method, budget = new WorkBudget()): Interval[][] {
  if (!Number.isInteger(nMax) || nMax < 1 || nMax > MAX_SIZE) {
    throw new InputError(`nMax is ${nMax}. Give a whole number from 1 to ${MAX_SIZE}.`);
  }
  const forEveryCount = <T>(calculate: (k: number, n: number) => T): T[][] =>
    Array.from({ length: nMax }, (_, row) => Array.from({ length: row + 2 }, (_, k) => calculate(k, row + 1)));
  const what = `A table up to n = ${nMax}`;
  forEveryCount((k, n) => budget.spend(method.cost(k, n, level), what));
  return forEveryCount((k, n) => interval(k, n, level, method));
}
