import { Button } from "@fluentui/react-components";
import { type ReactElement, useMemo } from "react";
import type { Sample } from "../../engine/compare";
import { poolRows, type ResultTable, seriesOf } from "../../tables";
import { readSelectedCounts } from "../../workbook/source/selected-counts";
import type { Task } from "../../workbook/task";
import { usePane } from "../context";
import { countsText, rowName } from "../number-text";
import { ActionStatus } from "./action-status";
import { CountsFields, type CountsForm, toCountsForm } from "./counts-fields";
import { type Choice, SelectField } from "./fields";
import { Buttons } from "./layout";
import { useAction } from "./use-action";

/** Counts, and what to call them if they came from a table. */
export interface PickedCounts extends CountsForm {
  name?: string;
  /** The group, if they came from a grouped table, and whether they are the whole of it. */
  group?: string;
  isWholeGroup?: boolean;
}

const MOST_ROWS_OFFERED = 500;

function offeredSamples(table: ResultTable): (Sample & Omit<PickedCounts, "k" | "n">)[] {
  const series = seriesOf(table);
  const groups = series.flatMap(({ group, rows }) =>
    group === undefined ? [] : [{ ...poolRows(rows, table), name: `all of ${group}`, group, isWholeGroup: true }],
  );
  const rows = series.flatMap((one) => one.rows).slice(0, MOST_ROWS_OFFERED);
  return [...groups, ...rows.map((row) => ({ k: row.k, n: row.n, name: rowName(row), group: row.group }))].filter(
    ({ n }) => n > 0,
  );
}

/** k and n: typed, picked from the table in the preview, or read from the selected row. */
export function CountsPicker({
  value,
  onChange,
}: {
  value: PickedCounts;
  onChange(value: PickedCounts): void;
}): ReactElement {
  const { workbook, table } = usePane();
  const action = useAction();
  const offered = useMemo(() => (table ? offeredSamples(table) : []), [table]);
  const picked = offered.findIndex(({ name, k, n }) => name === value.name && `${k}/${n}` === `${value.k}/${value.n}`);
  const choices = offered.map((sample, index): Choice => [String(index), `${sample.name} (${countsText(sample)})`]);

  async function readRow(task: Task): Promise<string> {
    const sample = await readSelectedCounts(workbook, table?.recipe, task);
    onChange(toCountsForm(sample));
    return `Took ${sample.origin}.`;
  }
  function pick(index: string): void {
    const sample = offered[Number(index)];
    onChange(sample ? { ...sample, ...toCountsForm(sample) } : { k: value.k, n: value.n });
  }

  return (
    <>
      {offered.length > 0 && (
        <SelectField
          label="From the table"
          choices={[["-1", "Typed counts"], ...choices]}
          value={String(picked)}
          onChange={pick}
        />
      )}
      <CountsFields value={value} onChange={({ k, n }) => onChange({ k, n })} />
      <Buttons>
        <Button size="small" onClick={() => action.run(readRow)}>
          Use the selected row
        </Button>
      </Buttons>
      <ActionStatus action={action} />
    </>
  );
}
