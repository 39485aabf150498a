import { InputError } from "../engine";
import { readNumber } from "./cells";
import { ClassPattern } from "./class-pattern";
import { countValues, describeValues, readYesNo } from "./classes";
import { type Column, PLAIN_NUMBER, type Word } from "./column";
import type { Condition } from "./condition-text";
import type { MissingValues } from "./missing";
import { counted, listed, quoted } from "./wording";

export const NO = 0;
export const YES = 1;
export const MISSING = 2;
export const NOT_A_NUMBER = 3;
type Verdict = typeof NO | typeof YES | typeof MISSING | typeof NOT_A_NUMBER;

/** A column with what is needed to read it. Warnings are added as they arise. */
export interface ColumnReading {
  column: Column;
  missing: MissingValues;
  warnings: Set<string>;
}

export interface ConditionOptions {
  foldCase?: boolean;
  blankIsNo?: boolean;
}

interface Test {
  ofNumber(value: number): Verdict;
  ofWord(word: Word): Verdict;
}

const verdictOf = (holds: boolean): Verdict => (holds ? YES : NO);

function applyTest({ column }: ColumnReading, test: Test, blankIsNo = false): Uint8Array {
  const { numbers, wordIndexes } = column;
  const byWord = column.words.map((word) => (blankIsNo && word.text === "" ? NO : test.ofWord(word)));
  const verdicts = new Uint8Array(numbers.length);
  for (let row = 0; row < verdicts.length; row++) {
    const index = wordIndexes[row];
    verdicts[row] = index === PLAIN_NUMBER ? test.ofNumber(numbers[row]) : byWord[index];
  }
  return verdicts;
}

function numericTest({ column, missing, warnings }: ColumnReading, holds: (value: number) => boolean): Test {
  const strays = column.words.filter((word) => Number.isNaN(word.number) && !missing.hasWord(word));
  if (strays.length > 0) {
    const examples = listed(
      strays.map(({ text }) => quoted(text)),
      4,
    );
    if (column.numbers.every(Number.isNaN)) {
      throw new InputError(`${column.name} holds text (${examples}), not numbers. Use it as classes or categories.`);
    }
    warnings.add(`${column.name} holds text that is not a number: ${examples}.`);
  }
  const ofNumber = (value: number): Verdict => (missing.hasNumber(value) ? MISSING : verdictOf(holds(value)));
  return {
    ofNumber,
    ofWord: (word) =>
      missing.hasWord(word) ? MISSING : Number.isNaN(word.number) ? NOT_A_NUMBER : ofNumber(word.number),
  };
}

function classTest(reading: ColumnReading, values: string[], wanted: boolean, foldCase: boolean): Test {
  const { column, missing } = reading;
  if (values.length === 0) throw new InputError(`Choose at least one class of ${column.name}.`);
  const patterns = values.map((value) => new ClassPattern(value));
  warnOfNearMisses(reading, patterns, foldCase);
  // Naming a value outright, (blank) and -99 included, makes it a class; a wildcard never matches a missing value.
  const judge = (isMissing: boolean, matches: (pattern: ClassPattern) => boolean): Verdict => {
    const named = patterns.some((pattern) => !(isMissing && pattern.hasWildcard) && matches(pattern));
    return isMissing && !named ? MISSING : verdictOf(named === wanted);
  };
  return {
    ofNumber: (value) => judge(missing.hasNumber(value), (pattern) => pattern.matchesNumber(value)),
    ofWord: (word) => judge(missing.hasWord(word), (pattern) => pattern.matchesText(word.text, word.number, foldCase)),
  };
}

function warnOfNearMisses({ column, missing, warnings }: ColumnReading, patterns: ClassPattern[], fold: boolean): void {
  const { numbers, wordIndexes, words, name } = column;
  for (const pattern of patterns) {
    const occurs =
      words.some((word) => pattern.matchesText(word.text, word.number, fold)) ||
      numbers.some((value, row) => wordIndexes[row] === PLAIN_NUMBER && pattern.matchesNumber(value));
    if (!occurs) {
      warnings.add(`No row has ${name} ${quoted(pattern.text)}. Its values are ${describeValues(column, missing)}.`);
    }
  }
  const isNamed = ({ text, number }: Word, foldCase: boolean): boolean =>
    patterns.some((pattern) => pattern.matchesText(text, number, foldCase));
  const byCase = words.filter((word) => !isNamed(word, fold) && isNamed(word, true) && !missing.hasWord(word));
  if (byCase.length === 0) return;
  const rows = counted(
    byCase.reduce((sum, word) => sum + word.count, 0),
    "row",
  );
  const named = listed(patterns.map(({ text }) => quoted(text)));
  warnings.add(
    `${name} differs from ${named} by case alone in ${rows} (${listed(
      byCase.map(({ text }) => text),
      6,
    )}), ` + "which did not match. Fold case if they are the same class.",
  );
}

/** The value of a column such as B/blank, in which a blank may mean "no" or "unknown". */
export function loneValueAmongBlanks({ column, missing }: ColumnReading): string | undefined {
  if (!column.words.some((word) => word.text === "")) return undefined;
  const { values, complete } = countValues(column, missing, 20);
  const present = values.filter((value) => !value.missing);
  const meanings = new Set(present.map(({ text }) => readYesNo(text, readNumber(text) ?? NaN) ?? text));
  return complete && meanings.size === 1 ? present[0].text : undefined;
}

function yesNoTest(reading: ColumnReading, blankIsNo: boolean): Test {
  const { column, missing } = reading;
  const mark = blankIsNo ? loneValueAmongBlanks(reading) : undefined;
  const judge = (text: string, number: number): Verdict => {
    const answer = readYesNo(text, number);
    if (answer !== undefined) return verdictOf(answer);
    if (mark !== undefined) return YES;
    throw new InputError(
      `${column.name} is not a yes/no column: its values are ${describeValues(column, missing)}. ` +
        "Name the classes that count, or give a threshold.",
    );
  };
  return {
    ofNumber: (value) => (missing.hasNumber(value) ? MISSING : judge("", value)),
    ofWord: (word) => (missing.hasWord(word) ? MISSING : judge(word.text, word.number)),
  };
}

function testFor(condition: Condition, reading: ColumnReading, options: ConditionOptions): Test {
  switch (condition.test) {
    case "yes":
      return yesNoTest(reading, options.blankIsNo ?? false);
    case "is":
    case "is-not":
      return classTest(reading, condition.values, condition.test === "is", options.foldCase ?? false);
    case ">":
      return numericTest(reading, (value) => value > condition.threshold);
    case ">=":
      return numericTest(reading, (value) => value >= condition.threshold);
    case "<":
      return numericTest(reading, (value) => value < condition.threshold);
    case "<=":
      return numericTest(reading, (value) => value <= condition.threshold);
  }
}

/** Each row's verdict on a condition. */
export function judgeCondition(condition: Condition, reading: ColumnReading, options: ConditionOptions): Uint8Array {
  return applyTest(reading, testFor(condition, reading, options), options.blankIsNo);
}

/** YES where a row holds a usable number. */
export function judgeNumbers(reading: ColumnReading): Uint8Array {
  return applyTest(
    reading,
    numericTest(reading, () => true),
  );
}

/** YES where a row holds any value. */
export function judgePresence(reading: ColumnReading): Uint8Array {
  return applyTest(reading, {
    ofNumber: (value) => (reading.missing.hasNumber(value) ? MISSING : YES),
    ofWord: (word) => (reading.missing.hasWord(word) ? MISSING : YES),
  });
}
