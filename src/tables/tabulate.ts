import type { Dataset } from "../data/dataset";
import { runToEnd, type Steps } from "../data/steps";
import { quoted } from "../data/wording";
import { InputError, interval, parseLevel, parseMethod, parsePrior, type WorkBudget } from "../engine";
import { levelAdvice, methodAdvice } from "./advice";
import { countCatalogue } from "./catalogue";
import { inRow, readCounts } from "./counts";
import type { IntervalSettings, Recipe } from "./recipe";
import type { ResultRow, ResultTable } from "./result";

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

/** Carries out a recipe. With a budget, a table that would take too long is refused before its intervals begin. */
export function* tabulateInSteps(recipe: Recipe, dataset: Dataset, budget?: WorkBudget): Steps<ResultTable> {
  const { level, methods, prior } = parseSettings(recipe);
  const counted = yield* recipe.kind === "counts" ? readCounts(recipe, dataset) : countCatalogue(recipe, dataset);
  if (budget) {
    for (const { k, n } of counted.rows)
      for (const method of methods) if (n > 0) budget.spend(method.cost(k, n, level, prior));
  }

  const rows: ResultRow[] = [];
  let work = 0;
  for (const row of counted.rows) {
    const { k, n, label, sourceRow } = row;
    const where = (): string => (sourceRow === undefined ? `the bin ${quoted(label)}` : dataset.describeRow(sourceRow));
    const intervals = [];
    for (const method of n > 0 ? methods : []) {
      intervals.push(inRow(where, () => interval(k, n, level, method, method.takesPrior ? prior : undefined)));
      work += method.cost(k, n, level, prior) + 1;
      if (work < WORK_PER_STEP) continue;
      work = 0;
      yield rows.length / counted.rows.length;
    }
    rows.push(Object.assign(row, { fraction: n > 0 ? k / n : null, intervals }));
  }
  const warnings = [...counted.warnings, ...levelAdvice(level), ...methodAdvice(rows, methods)];
  return { ...counted, recipe, level, methods, prior, rows, warnings };
}

export function tabulate(recipe: Recipe, dataset: Dataset, budget?: WorkBudget): ResultTable {
  return runToEnd(tabulateInSteps(recipe, dataset, budget));
}
