import type { Column } from "../data/column";
import { describeCondition } from "../data/condition-text";
import {
  type ColumnReading,
  judgeCondition,
  judgeNumbers,
  judgePresence,
  loneValueAmongBlanks,
  MISSING,
  NO,
  NOT_A_NUMBER,
  YES,
} from "../data/conditions";
import type { Dataset } from "../data/dataset";
import { MissingValues } from "../data/missing";
import type { Steps } from "../data/steps";
import { counted, quoted } from "../data/wording";
import { InputError } from "../engine";
import { RowLedger } from "./accounting";
import { type CatalogueRecipe, neededColumns } from "./recipe";

/** The success column has one value and blanks, and only the user knows what a blank means. */
export class BlankChoiceError extends InputError {}

/** The rows that pass the cuts and have every value that the recipe needs. */
export interface Sample {
  ledger: RowLedger;
  /** YES or NO in every row still in the ledger. */
  success: Uint8Array;
}

function judgeSuccess(recipe: CatalogueRecipe, reading: ColumnReading): Uint8Array {
  const { name, words } = reading.column;
  const lone = recipe.blank === undefined ? loneValueAmongBlanks(reading) : undefined;
  if (lone !== undefined) {
    throw new BlankChoiceError(
      `${name} holds only ${quoted(lone)} and blanks. Say whether a blank means no or missing.`,
    );
  }
  const verdicts = judgeCondition(recipe.success, reading, {
    foldCase: recipe.foldCase,
    blankIsNo: recipe.blank === "no",
  });
  const blanks = words.find((word) => word.text === "");
  if (blanks && recipe.blank === undefined && !verdicts.includes(NO)) {
    reading.warnings.add(
      `Every row with a value in ${name} is a success, and it is blank in ${counted(blanks.count, "row")}. ` +
        "If a blank means no, say so.",
    );
  }
  const doubtful = words.find(({ text }) => text === "-" || text === "?");
  if (doubtful && verdicts[reading.column.wordIndexes.indexOf(words.indexOf(doubtful))] < MISSING) {
    reading.warnings.add(
      `${quoted(doubtful.text)} in ${name} was taken as a class. If it is unknown, list it as missing.`,
    );
  }
  return verdicts;
}

export function* selectSample(recipe: CatalogueRecipe, dataset: Dataset, warnings: Set<string>): Steps<Sample> {
  const readings = new Map<Column, ColumnReading>();
  for (const column of new Set(neededColumns(recipe).map((name) => dataset.column(name)))) {
    const missing = new MissingValues(column, recipe.missing);
    for (const warning of missing.warnings) warnings.add(warning);
    readings.set(column, { column, missing, warnings });
    yield 0;
  }
  const read = (name: string): ColumnReading => readings.get(dataset.column(name)) as ColumnReading;
  const ledger = new RowLedger(dataset);
  ledger.excludeBlankRows([...readings.keys()]);

  // A row that fails any cut is outside the sample whatever else it lacks, so all cuts come before any gap.
  const needs: { name: string; verdicts: Uint8Array }[] = [];
  for (const condition of recipe.where) {
    const reading = read(condition.column);
    const verdicts = judgeCondition(condition, reading, { foldCase: recipe.foldCase });
    ledger.exclude(`cut by ${describeCondition(condition)}`, (row) => verdicts[row] === NO);
    needs.push({ name: condition.column, verdicts });
    if (condition.test === "is-not" && !condition.values.includes("") && loneValueAmongBlanks(reading)) {
      warnings.add(`Blanks in ${condition.column} count as missing. To keep them, cut on ${condition.column}=(blank).`);
    }
    yield 0;
  }

  const success = judgeSuccess(recipe, read(recipe.success.column));
  const judgeX = recipe.bins.kind === "category" ? judgePresence : judgeNumbers;
  needs.push(
    { name: recipe.by, verdicts: judgeX(read(recipe.by)) },
    { name: recipe.success.column, verdicts: success },
  );
  if (recipe.group) needs.push({ name: recipe.group, verdicts: judgePresence(read(recipe.group)) });
  if (recipe.weight) needs.push({ name: recipe.weight, verdicts: judgeNumbers(read(recipe.weight)) });
  for (const { name, verdicts } of needs) {
    yield 0;
    if (verdicts.every((verdict) => verdict <= YES)) continue;
    const { name: columnName } = dataset.column(name);
    ledger.exclude(`missing ${columnName}`, (row) => verdicts[row] === MISSING);
    ledger.exclude(`not a number in ${columnName}`, (row) => verdicts[row] === NOT_A_NUMBER);
  }
  if (recipe.weight) {
    const { numbers } = dataset.column(recipe.weight);
    ledger.exclude("with zero weight", (row) => numbers[row] === 0);
  }
  return { ledger, success };
}
