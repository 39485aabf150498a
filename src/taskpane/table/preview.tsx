import { Button } from "@fluentui/react-components";
import type { ReactElement, ReactNode } from "react";
import { counted } from "../../data";
import { excludesEstimate } from "../../engine";
import { BlankChoiceError, describeAccounting, type ResultRow, type ResultTable } from "../../tables";
import { ProgressLine } from "../components/action-status";
import { DataTable, intervalText } from "../components/data-table";
import { Buttons, Hint, Section } from "../components/layout";
import { Notice, Problem, Warnings } from "../components/notice";
import type { Computed } from "../components/use-computed";
import { countsText, rowName } from "../number-text";
import type { ChangeForm } from "./form";

const MOST_ROWS_SHOWN = 50;

function previewRow(row: ResultRow, { methods }: ResultTable): ReactNode[] {
  const lines = row.intervals.map((interval, index) => (
    <div key={index}>
      {methods.length > 1 && `${methods[index].shortLabel} `}
      {intervalText(interval)}
      {excludesEstimate(interval) && " †"}
    </div>
  ));
  return [rowName(row), countsText(row), lines.length > 0 ? lines : "empty"];
}

function TableView({ table }: { table: ResultTable }): ReactElement {
  const shown = table.rows.slice(0, MOST_ROWS_SHOWN);
  return (
    <>
      <DataTable
        label="Preview"
        header={[table.labelTitle, "k/n", "fraction"]}
        rows={shown.map((row) => previewRow(row, table))}
      />
      {table.rows.length > shown.length && <Hint>And {counted(table.rows.length - shown.length, "more row")}.</Hint>}
      {shown.some((row) => row.intervals.some(excludesEstimate)) && (
        <Hint>† The interval excludes k/n, so the error bar on that side is 0.</Hint>
      )}
      <Hint>{describeAccounting(table.accounting)}</Hint>
      <Warnings warnings={table.warnings} />
    </>
  );
}

export function Preview({ preview, change }: { preview: Computed<ResultTable>; change: ChangeForm }): ReactElement {
  const { value, error, isStale, progress } = preview;
  return (
    <Section title="Preview">
      {isStale && (progress || (!value && !error)) && <ProgressLine progress={progress} />}
      <div aria-busy={isStale} style={{ display: "grid", gap: 8, opacity: isStale ? 0.5 : 1 }}>
        {value && <TableView table={value} />}
        {error instanceof BlankChoiceError ? (
          <>
            <Notice intent="warning">{error.message}</Notice>
            <Buttons>
              <Button size="small" onClick={() => change({ blank: "no" })}>
                Blank means no
              </Button>
              <Button size="small" onClick={() => change({ blank: "missing" })}>
                Blank means missing
              </Button>
            </Buttons>
          </>
        ) : (
          <Problem error={error} />
        )}
      </div>
    </Section>
  );
}
