import { readNumber } from "../../data";
import type { ResultRow, ResultTable } from "../../tables";
import { captionParts } from "./caption";
import { escapeLatex, latexNumbers, latexProse } from "./latex-text";
import { countColumns, errorCells, errorTitles, type PrintedColumn, type TextOptions } from "./printed-table";

/** How a journal writes a missing value, and per cent in a sentence. */
export interface JournalSigns {
  gap: string;
  percentSign: string;
}

/** A table's parts in LaTeX, ready for a journal's environment. */
export interface JournalContent {
  title: string;
  notes: string;
  /** "lrrc". */
  alignment: string;
  headings: string[];
  /** The lines of these rows. A group is named once, and again at the top of each page. */
  body(rows: ResultRow[]): string[];
  pages: ResultRow[][];
  /** Too wide for one column of a page. */
  isWide: boolean;
}

/** About what one column of a two-column page holds, counting three characters between the table's columns. */
const CHARACTERS_IN_A_COLUMN = 56;
/** More get a line each instead of a column each. */
const MOST_METHODS_ACROSS = 4;
/** A float cannot break across pages, and what does not fit is lost without an error. */
const LINES_ON_A_PAGE = 36;
/** A raised mark would read as part of the upper error. Without width, it leaves the column in line. */
const DAGGER = "\\rlap{\\,\\dag}";
const SYMBOLS: Record<string, string> = { k: "$k$", n: "$n$", objects: "$N$", weightSum: "$\\sum w$" };

function capitalised(text: string): string {
  return text[0].toUpperCase() + text.slice(1);
}

function heading({ key, kind, title }: PrintedColumn): string {
  return SYMBOLS[key] ?? escapeLatex(kind === "text" ? title : capitalised(title));
}

function defineColumns(columns: PrintedColumn[], { labelTitle }: ResultTable): string {
  const has = (wanted: string): boolean => columns.some(({ key }) => key === wanted);
  const counts = has("objects")
    ? "A bin holds $N$ objects of total weight $\\sum w$"
    : "Each fraction is $k$ out of $n$ objects";
  return `${counts}${has("median") ? `, with the median ${escapeLatex(labelTitle)} shown` : ""}.`;
}

function countCell(column: PrintedColumn, row: ResultRow, { recipe }: ResultTable, gap: string): string {
  const text = column.text(row);
  if (column.kind !== "text") return text === "" ? (row.isTotal ? "" : gap) : latexNumbers(text);
  const isRange = column.key === "label" && row.low !== undefined && !(recipe.kind === "counts" && recipe.label);
  const isNegative = text.startsWith("-") && readNumber(text) !== undefined;
  return isRange || isNegative ? latexNumbers(text) : escapeLatex(text);
}

function widthInCharacters(table: ResultTable, columns: PrintedColumn[], options: TextOptions): number {
  const widest = (title: string, width: (row: ResultRow) => number): number =>
    3 + table.rows.reduce((most, row) => Math.max(most, width(row)), title.length);
  // Stacked errors are small, and share their width.
  const stackedWidth = (row: ResultRow): number => 0.6 * (errorCells(row, false, options)[0]?.text.length ?? 0);
  return [
    ...columns.map(({ key, title, text }) => widest(key in SYMBOLS ? "" : title, (row) => text(row).length)),
    ...errorTitles(table.methods, options).map((title) => widest(title, stackedWidth)),
  ].reduce((sum, width) => sum + width);
}

function splitIntoPages(rows: ResultRow[], linesPerRow: number): ResultRow[][] {
  const pageCount = Math.ceil(rows.length / Math.max(1, Math.floor(LINES_ON_A_PAGE / linesPerRow)));
  const size = Math.ceil(rows.length / pageCount);
  return Array.from({ length: Math.ceil(rows.length / size) }, (_, page) => rows.slice(page * size, (page + 1) * size));
}

export function journalContent(table: ResultTable, options: TextOptions, signs: JournalSigns): JournalContent {
  const { gap, percentSign } = signs;
  const { methods } = table;
  const columns = countColumns(table);
  const isStacked = methods.length > MOST_METHODS_ACROSS;
  const titles = errorTitles(isStacked ? [] : methods, options);
  const prose = (text: string): string => latexProse(text.replaceAll("%", percentSign));
  const { title, notes } = captionParts(table, { prose, userText: escapeLatex });

  const linesOf = (row: ResultRow, index: number, rows: ResultRow[]): string[] => {
    const startsGroup = index === 0 || row.group !== rows[index - 1].group;
    const counts = columns.map((column) =>
      column.key === "group" && !startsGroup ? "" : countCell(column, row, table, gap),
    );
    const cells = errorCells(row, true, options).map(({ text, isMarked }) => `$${text}$${isMarked ? DAGGER : ""}`);
    const errors = methods.map((_, method) => cells[method] ?? gap);
    const lines = isStacked
      ? errors.map((error, method) => [
          ...(method === 0 ? counts : counts.map(() => "")),
          escapeLatex(methods[method].shortLabel),
          error,
        ])
      : [[...counts, ...errors]];
    const space = (startsGroup || isStacked) && index > 0 ? "\\noalign{\\medskip}\n" : "";
    return lines.map((line, at) => (at === 0 ? space : "") + line.join(" & "));
  };
  const methodHeading = isStacked ? ["Method"] : [];
  const letters = [...columns.map(({ kind }) => (kind === "text" ? "l" : "r")), ...methodHeading.map(() => "l")];
  return {
    title,
    notes: `${defineColumns(columns, table)} ${notes}`,
    alignment: letters.join("") + "c".repeat(titles.length),
    headings: [...columns.map(heading), ...methodHeading, ...titles.map((text) => escapeLatex(capitalised(text)))],
    body: (rows) => rows.flatMap(linesOf),
    pages: splitIntoPages(table.rows, isStacked ? methods.length : 1),
    isWide: isStacked || widthInCharacters(table, columns, options) > CHARACTERS_IN_A_COLUMN,
  };
}
