import Papa from "papaparse";
import { isDigitCode, readNumber, type Cell } from "../../taskpane/workbook";

export interface PastedTable {
  /** Rows of equal length. */
  cells: Cell[][];
  /** Each guess that the user should check. */
  notes: string[];
}

const ERROR = /^#(N\/A|VALUE!|DIV\/0!|NUM!|NAME\?|REF!|NULL!|SPILL!|CALC!)$/;
const DECIMAL_COMMA = /^[+\-−]?\d+,\d+(e[+-]?\d+)?$/i;
/** 1,234 may be a thousand times more or less than it seems. */
const MAY_BE_THOUSANDS = /^[+\-−]?[1-9]\d{0,2},\d{3}$/;

/** A number with all its digits, a truth value or an error; anything else, dates and formulas included, stays text. */
function cellFromText(field: string): Cell {
  const text = field.trim();
  if (text === "") return null;
  if (/^(true|false)$/i.test(text)) return text.toLowerCase() === "true";
  if (ERROR.test(text)) return { error: text };
  return isDigitCode(text) ? text : (readNumber(text) ?? text);
}

/** Splits the text of a CSV, a TSV or a table aligned with spaces. Every line is kept, titles and comments too. */
export function readPastedText(pasted: string): PastedTable {
  const text = pasted
    .replace(/^\uFEFF/, "")
    .replace(/\r\n?/g, "\n")
    .replace(/\n$/, "");
  const { rows, separator } = split(text);
  const notes = separator ? [`The text was split into columns at its ${separator}.`] : [];

  const withComma = rows.flat().filter((field) => DECIMAL_COMMA.test(field.trim()));
  const commaIsDecimal = withComma.some((field) => !MAY_BE_THOUSANDS.test(field.trim()));
  if (withComma.length > 0) {
    const outcome = commaIsDecimal
      ? "were read as having a decimal comma"
      : "stay text, as the comma could mean two things";
    notes.push(`Numbers such as ${withComma[0].trim()} ${outcome}.`);
  }
  const toCell = (field = ""): Cell =>
    cellFromText(commaIsDecimal && DECIMAL_COMMA.test(field.trim()) ? field.replace(",", ".") : field);
  const width = rows.reduce((widest, { length }) => Math.max(widest, length), 1);
  return { cells: rows.map((row) => Array.from({ length: width }, (_, column) => toCell(row[column]))), notes };
}

/** Tabs are what a spreadsheet copies, so they need no remark. */
function split(text: string): { rows: string[][]; separator?: string } {
  const lines = text.split("\n");
  if (text.includes("\t")) return { rows: splitAt("\t", text) };
  if (lines.length > 1) {
    for (const [delimiter, separator] of [
      [";", "semicolons"],
      [",", "commas"],
    ]) {
      const rows = splitAt(delimiter, text);
      if (isTable(rows)) return { rows, separator };
    }
    // Spaces also part the words of names such as NGC 1300, so these rows must agree exactly and hold two numbers.
    const rows = lines.map((line) => (isComment(line) ? [line] : line.trim().split(/\s+/)));
    const data = dataRows(rows);
    const numeric = data.filter((row) => row.filter((field) => readNumber(field) !== undefined).length >= 2);
    if (numeric.length >= data.length / 2 && data.every(({ length }) => length > 1 && length === data[0].length)) {
      return { rows, separator: data.length > 0 ? "spaces" : undefined };
    }
  }
  return { rows: lines.map((line) => [line]) };
}

function splitAt(delimiter: string, text: string): string[][] {
  const { data, errors } = Papa.parse<string[]>(text, { delimiter, newline: "\n" });
  // A stray quotation mark would swallow the lines after it.
  return errors.length > 0 ? text.split("\n").map((line) => line.split(delimiter)) : data;
}

function isComment(line: string): boolean {
  return line.startsWith("#") && !line.startsWith("#N/A");
}

function dataRows(rows: string[][]): string[][] {
  return rows.filter((row) => !isComment(row[0]) && row.join("").trim() !== "");
}

/** Titles and footnotes aside, the rows have several fields. */
function isTable(rows: string[][]): boolean {
  const data = dataRows(rows);
  const splitRows = data.filter(({ length }) => length > 1).length;
  return splitRows >= 2 && splitRows > data.length / 2;
}
