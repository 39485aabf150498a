import { type Dataset, quoted, type Warnings } from "../data";
import {
  InputError,
  interval,
  type IntervalRule,
  parseLevel,
  parseMethod,
  parsePrior,
  type Steps,
  type WorkBudget,
} from "../engine";
import { levelAdvice, methodAdvice, rowName } from "./advice";
import { inRow } from "./in-row";
import type { IntervalSettings } from "./recipe/recipe";
import type { CountedRow, ResultRow, ResultTable } from "./result/result";

/** Estimated microseconds of work between pauses. */
const WORK_PER_STEP = 5000;

export type ParsedSettings = Pick<ResultTable, "level" | "methods" | "prior">;

export function parseSettings(settings: IntervalSettings): ParsedSettings {
  const methods = [...new Set(settings.methods.map((word) => parseMethod(word)))];
  if (methods.length === 0) throw new InputError("Choose at least one method.");
  const prior = settings.prior === undefined ? undefined : parsePrior(settings.prior);
  if (prior && !methods.some((method) => method.takesPrior)) {
    throw new InputError(`A prior was given, but ${methods[0].id} takes none. Use bayes or hpd, or leave it out.`);
  }
  return { level: parseLevel(settings.level), methods, prior };
}

/** Gives each row its intervals. With a budget, a table that would take too long is refused before they begin. */
export function* addIntervals(
  counted: readonly CountedRow[],
  { level, methods, prior }: Omit<ParsedSettings, "methods"> & { methods: IntervalRule[] },
  context: { dataset: Dataset; warnings: Warnings; budget?: WorkBudget },
): Steps<ResultRow[]> {
  const { dataset, warnings, budget } = context;
  if (budget) {
    for (const { k, n } of counted)
      for (const method of methods) if (n > 0) budget.spend(method.cost(k, n, level, prior));
  }
  const rows: ResultRow[] = [];
  let work = 0;
  for (const row of counted) {
    const { k, n, sourceRow } = row;
    const where = (): string =>
      sourceRow === undefined ? `the bin ${quoted(rowName(row))}` : dataset.describeRow(sourceRow);
    const intervals = [];
    for (const method of n > 0 ? methods : []) {
      intervals.push(inRow(where, () => interval(k, n, level, method, method.takesPrior ? prior : undefined)));
      work += method.cost(k, n, level, prior) + 1;
      if (work < WORK_PER_STEP) continue;
      work = 0;
      yield rows.length / counted.length;
    }
    rows.push(Object.assign(row, { fraction: n > 0 ? k / n : null, intervals }));
  }
  warnings.addAll([...levelAdvice(level), ...methodAdvice(rows, methods)]);
  return rows;
}
