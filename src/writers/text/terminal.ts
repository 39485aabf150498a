import { excludesEstimate } from "../../engine";
import { describeAccounting, INTERVAL_PARTS, type ResultRow, type ResultTable } from "../../tables";
import { caption } from "./caption";
import { formatFraction } from "./interval-text";
import { oneLine } from "./printable";
import { alignCells, countColumns, rowDecimals, type TextOptions } from "./printed-table";

const PARTS = ["estimate", ...INTERVAL_PARTS] as const;
const WRAPPED_LINE = /(.{1,100}|\S+)(?: |$)/g;

function wrap(paragraph: string): string {
  return oneLine(paragraph).replace(WRAPPED_LINE, "$1\n");
}

/** Aligned columns, with a line for each method, then the caption and the accounting. */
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
  const lines = alignCells([header, ...rows.flatMap(linesOf)], isLeft).map((cells) => cells.join("  ").trimEnd());
  return `${lines.join("\n")}\n\n${wrap(caption(table))}${wrap(describeAccounting(table.accounting))}`;
}
