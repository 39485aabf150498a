import type { ReactElement, ReactNode } from "react";
import { counted } from "../../../data";
import { excludesEstimate } from "../../../engine";
import { describeAccounting, type ResultRow, type ResultTable } from "../../../tables";
import { lineName } from "../../../tables/result/pool";
import { DataTable, intervalText } from "../../components/data-table";
import { Hint } from "../../components/layout";
import { countsText } from "../../number-text";
import { FitNumbers } from "./fit-numbers";

const MOST_ROWS_SHOWN = 200;
/** Characters of the accounting that the two lines under the result always hold. */
const SURE_TO_FIT = 80;

function previewRow(row: ResultRow, { methods }: ResultTable): ReactNode[] {
  const lines = row.intervals.map((interval, index) => (
    <div key={index}>
      {methods.length > 1 && `${methods[index].shortLabel} `}
      {intervalText(interval)}
      {excludesEstimate(interval) && " †"}
    </div>
  ));
  const bin = row.label2 === undefined ? row.label : `${row.label}, ${row.label2}`;
  const line = lineName(row);
  return [line ? `${line}: ${bin}` : bin, countsText(row), lines.length > 0 ? lines : "empty"];
}

export function Numbers({ table }: { table: ResultTable }): ReactElement {
  const shown = table.rows.slice(0, MOST_ROWS_SHOWN);
  const title = table.axes.map((axis) => axis.title).join(", ") || table.labelTitle;
  const counts = shown.some(({ weightSum }) => weightSum !== undefined) ? "effective k/n" : "k/n";
  const addsToLine = table.series.length > 1 || describeAccounting(table.accounting).length > SURE_TO_FIT;
  return (
    <>
      <DataTable
        inScroller
        label="Preview"
        header={[title, counts, "fraction"]}
        rows={shown.map((row) => previewRow(row, table))}
      />
      {table.rows.length > shown.length && <Hint>And {counted(table.rows.length - shown.length, "more row")}.</Hint>}
      {shown.some((row) => row.intervals.some(excludesEstimate)) && (
        <Hint>† The interval excludes k/n, so the error bar on that side is 0.</Hint>
      )}
      <FitNumbers table={table} />
      {(addsToLine ? table.series : []).map(({ name, accounting }, index) => (
        <Hint key={index}>
          {name && `${name}: `}
          {describeAccounting(accounting)}
        </Hint>
      ))}
    </>
  );
}
