import { excludesEstimate, type Method } from "../../engine";
import { type ResultColumn, resultColumns, type ResultRow, type ResultTable } from "../../tables";
import { defaultDecimals, formatErrors } from "./interval-text";

export interface TextOptions {
  /** Decimals of every value and error. By default, two significant figures of a row's smallest non-zero error. */
  digits?: number;
  percent?: boolean;
}

/** A column as people read it, rounded. */
export interface PrintedColumn extends Pick<ResultColumn, "key" | "title" | "kind"> {
  text(row: ResultRow): string;
}

export const EXCLUSION_MARK = "†";
export const EXCLUSION_NOTE = "The interval excludes k/n, so the error on one side is given as 0.";

function formatWeighted(value: number): string {
  return value === 0 || (value >= 0.1 && value < 1e6) ? value.toFixed(2) : value.toPrecision(3);
}

/** Medians are given to between a tenth and a hundredth of the narrowest bin, where bins are of a size. */
function medianFormat(rows: ResultRow[]): (value: number, row: ResultRow) => string {
  const widthOf = ({ low = NaN, high = NaN }: ResultRow): number => high - low;
  const widths = Float64Array.from(rows.map(widthOf).filter(Number.isFinite)).sort();
  const decimals = Math.max(0, 1 - Math.floor(Math.log10(widths[0]) + 1e-9));
  if (widths[0] < 1e5 && decimals <= 6 && widths[widths.length - 1] <= 100 * widths[0]) {
    return (value) => value.toFixed(decimals).replace(/^-(?=[0.]+$)/, "");
  }
  return (value, row) => {
    const figures = 2 + Math.ceil(Math.log10(Math.abs(value) / widthOf(row)));
    return value.toPrecision(Math.min(17, Math.max(3, figures)));
  };
}

function printedColumn({ key, title, kind, value }: ResultColumn, { rows }: ResultTable): PrintedColumn {
  const isWeighted = key === "weightSum" || (kind === "count" && !rows.map(value).every(Number.isInteger));
  const format: (value: number, row: ResultRow) => string =
    key === "median" ? medianFormat(rows) : isWeighted ? formatWeighted : String;
  const text = (row: ResultRow): string => {
    const cell = value(row);
    return typeof cell === "number" ? format(cell, row) : (cell ?? "");
  };
  return { key, title, kind, text };
}

/** The columns ahead of the fraction. Edges are left out where the label already gives them. */
export function countColumns(table: ResultTable): PrintedColumn[] {
  const hasOwnLabels = table.recipe.kind === "counts" && Boolean(table.recipe.label);
  return resultColumns(table)
    .filter(({ key, kind }) => kind !== "fraction" && key !== "note")
    .filter(({ key }) => hasOwnLabels || (key !== "low" && key !== "high"))
    .map((column) => printedColumn(column, table));
}

/** The methods of a row share their decimals, so that they show one value of k/n. */
export function rowDecimals({ intervals }: ResultRow, { digits, percent }: TextOptions): number {
  return digits ?? Math.max(0, ...intervals.map((interval) => defaultDecimals(interval, percent)));
}

/** A row's value and errors by each method, marked where the interval excludes k/n; none for an empty bin. */
export function errorCells(
  row: ResultRow,
  latex: boolean,
  options: TextOptions,
): { text: string; isMarked: boolean }[] {
  const decimals = rowDecimals(row, options);
  return row.intervals.map((interval) => ({
    text: formatErrors(interval, latex, decimals, options.percent ?? false),
    isMarked: excludesEstimate(interval),
  }));
}

export function hasMarkedRows(rows: ResultRow[]): boolean {
  return rows.some(({ intervals }) => intervals.some(excludesEstimate));
}

/** The headings of the columns of `errorCells`. */
export function errorTitles(methods: Method[], { percent }: TextOptions): string[] {
  const names = methods.length > 1 ? methods.map(({ shortLabel }) => shortLabel) : ["fraction"];
  return percent ? names.map((name) => `${name} (%)`) : names;
}

const DOUBLE_WIDTH = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}]/gu;

function screenWidth(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  return [...text.replace(/\p{M}/gu, "").replace(DOUBLE_WIDTH, "  ")].length;
}

/** Pads the cells so that their columns line up in a fixed-width font. */
export function alignCells(rows: string[][], isLeft: boolean[]): string[][] {
  const widths = isLeft.map((_, column) => rows.reduce((most, row) => Math.max(most, screenWidth(row[column])), 0));
  return rows.map((row) =>
    row.map((cell, column) => {
      const padding = " ".repeat(widths[column] - screenWidth(cell));
      return isLeft[column] ? cell + padding : padding + cell;
    }),
  );
}
