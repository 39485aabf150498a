import { readNumber } from "../../data";
import { resultColumns, type ResultTable } from "../../tables";

/** A spreadsheet would run such text as a formula. A label such as -5 is only a number, and is left for programs. */
function looksLikeFormula(text: string): boolean {
  return /^\s*[=+\-@]|^[\t\r]/.test(text) && !(text.startsWith("-") && readNumber(text) !== undefined);
}

function field(value: string | number | null): string {
  if (typeof value !== "string") return String(value ?? "");
  const text = looksLikeFormula(value) ? `'${value}` : value;
  // Some programs split at ; or a tab, or take a line that starts with # for a comment.
  return /[",;\t\r\n]|^[ #]| $/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** The table and nothing else, at full precision. */
export function writeCsv(table: ResultTable): string {
  const columns = resultColumns(table);
  const header = columns.map(({ title }) => field(title)).join(",");
  const lines = table.rows.map((row) => columns.map((column) => field(column.value(row))).join(","));
  return `${header}\n${lines.join("\n")}\n`;
}
