import { excludesEstimate } from "../../engine";
import { INTERVAL_PARTS, type ResultRow, type ResultTable } from "../../tables";
import { accountLines } from "../accounts";
import { caption } from "../caption";
import { type SideTable, sideTables, sideText } from "../side-tables";
import { formatFraction } from "./interval-text";
import { oneLine } from "./printable";
import { alignCells, countColumns, rowDecimals, type TextOptions } from "./printed-table";

const PARTS = ["estimate", ...INTERVAL_PARTS] as const;
const WRAPPED_LINE = /(.{1,100}|\S+)(?: |$)/g;

function wrap(paragraph: string): string {
  return oneLine(paragraph).replace(WRAPPED_LINE, "$1\n");
}

function aligned(rows: string[][], isLeft: boolean[]): string {
  return alignCells(rows, isLeft)
    .map((cells) => `${cells.join("  ").trimEnd()}\n`)
    .join("");
}

function alignedSide({ columns, rows }: SideTable): string {
  const texts = [columns.map(({ title }) => title), ...rows.map((row) => row.map(sideText))];
  return aligned(
    texts.map((row) => row.map(oneLine)),
    columns.map(({ isNumeric }) => !isNumeric),
  );
}

/** Aligned columns, with a line for each method, then any fits and crossings, the caption and the accounting. */
export function writeTerminal(table: ResultTable, options: TextOptions): string {
  const { methods, rows } = table;
  const columns = countColumns(table);
  const decimals = rows.reduce((most, row) => Math.max(most, rowDecimals(row, options)), 0);
  const forSeveral = <Item>(item: Item): Item[] => (methods.length > 1 ? [item] : []);

  const linesOf = (row: ResultRow): string[][] => {
    const counts = columns.map((column) => oneLine(column.text(row)));
    if (row.intervals.length === 0) return [[...counts, ...forSeveral(""), ...PARTS.map(() => "-"), "empty bin"]];
    return row.intervals.map((interval, index) => [
      ...(index === 0 ? counts : counts.map(() => "")),
      ...forSeveral(methods[index].shortLabel),
      ...PARTS.map((part) => formatFraction(interval[part], decimals, options.percent)),
      excludesEstimate(interval) ? "interval excludes k/n" : "",
    ]);
  };
  const header = [
    ...columns.map(({ title }) => oneLine(title)),
    ...forSeveral("method"),
    ...["fraction", ...INTERVAL_PARTS].map((title) => (options.percent ? `${title} %` : title)),
    "",
  ];
  const isLeft = [...columns.map(({ kind }) => kind === "text"), ...forSeveral(true), ...PARTS.map(() => false), true];
  const paragraphs = [caption(table), ...accountLines(table)].map(wrap).join("");
  return [aligned([header, ...rows.flatMap(linesOf)], isLeft), ...sideTables(table).map(alignedSide), paragraphs].join(
    "\n",
  );
}
