import { readNumber } from "../data/cells";
import type { Column } from "../data/column";
import type { Dataset } from "../data/dataset";
import { checkLimit } from "../data/limits";
import { MissingValues } from "../data/missing";
import type { Steps } from "../data/steps";
import { listed, quoted } from "../data/wording";
import { checkCounts, InputError } from "../engine";
import { RowLedger } from "./accounting";
import { binLabel } from "./edges";
import { MAX_COUNTS_ROWS, MAX_GROUPS } from "./limits";
import { type CountsRecipe, neededColumns } from "./recipe";
import { type CountedRow, type CountedTable, TOTAL_LABEL } from "./result";

const ROWS_PER_STEP = 5000;
const TOTAL_WORD = /^(grand |sub-?)?(totals?|sum):?$/i;

/** Says which row a refusal is about. */
export function inRow<Result>(describe: () => string, compute: () => Result): Result {
  try {
    return compute();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`In ${describe()}: ${error.message}`, error.problem);
  }
}

function excludeRowsWithoutCounts(ledger: RowLedger, dataset: Dataset, columns: Column[], warnings: string[]): void {
  for (const column of columns) {
    const missing = new MissingValues(column);
    const { numbers, wordIndexes, words } = column;
    const where: string[] = [];
    ledger.exclude(`missing ${column.name}`, (row) => {
      // 99 and 999 are perfectly good counts, so only negative sentinels apply.
      const value = numbers[row];
      const isMissing = Number.isNaN(value)
        ? missing.hasWord(words[wordIndexes[row]])
        : value < -9 && missing.hasNumber(value);
      if (isMissing) where.push(dataset.describeRow(row));
      return isMissing;
    });
    if (where.length > 0) warnings.push(`${column.name} is missing in ${listed(where, 5)}.`);
  }
  // Text under both headings is a row of units or a repeated header; under one, it is a typing error.
  const cells = columns.map((column) => column.numbers);
  ledger.exclude("with text in place of counts", (row) => cells.every((numbers) => Number.isNaN(numbers[row])));
}

function countReader(column: Column): (row: number) => number {
  const { numbers } = column;
  return (row) => {
    if (numbers[row] >= 0) return numbers[row];
    throw new InputError(`${column.name} is ${quoted(column.text(row))}. A count is a number of 0 or more.`);
  };
}

function rowReader(recipe: CountsRecipe, dataset: Dataset): (row: number) => CountedRow {
  const optional = (name?: string): Column | undefined => (name ? dataset.column(name) : undefined);
  const [kColumn, nColumn] = [dataset.column(recipe.k), dataset.column(recipe.n)];
  const [readK, readN] = [countReader(kColumn), countReader(nColumn)];
  const [labels, groups] = [optional(recipe.label), optional(recipe.group)];
  const [lows, highs] = [optional(recipe.edges?.low)?.numbers, optional(recipe.edges?.high)?.numbers];
  return (row) => {
    const k = readK(row);
    const n = recipe.nIsFailures ? k + readN(row) : readN(row);
    if (n > 0 || k > 0) checkCounts(k, n, [kColumn.name, recipe.nIsFailures ? "n" : nColumn.name]);
    const extent = lows && highs && lows[row] <= highs[row] ? { low: lows[row], high: highs[row] } : undefined;
    const label = labels ? labels.text(row) : extent ? binLabel(extent.low, extent.high) : String(row + 1);
    return {
      label,
      group: groups?.text(row),
      ...extent,
      sourceRow: row,
      isTotal: TOTAL_WORD.test(label) || undefined,
      k,
      n,
    };
  };
}

function arrangeByGroup(rows: CountedRow[], withTotals: boolean): CountedRow[] {
  const groups = new Map<string | undefined, CountedRow[]>();
  for (const row of rows) {
    const series = groups.get(row.group);
    if (series) series.push(row);
    else groups.set(row.group, [row]);
    checkLimit(groups.size, MAX_GROUPS, "groups", "Choose another column to group by.");
  }
  return [...groups].flatMap(([group, series]) => {
    if (!withTotals || series.some((row) => row.isTotal)) return series;
    const sum = (key: "k" | "n"): number => series.reduce((total, row) => total + row[key], 0);
    return [...series, { label: TOTAL_LABEL, group, isTotal: true, k: sum("k"), n: sum("n") }];
  });
}

/** "z" for the edges z_low and z_high. */
function edgesTitle({ low, high }: { low: string; high: string }): string {
  const parts = (name: string): string[] => name.split(/[\s_]+/);
  const shared = parts(low).filter((part) => parts(high).includes(part));
  return shared.join(" ") || "bin";
}

/** Reads a table that already holds k and n. */
export function* readCounts(recipe: CountsRecipe, dataset: Dataset): Steps<CountedTable> {
  checkLimit(dataset.rowCount, MAX_COUNTS_ROWS, "rows of counts", "If each row is one object, bin them instead.");
  const countColumns = [dataset.column(recipe.k), dataset.column(recipe.n)];
  if (countColumns[0] === countColumns[1]) {
    throw new InputError(`${countColumns[0].name} is chosen for both counts. Choose two different columns.`);
  }
  const warnings: string[] = [];
  const ledger = new RowLedger(dataset);
  ledger.excludeBlankRows(neededColumns(recipe).map((name) => dataset.column(name)));
  excludeRowsWithoutCounts(ledger, dataset, countColumns, warnings);

  const readRow = rowReader(recipe, dataset);
  const rows: CountedRow[] = [];
  for (const row of ledger.usedRows()) {
    rows.push(
      inRow(
        () => dataset.describeRow(row),
        () => readRow(row),
      ),
    );
    if (rows.length % ROWS_PER_STEP === 0) yield 0;
  }
  const points = rows.filter((row) => !row.isTotal);
  if (recipe.label && points.every((row) => readNumber(row.label) !== undefined)) {
    for (const row of points) row.x = readNumber(row.label);
  }
  if (recipe.total && points.length < rows.length)
    warnings.push("The counts have a total row already, so none was added.");
  return {
    labelTitle: recipe.label ? dataset.column(recipe.label).name : recipe.edges ? edgesTitle(recipe.edges) : "row",
    groupTitle: recipe.group ? dataset.column(recipe.group).name : undefined,
    rows: arrangeByGroup(rows, recipe.total ?? false),
    accounting: ledger.accounting(),
    warnings,
  };
}
