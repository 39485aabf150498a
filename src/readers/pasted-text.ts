import Papa from "papaparse";
import { type Cell, isDigitCode, readNumber } from "../data";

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
  const rows = split(text);
  const notes: string[] = [];
  const lines = text.split("\n").slice(1);
  if (rows.at(-1)?.length === 2 && lines.length > 0 && lines.every((line) => DECIMAL_COMMA.test(line))) {
    notes.push(
      `Lines such as ${lines[0]} were read as two numbers. If that comma is a decimal one, change it to a point.`,
    );
  }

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

function split(text: string): string[][] {
  if (text.includes("\t")) return splitAt("\t", text);
  const lines = text.split("\n");
  const delimited = [";", ","].map((delimiter) => splitAt(delimiter, text)).find(isTable);
  if (delimited) return delimited;
  const words = lines.map((line) => (isComment(line) ? [line] : line.trim().split(/\s+/)));
  return isTableOfWords(words) ? words : lines.map((line) => [line]);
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

/** Spaces also part the words of names such as NGC 1300, so these rows must agree exactly and mostly hold two numbers. */
function isTableOfWords(rows: string[][]): boolean {
  const data = dataRows(rows);
  const numeric = data.filter((row) => row.filter((field) => readNumber(field) !== undefined).length >= 2);
  return data.length > 1 && numeric.length >= data.length / 2 && data.every(({ length }) => length === data[0].length);
}
