import type { Title } from "../figure";

const LINE_LENGTH = 100;

/** Python code, as against a value that has yet to be spelt. */
export class Code {
  constructor(readonly text: string) {}
}

export type PythonValue = Code | string | number | boolean | null | readonly PythonValue[];

/** Enough figures for any plot, and all of them where nearby values differ only further on. */
export function pythonNumber(value: number, figures = 6): string {
  if (Number.isNaN(value)) return "nan";
  if (!Number.isFinite(value)) return value > 0 ? "inf" : "-inf";
  return String(Number(value.toPrecision(figures)));
}

function figuresFor(values: readonly PythonValue[]): number {
  const numbers = values.filter((value): value is number => Number.isFinite(value));
  const [low, high] = [Math.min, Math.max].map((pick) =>
    numbers.reduce((best, value) => pick(best, value), numbers[0]),
  );
  const lost = high > low ? Math.log10(Math.max(-low, high) / (high - low)) : 9;
  return Math.min(17, 6 + Math.max(0, Math.floor(lost)));
}

function pythonString(text: string): string {
  if (text.includes("\\") && !/["\p{C}\u2028\u2029]|\\$/u.test(text)) return `r"${text}"`;
  // JSON's escapes are Python's too.
  return JSON.stringify(text);
}

export function python(value: PythonValue, figures = 10): string {
  if (value instanceof Code) return value.text;
  if (value === null) return "None";
  if (typeof value === "boolean") return value ? "True" : "False";
  if (typeof value === "number") return pythonNumber(value, figures);
  if (typeof value === "string") return pythonString(value);
  const inList = figuresFor(value);
  return `[${value.map((item) => python(item, inList)).join(", ")}]`;
}

/** Items after an opening, broken into lines of a readable length. */
function flowed(opening: string, items: string[], closing: string): string {
  const lines = [opening];
  items.forEach((item, index) => {
    const piece = item + (index < items.length - 1 ? "," : "");
    const last = lines[lines.length - 1];
    if (index === 0) lines[0] += piece;
    else if (last.length + piece.length < LINE_LENGTH) lines[lines.length - 1] = `${last} ${piece}`;
    else lines.push(" ".repeat(opening.length) + piece);
  });
  return lines.join("\n") + closing;
}

/** A named array of numbers, or of rows of them. */
export function assignment(name: string, values: readonly PythonValue[]): string {
  const figures = figuresFor(values);
  return flowed(
    `${name} = np.array([`,
    values.map((value) => python(value, figures)),
    "])",
  );
}

/** A keyword whose value is undefined is left out. */
export function call(
  name: string,
  positional: PythonValue[],
  keywords: Record<string, PythonValue | undefined> = {},
): string {
  const named = Object.entries(keywords).flatMap(([key, value]) =>
    value === undefined ? [] : [`${key}=${python(value)}`],
  );
  return flowed(`${name}(`, [...positional.map((value) => python(value)), ...named], ")");
}

/** One line of a comment, which no text can break out of. */
export function comment(text: string): string {
  return `# ${text.replace(/[\p{C}\s]+/gu, " ")}`;
}

/** In matplotlib's notation, where a bare $ would begin mathematics. */
export function mathText(title: Title): string {
  return title
    .map(({ text, math }) =>
      math
        ? `$${math.tex.replace(/([a-zA-Z]) (?![a-zA-Z])/g, "$1")}$`
        : text.replace(/\s/g, " ").replaceAll("$", "\\$"),
    )
    .join("");
}
