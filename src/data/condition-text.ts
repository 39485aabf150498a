import { InputError } from "../engine";
import { readNumber } from "./cells";
import { quoted } from "./wording";

/** A test of one column. In `values`, `*` is a wildcard and `\*` a star. */
export type Condition =
  | { column: string; test: "is" | "is-not"; values: string[] }
  | { column: string; test: ">" | ">=" | "<" | "<="; threshold: number }
  | { column: string; test: "yes" };

const OPERATOR = />=|<=|!=|==|[=<>≥≤≠]/g;
const PLAIN_SPELLING: Record<string, string> = { "==": "=", "≥": ">=", "≤": "<=", "≠": "!=" };

/** The pattern that matches just this text. */
export function literalPattern(text: string): string {
  return text.replaceAll("*", "\\*");
}

/**
 * Reads `col=a,b`, `col!=a,b`, `col>x` (also >=, <, <=) or a bare column.
 * `columnNames` lets a name that holds an operator, such as `z>1`, be used.
 */
export function parseCondition(text: string, columnNames: readonly string[] = []): Condition {
  const operators = [...text.matchAll(OPERATOR)];
  if (operators.length === 0 || columnNames.includes(text.trim())) return { column: text.trim(), test: "yes" };
  const nameBefore = ({ index }: RegExpExecArray): string => text.slice(0, index).trim();
  const match = operators.findLast((found) => columnNames.includes(nameBefore(found))) ?? operators[0];
  const column = nameBefore(match);
  const operator = PLAIN_SPELLING[match[0]] ?? match[0];
  const rest = text.slice(match.index + match[0].length).trim();
  if (column === "") throw new InputError(`The condition ${quoted(text)} names no column. Write it like "z<1.5".`);

  if (operator === "=" || operator === "!=") {
    const values = rest.split(/(?<!\\),/).map((value) => value.trim().replaceAll("\\,", ","));
    if (values.length > 1 && values.includes("")) {
      throw new InputError(`The condition ${quoted(text)} has a stray comma. Write (blank) to name blank cells.`);
    }
    return { column, test: operator === "=" ? "is" : "is-not", values: values.map((v) => (v === "(blank)" ? "" : v)) };
  }
  const threshold = readNumber(rest);
  if (threshold === undefined) {
    throw new InputError(
      `The condition ${quoted(text)} needs one number after ${operator}. Give a range as two conditions.`,
    );
  }
  return { column, test: operator as ">" | ">=" | "<" | "<=", threshold };
}

/** The spelling that `parseCondition` reads. */
export function describeCondition(condition: Condition): string {
  if (condition.test === "yes") return condition.column;
  if ("threshold" in condition) return `${condition.column}${condition.test}${condition.threshold}`;
  const values = condition.values.map((value) => value.replaceAll(",", "\\,") || "(blank)");
  return `${condition.column}${condition.test === "is" ? "=" : "!="}${values.join(",")}`;
}
