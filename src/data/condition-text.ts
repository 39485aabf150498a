import { InputError } from "../engine";
import { readNumber } from "./cells";
import { splitUnescaped } from "./class-pattern";
import { quoted } from "./wording";

/** A test of one column. In `values`, `*` is a wildcard and `\*` a star. */
export type Condition =
  | { column: string; test: "is" | "is-not"; values: string[] }
  | { column: string; test: ">" | ">=" | "<" | "<="; threshold: number }
  | { column: string; test: "yes" };

/** What a recipe stores as a success or a cut. */
export type Test = Condition | { expression: string };

const OPERATOR = />=|<=|!=|==|[=<>≥≤≠]/g;
const PLAIN_SPELLING: Record<string, string> = { "==": "=", "≥": ">=", "≤": "<=", "≠": "!=" };

export const plainOperator = (sign: string): string => PLAIN_SPELLING[sign] ?? sign;

/** The pattern that matches just this text. */
export function literalPattern(text: string): string {
  return text.replaceAll("*", "\\*");
}

/** A condition's text on either side of its operator. `columnNames` lets a name that holds one, as `z>1`, be used. */
export function splitCondition(
  text: string,
  columnNames: readonly string[],
): { column: string; operator?: string; rest: string } {
  const operators = [...text.matchAll(OPERATOR)];
  if (operators.length === 0 || columnNames.includes(text.trim())) return { column: text.trim(), rest: "" };
  const nameBefore = ({ index }: RegExpExecArray): string => text.slice(0, index).trim();
  const match = operators.findLast((found) => columnNames.includes(nameBefore(found))) ?? operators[0];
  const rest = text.slice(match.index + match[0].length).trim();
  return { column: nameBefore(match), operator: plainOperator(match[0]), rest };
}

/** Reads `col=a,b`, `col!=a,b`, `col>x` (also >=, <, <=) or a bare column. */
export function parseCondition(text: string, columnNames: readonly string[] = []): Condition {
  const { column, operator, rest } = splitCondition(text, columnNames);
  if (operator === undefined) return { column, test: "yes" };
  if (column === "") throw new InputError(`The condition ${quoted(text)} names no column. Write it like "z<1.5".`);

  if (operator === "=" || operator === "!=") {
    const values = splitUnescaped(rest, ",").map((value) => value.trim());
    if (values.length > 1 && values.includes("")) {
      throw new InputError(`The condition ${quoted(text)} has a stray comma. Write (blank) to name blank cells.`);
    }
    return { column, test: operator === "=" ? "is" : "is-not", values: values.map((v) => (v === "(blank)" ? "" : v)) };
  }
  const threshold = readNumber(rest);
  if (threshold === undefined) {
    throw new InputError(`The condition ${quoted(text)} needs one number after ${operator}.`);
  }
  return { column, test: operator as ">" | ">=" | "<" | "<=", threshold };
}

/** The spelling that `readTest` reads. */
export function describeCondition(condition: Test): string {
  if ("expression" in condition) return condition.expression;
  if (condition.test === "yes") return condition.column;
  if ("threshold" in condition) return `${condition.column}${condition.test}${condition.threshold}`;
  const values = condition.values.map((value) => value.replaceAll(",", "\\,") || "(blank)");
  return `${condition.column}${condition.test === "is" ? "=" : "!="}${values.join(",")}`;
}
