import { WorkBudget } from "../budget";
import { InputError } from "../errors";
import { interval } from "../interval";
import type { IntervalRule } from "../methods/method";
import { runToEnd, type Steps } from "../steps";
import type { Interval, Level } from "../types";

const MAX_SIZE = 1000;

/** Tables 1 and 2 of Cameron (2011) for any level and method: a row for each n from 1, an entry for each k from 0. */
export function* referenceTableInSteps(
  nMax: number,
  level: Level,
  method: IntervalRule,
  budget = new WorkBudget(),
): Steps<Interval[][]> {
  if (!Number.isInteger(nMax) || nMax < 1 || nMax > MAX_SIZE) {
    throw new InputError(`nMax is ${nMax}. Give a whole number from 1 to ${MAX_SIZE}.`);
  }
  const what = `A table up to n = ${nMax}`;
  for (let n = 1; n <= nMax; n++) for (let k = 0; k <= n; k++) budget.spend(method.cost(k, n, level), what);
  const table: Interval[][] = [];
  for (let n = 1; n <= nMax; n++) {
    yield (n / nMax) ** 2;
    table.push(Array.from({ length: n + 1 }, (_, k) => interval(k, n, level, method)));
  }
  return table;
}

export function referenceTable(...args: Parameters<typeof referenceTableInSteps>): Interval[][] {
  return runToEnd(referenceTableInSteps(...args));
}
