import { Button, Radio, RadioGroup, Text } from "@fluentui/react-components";
import { type ReactElement, useRef } from "react";
import { counted, grouped } from "../../data";
import { locateSource } from "../../workbook/source/locate";
import { describeSource } from "../../workbook/source/source";
import type { Task } from "../../workbook/task";
import { CheckField } from "../components/fields";
import { Buttons, Hint, Section } from "../components/layout";
import { Problem } from "../components/notice";
import type { Action } from "../components/use-action";
import { usePane } from "../context";
import type { TableForm } from "./form";
import type { DraftState } from "./use-draft";

export function DataSection({ state, action }: { state: DraftState; action: Action }): ReactElement {
  const { workbook } = usePane();
  const { draft, data, adopt } = state;
  const picker = useRef<HTMLInputElement>(null);
  const source = (data ?? draft)?.found.source;

  async function readSelection(task: Task): Promise<void> {
    adopt(await locateSource(workbook, await workbook.selection(), task));
  }

  async function open(file: File, task: Task): Promise<string> {
    const { importFile } = await import("../../workbook/output/import-file");
    const imported = await importFile(workbook, file, ({ message, choices }) => action.ask([message], choices), task);
    adopt(imported.found);
    return [imported.summary, ...imported.found.notes].join(" ");
  }

  return (
    <Section title="Data">
      {source ? (
        <Text>
          {describeSource(source)} · {counted(source.lastRow - source.firstRow + 1, "row")}
        </Text>
      ) : (
        <Hint>Select counts (k and n) or a catalogue with one row per object. One cell of it is enough.</Hint>
      )}
      <Buttons>
        <Button size="small" disabledFocusable={action.isBusy} onClick={() => action.run(readSelection)}>
          Use selection
        </Button>
        <Button size="small" disabledFocusable={action.isBusy} onClick={() => picker.current?.click()}>
          Open a file…
        </Button>
        <input
          ref={picker}
          type="file"
          hidden
          aria-label="Catalogue file"
          onChange={({ currentTarget: input }) => {
            const file = input.files?.[0];
            // Otherwise choosing the same file again would raise no event.
            input.value = "";
            if (file) action.run((task) => open(file, task));
          }}
        />
      </Buttons>
      <Problem error={state.problem} />
      {draft && (draft.includeHidden || (data?.hidden.length ?? 0) > 0) && (
        <CheckField
          label={`Include hidden rows${data ? ` (${grouped(data.hidden.length)})` : ""}`}
          value={draft.includeHidden}
          onChange={(includeHidden) => state.update({ includeHidden })}
        />
      )}
      {draft && (
        <RadioGroup
          aria-label="Each row is"
          layout="horizontal"
          style={{ margin: "-4px -8px" }}
          value={draft.form.kind}
          onChange={(_, { value }) => state.change({ kind: value as TableForm["kind"] })}
        >
          <Radio value="counts" label="Counts" />
          <Radio value="catalogue" label="One row per object" />
        </RadioGroup>
      )}
    </Section>
  );
}
