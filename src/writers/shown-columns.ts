import { type ResultColumn, resultColumns, type ResultTable } from "../tables";
import { plainTitle } from "../tables/figure/titles";

function forReading(column: ResultColumn, { axes, labelTitle, series }: ResultTable): ResultColumn {
  if (column.key === "series") {
    const names = new Map(series.map(({ name }) => [name, plainTitle(name ?? "")]));
    return { ...column, value: (row) => names.get(row.series) ?? null };
  }
  return column.key === "median" && axes.length > 1 ? { ...column, title: `median ${labelTitle}` } : column;
}

/** A table's columns for people: series are named without TeX, and beside two axes the median says which it is on. */
export function shownColumns(table: ResultTable): ResultColumn[] {
  return resultColumns(table).map((column) => forReading(column, table));
}
