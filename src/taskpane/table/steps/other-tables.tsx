import { Button } from "@fluentui/react-components";
import { type ReactElement, useCallback, useState } from "react";
import { namesColumn } from "../../../data/names";
import { locateOnSheet } from "../../../workbook/source/locate";
import { toOtherTable } from "../../../workbook/source/other-tables";
import { describeSource, type FoundSource, isOnSheet } from "../../../workbook/source/source";
import { type Choice, ColumnField, SelectField, without } from "../../components/fields";
import { FileButton } from "../../components/file-button";
import { IconButton } from "../../components/icon-button";
import { Buttons, Columns, Group, Hint, WithButton } from "../../components/layout";
import { useComputed } from "../../components/use-computed";
import { usePane } from "../../context";
import type { Draft } from "../draft";
import { useTab } from "../tab-context";
import { useColumns } from "../use-columns";

/** Asks how a further table is to be added: by a key, or under the rows. */
function Combining({
  draft: { form, others },
  table,
  onDone,
}: {
  draft: Draft;
  table: FoundSource;
  onDone(): void;
}): ReactElement {
  const { state } = useTab();
  const { columnNames } = useColumns();
  const theirs = table.source.columns.map(({ name }) => name);
  const [on, setOn] = useState(columnNames.find((name) => namesColumn(theirs, name)) ?? "");
  const [other, setOther] = useState(theirs.find((name) => namesColumn([name], on)) ?? "");

  function join(): void {
    state.update({ others: [...others, table] });
    state.change({
      join: [...form.join, { ...toOtherTable(table.source), on, other: other === on ? undefined : other }],
    });
    onDone();
  }

  function stack(): void {
    const at = form.stack.length;
    state.update({ others: [...others.slice(0, at), table, ...others.slice(at)] });
    state.change({ stack: [...form.stack, toOtherTable(table.source)] });
    onDone();
  }

  return (
    <Group label="The table to add">
      <Hint>Join {describeSource(table.source)} to add its columns, matched by a key. Stack it to add its rows.</Hint>
      <Columns fromTop>
        <ColumnField label="Key here" columns={columnNames} value={on} onChange={setOn} />
        <ColumnField label="Key there" columns={theirs} value={other} onChange={setOther} />
      </Columns>
      <Buttons>
        <Button
          size="small"
          disabledFocusable={!namesColumn(columnNames, on) || !namesColumn(theirs, other)}
          onClick={join}
        >
          Join
        </Button>
        <Button size="small" onClick={stack}>
          Stack
        </Button>
        <Button size="small" onClick={onDone}>
          Cancel
        </Button>
      </Buttons>
    </Group>
  );
}

export function OtherTables({ draft }: { draft: Draft }): ReactElement {
  const { workbook } = usePane();
  const { state, action } = useTab();
  const { form, others } = draft;
  const [pending, setPending] = useState<FoundSource>();
  const { value: sheets = [] } = useComputed(
    // eslint-disable-next-line react-hooks/exhaustive-deps -- a new sheet comes to the front, which is when to look again
    useCallback(() => workbook.sheets(), [workbook, state.activeSheetId]),
  );
  const { source } = draft.found;
  const otherSheets = sheets.filter(({ id }) => !isOnSheet(source) || id !== source.sheet.id);
  const chosenId = pending && isOnSheet(pending.source) ? pending.source.sheet.id : "";

  function remove(index: number): void {
    state.update({ others: without(others, index) });
    state.change({ stack: without(form.stack, index), join: without(form.join, index - form.stack.length) });
  }

  const addSheet = (id: string): void =>
    action.run(async (task) => {
      const sheet = sheets.find((each) => each.id === id);
      setPending(sheet && (await locateOnSheet(workbook, sheet, task)));
    });
  const addFile = (files: File[]): void =>
    action.run(async (task, questions) => {
      const { openFileSource } = await import("../../../workbook/source/file-source");
      setPending(await openFileSource(files, {}, questions, task));
    });

  return (
    <>
      {others.map((table, index) => {
        const [name, join] = [describeSource(table.source), form.join[index - form.stack.length]];
        return (
          <WithButton key={index}>
            <Hint>
              {join ? `Joined: ${name}, on ${join.on}${join.other ? ` = ${join.other}` : ""}` : `Stacked: ${name}`}
            </Hint>
            <IconButton icon="remove" label={`Remove ${name}`} onClick={() => remove(index)} />
          </WithButton>
        );
      })}
      <WithButton>
        <SelectField
          label="Another sheet"
          choices={[["", "Choose…"], ...otherSheets.map(({ id, name }): Choice => [id, name])]}
          value={chosenId}
          onChange={addSheet}
        />
        <FileButton label="File to join or stack" multiple isDisabled={action.isBusy} onChoose={addFile}>
          Or a file…
        </FileButton>
      </WithButton>
      {pending && (
        <Combining
          key={describeSource(pending.source)}
          draft={draft}
          table={pending}
          onDone={() => setPending(undefined)}
        />
      )}
    </>
  );
}
