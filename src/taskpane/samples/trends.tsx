import { type ReactElement, useCallback } from "react";
import { InputError } from "../../engine";
import { trend } from "../../engine/compare";
import { type ResultRow, type ResultTable, rowPosition, seriesOf } from "../../tables";
import { DataTable, intervalText } from "../components/data-table";
import { Group, Hint } from "../components/layout";
import { Notice, Problem } from "../components/notice";
import { attempt, useComputed } from "../components/use-computed";
import { usePane } from "../context";
import { pValueText, readTrend } from "./reading";

function seriesTrend(rows: ResultRow[], { level, labelTitle }: ResultTable, group?: string): ReactElement {
  const points = rows.filter(({ n }) => n > 0).map((row) => ({ x: rowPosition(row) as number, k: row.k, n: row.n }));
  const { value: fit, error } = attempt(() => trend(points, level));
  return (
    <Group key={group ?? ""} label={group ?? "Trend"}>
      {group !== undefined && <b>{group}</b>}
      <Problem error={error} />
      {fit && (
        <>
          <Notice intent="info">{readTrend(fit, labelTitle)}</Notice>
          <DataTable
            label="Logistic fit"
            header={["", level.label]}
            rows={[
              ["Slope", intervalText(fit.slope)],
              ["Intercept", intervalText(fit.intercept)],
              ["Likelihood-ratio p", pValueText(fit.pValue)],
            ]}
          />
        </>
      )}
    </Group>
  );
}

/** A logistic fit to each series of the table in the preview. */
export function Trends({ isShown }: { isShown: boolean }): ReactElement {
  const { table } = usePane();
  const { value, error } = useComputed(
    useCallback(
      async (task) => {
        if (!table || table.rows.some((row) => !row.isTotal && rowPosition(row) === undefined)) {
          throw new InputError(
            "Set up a table with numeric bins on the Table tab, and its trend appears here.",
            "missing",
          );
        }
        const fits: ReactElement[] = [];
        for (const { group, rows } of seriesOf(table)) {
          await task.checkpoint("Fitting", 0);
          fits.push(seriesTrend(rows, table, group));
        }
        const [first] = table.rows.filter(({ n }) => n > 0);
        const x =
          first?.median !== undefined
            ? "each bin's median"
            : first?.x !== undefined
              ? "the label"
              : "each bin's centre";
        return [...fits, <Hint key="model">log(p/(1 − p)) = intercept + slope × x, with x at {x}.</Hint>];
      },
      [table],
    ),
    isShown,
  );
  return value ? <>{value}</> : <Problem error={error} />;
}
