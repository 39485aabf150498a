// Evaluates a tree one whole column at a time. Missing values are recognised first, and carried through as gaps.
import { InputError, type Steps } from "../../engine";
import { type Cell, readNumber } from "../cells";
import { readYesNo } from "../classes";
import { Column } from "../column";
import {
  type ColumnReading,
  judgeClasses,
  judgeNumbers,
  judgePresence,
  judgeYesNo,
  type MissingRule,
} from "../conditions";
import type { Dataset } from "../dataset";
import { FIRST_GAP, Gaps, NO, type Numbers, type Verdicts, YES } from "../gaps";
import type { Warnings } from "../warnings";
import { quoted } from "../wording";
import { FUNCTIONS, OPERATIONS } from "./functions";
import { printTree } from "./print";
import { Rows } from "./rows";
import { columnNameOf, isQuestion, meaningOf, nodesOf, type Tree } from "./tree";

export interface EvaluationRules {
  missingIn(column: Column): MissingRule;
  foldCase?: boolean;
  warnings: Warnings;
}

/** For values that were calculated, among which -99 is a number like any other. */
export const NOTHING_MISSING: MissingRule = { hasNumber: () => false, hasWord: ({ text }) => text === "" };

export class Evaluator {
  readonly gaps = new Gaps();
  private readonly rows: Rows;
  private readonly readings = new Map<string, ColumnReading>();
  /** Only columns and definitions are kept, so that the parts of an expression can be freed as it goes. */
  private readonly keptNumbers = new Map<Tree | string, Numbers>();
  private readonly keptAnswers = [new Map<Tree, Verdicts>(), new Map<Tree, Verdicts>()];

  constructor(
    readonly dataset: Dataset,
    private readonly rules: EvaluationRules,
  ) {
    this.rows = new Rows(dataset.rowCount, this.gaps);
  }

  reading(name: string): ColumnReading {
    let reading = this.readings.get(name);
    if (!reading) {
      const column = this.dataset.column(name);
      reading = { column, missing: this.rules.missingIn(column), gaps: this.gaps, warnings: this.rules.warnings };
      this.readings.set(name, reading);
    }
    return reading;
  }

  /** Each row's number. Yes is 1 and no is 0. */
  *numbers(tree: Tree): Steps<Numbers> {
    yield* this.prepare(tree, false);
    return this.rows.inFull(yield* this.calculate(tree));
  }

  /** Each row's answer. `blankIsNo` only lets a column's one mark mean yes: a blank is still a gap. */
  *answers(tree: Tree, blankIsNo = false): Steps<Verdicts> {
    yield* this.prepare(tree, blankIsNo);
    return yield* this.decide(tree, blankIsNo);
  }

  /** The values as a column to be sorted into classes, and a verdict on each row that is a gap where it has none. */
  *classes(tree: Tree): Steps<{ column: Column; present: Verdicts }> {
    const name = columnNameOf(tree);
    if (name !== undefined) return { column: this.reading(name).column, present: judgePresence(this.reading(name)) };
    const { values, gaps } = yield* this.numbers(tree);
    const present = gaps ?? new Uint16Array(values.length);
    const isWord = isQuestion(tree);
    const cells = Array.from(values, (value, row): Cell => {
      if (present[row] >= FIRST_GAP) return null;
      return isWord ? (value === YES ? "yes" : "no") : value;
    });
    return { column: Column.of(printTree(tree), cells), present };
  }

  /** Works out definitions from the innermost, so that no chain of them can overflow the stack. */
  private *prepare(tree: Tree, blankIsNo: boolean): Steps<void> {
    for (const node of nodesOf([tree])) {
      if (node.type !== "name" || columnNameOf(node) !== undefined) continue;
      if (isQuestion(node)) yield* this.decide(node, blankIsNo);
      else yield* this.calculate(node);
    }
  }

  private *calculate(tree: Tree): Steps<Numbers> {
    if (isQuestion(tree)) return this.rows.asNumbers(yield* this.decide(tree, false));
    if (tree.type === "number") return { values: Float64Array.of(tree.value) };
    if (tree.type === "name") return yield* this.named(meaningOf(tree));
    const noValue = (): number => this.gaps.codeOf("undefined", printTree(tree));
    yield 0;
    if (tree.type === "negate") return this.rows.apply((x) => -x, noValue, yield* this.calculate(tree.operand));
    if (tree.type === "arithmetic") {
      const left = yield* this.calculate(tree.left);
      return this.rows.apply(OPERATIONS[tree.operator], noValue, left, yield* this.calculate(tree.right));
    }
    const { name, operands } = tree as Extract<Tree, { type: "call" }>;
    const { calculate } = FUNCTIONS[name];
    if (!calculate) {
      const question = yield* this.decide(operands[0], false);
      return this.rows.choose(question, yield* this.calculate(operands[1]), yield* this.calculate(operands[2]));
    }
    let result = yield* this.calculate(operands[0]);
    if (operands.length === 1) return this.rows.apply(calculate as (x: number) => number, noValue, result);
    for (const next of operands.slice(1))
      result = this.rows.apply(calculate, noValue, result, yield* this.calculate(next));
    return result;
  }

