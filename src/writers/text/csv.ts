import { resultColumns, type ResultTable } from "../../tables";

const NUMBER = String.raw`(\d+\.?\d*|\.\d+)(e[+-]?\d+)?`;
/** "-5" and "-23 to -22" can call nothing and read no cell, and programs need them as they are. */
const NEGATIVE_NUMBER_OR_BIN = new RegExp(`^-${NUMBER}( to -?${NUMBER})?$`, "i");

/** A spreadsheet would run such text as a formula. */
function looksLikeFormula(text: string): boolean {
  return /^\s*[=+\-@]|^[\t\r]/.test(text) && !NEGATIVE_NUMBER_OR_BIN.test(text);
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