  private *named(meaning: Tree): Steps<Numbers> {
    const key = meaning.type === "name" ? meaning.name : meaning;
    let numbers = this.keptNumbers.get(key);
    if (numbers) return numbers;
    if (typeof key === "string") {
      const reading = this.reading(key);
      numbers = this.rows.withGaps(reading.column.numbers, judgeNumbers(reading));
    } else numbers = yield* this.calculate(key);
    this.keptNumbers.set(key, numbers);
    return numbers;
  }

  private *decide(tree: Tree, blankIsNo: boolean): Steps<Verdicts> {
    yield 0;
    const name = columnNameOf(tree);
    if (name !== undefined) return judgeYesNo(this.reading(name), blankIsNo);
    if (!isQuestion(tree)) return this.asAnswers(tree, this.rows.inFull(yield* this.calculate(tree)));
    switch (tree.type) {
      case "name": {
        const [kept, meaning] = [this.keptAnswers[Number(blankIsNo)], meaningOf(tree)];
        if (!kept.has(meaning)) kept.set(meaning, yield* this.decide(meaning, blankIsNo));
        return kept.get(meaning) as Verdicts;
      }
      case "not":
        return this.rows.not(yield* this.decide(tree.operand, blankIsNo));
      case "and":
      case "or": {
        const left = yield* this.decide(tree.left, blankIsNo);
        return this.rows.join(tree.type, left, yield* this.decide(tree.right, blankIsNo));
      }
      case "order":
        return yield* this.order(tree);
      case "class":
        return yield* this.matchClasses(tree);
      default:
        return yield* this.isMissing((tree as Extract<Tree, { type: "call" }>).operands[0]);
    }
  }

  private *order({ operators, operands }: Extract<Tree, { type: "order" }>): Steps<Verdicts> {
    let left = yield* this.calculate(operands[0]);
    let verdicts: Verdicts | undefined;
    for (const [index, operator] of operators.entries()) {
      const right = yield* this.calculate(operands[index + 1]);
      const link = this.rows.compare(operator, left, right);
      verdicts = verdicts ? this.rows.join("and", verdicts, link) : link;
      left = right;
    }
    return verdicts as Verdicts;
  }

  private *matchClasses({ operand, values, wanted, doubt }: Extract<Tree, { type: "class" }>): Steps<Verdicts> {
    const name = columnNameOf(operand);
    if (name !== undefined) {
      const reading = this.reading(name);
      const holds = (text: string): boolean => reading.column.words.some((word) => word.text === text);
      if (doubt && !doubt.values.every(holds)) throw doubt.refusal;
      // Where the cells themselves hold the quotes, type="SB" names those cells.
      const spelt = values.map((value) => [value, `"${value}"`, `'${value}'`].find(holds) ?? value);
      return judgeClasses(reading, spelt, wanted, this.rules.foldCase);
    }
    const { column, present } = yield* this.classes(operand);
    const spelt = values.map((value) => {
      const number = readNumber(value);
      const answer = isQuestion(operand) ? readYesNo(value, number ?? NaN) : undefined;
      if (answer !== undefined) return answer ? "yes" : "no";
      if (!isQuestion(operand) && number !== undefined) return String(number);
      const kind = isQuestion(operand) ? "yes or no" : "a number";
      throw new InputError(`${column.name} is ${kind}, so it cannot be the class ${quoted(value)}.`);
    });
    const reading = { column, missing: NOTHING_MISSING, gaps: this.gaps, warnings: this.rules.warnings };
    return judgeClasses(reading, spelt, wanted).map((verdict, row) =>
      present[row] < FIRST_GAP ? verdict : present[row],
    );
  }

  private *isMissing(tree: Tree): Steps<Verdicts> {
    const name = columnNameOf(tree);
    const gaps = name === undefined ? (yield* this.numbers(tree)).gaps : judgePresence(this.reading(name));
    return gaps?.map((code) => (code >= FIRST_GAP ? YES : NO)) ?? new Uint16Array(this.dataset.rowCount);
  }

  private asAnswers(tree: Tree, { values, gaps }: Numbers): Verdicts {
    return new Uint16Array(values.length).map((_, row) => {
      if (gaps && gaps[row] >= FIRST_GAP) return gaps[row];
      if (values[row] === YES || values[row] === NO) return values[row];
      throw new InputError(
        `${printTree(tree)} is ${values[row]} in ${this.dataset.describeRow(row)}, where yes or no is needed. ` +
          "Compare it with a number.",
      );
    });
  }
}
