import { Button } from "@fluentui/react-components";
import { lazy, type ReactElement, Suspense, useCallback, useEffect, useState } from "react";
import { quoted } from "../../data";
import { describeAccounting, neededColumns, type ResultTable } from "../../tables";
import { buildOnNewSheet, prepareTable } from "../../workbook/output/build";
import { type ClashAnswer, refreshTable } from "../../workbook/output/refresh";
import { forgetTable, type Slot } from "../../workbook/output/saved-tables";
import { relocateSource } from "../../workbook/source/locate";
import type { SourceData } from "../../workbook/source/source-data";
import type { Task } from "../../workbook/task";
import type { Sheet } from "../../workbook/workbook";
import type { OutputMode } from "../../writers/sheet/layout";
import { ActionStatus } from "../components/action-status";
import { CheckField, type Choice, SelectField } from "../components/fields";
import { Page, Section } from "../components/layout";
import { SettingsFields } from "../components/settings-fields";
import { useAction } from "../components/use-action";
import { useComputed } from "../components/use-computed";
import { usePane } from "../context";
import { toIntervalSettings, toSettingsForm } from "../settings-form";
import { CatalogueForm } from "./catalogue-form";
import { CountsForm } from "./counts-form";
import { DataSection } from "./data-section";
import { type ChangeForm, recipeFields, type TableForm, toRecipe } from "./form";
import { Preview } from "./preview";
import { SavedList, type SlotCommands } from "./saved-list";
import { type Draft, useDraft } from "./use-draft";
import { useSavedTables } from "./use-saved-tables";

const Publish = lazy(async () => ({ default: (await import("./publish")).Publish }));

const MODES: Choice<OutputMode>[] = [
  ["values", "Values"],
  ["live", "Live BINOMCI formulas"],
  ["plain", "Plain Excel formulas"],
];

const MODE_HINTS: Record<OutputMode, string> = {
  values: "Opens anywhere. Refresh brings it up to date.",
  live: "Follows k and n as they change. Needs BinomCI.",
  plain: "Follows k and n as they change, without BinomCI.",
};

const CLASH_CHOICES: { value: ClashAnswer; label: string }[] = [
  { value: "new-sheet", label: "Use a new sheet" },
  { value: "overwrite", label: "Refresh here anyway" },
];

function closingWord(verb: string, sheet: Sheet, { accounting, warnings }: ResultTable): string {
  const pointer = warnings.length > 0 ? " See the warnings above the table." : "";
  return `${verb} ${quoted(sheet.name)}. ${describeAccounting(accounting)}${pointer}`;
}

export function TableTab({ isShown }: { isShown: boolean }): ReactElement {
  const { workbook, settings, setSettings, share } = usePane();
  const action = useAction();
  const state = useDraft(action.isBusy || !isShown);
  const { draft, data, activeSheetId } = state;
  const saved = useSavedTables(activeSheetId, action.isBusy);
  const change: ChangeForm = (fields) => {
    action.dismiss();
    state.change(fields);
  };
  const [mode, setMode] = useState<OutputMode>("values");
  const [hasChart, setHasChart] = useState(false);
  const [axes, setAxes] = useState({ logX: false, logY: false });

  const form = draft?.form;
  const preview = useComputed(
    useCallback(
      async (task) => (data as SourceData).tabulate(toRecipe(form as TableForm, toIntervalSettings(settings)), task),
      [data, form, settings],
    ),
    data !== undefined && !action.isBusy,
  );
  const table = state.problem ? undefined : preview.value;
  useEffect(() => share({ table, tabulate: table && data?.tabulate.bind(data) }), [table, data, share]);

  async function build({ found, form, includeHidden }: Draft, task: Task): Promise<string> {
    const recipe = toRecipe(form, toIntervalSettings(settings));
    const job = { recipe, source: found.source, includeHidden, mode, chart: hasChart ? axes : undefined };
    const prepared = await prepareTable(workbook, job, task);
    const sheet = await buildOnNewSheet(workbook, prepared, task);
    state.update({ isPinned: false });
    return closingWord("Built", sheet, prepared.table);
  }

  const commands: SlotCommands = {
    refresh: ({ key }) =>
      action.run(async (task) => {
        const ask = (clashes: string[]): Promise<ClashAnswer> =>
          action.ask(clashes, CLASH_CHOICES) as Promise<ClashAnswer>;
        const { sheet, prepared } = await refreshTable(workbook, key, ask, task);
        return closingWord("Refreshed", sheet, prepared.table);
      }),
    load: ({ table: stored }) =>
      action.run(async (task) => {
        const fields = recipeFields(stored.recipe);
        // If its data are gone the recipe goes to the data now chosen, so that it is not lost with them.
        const found = await relocateSource(workbook, stored.source, neededColumns(stored.recipe), task).catch(
          (error: unknown) => draft?.found ?? Promise.reject(error),
        );
        state.adopt(found, fields);
        state.update({ includeHidden: stored.includeHidden });
        setSettings(toSettingsForm(stored.recipe));
        setMode(stored.mode);
        setHasChart(stored.chart !== undefined);
        if (stored.chart) setAxes(stored.chart);
        return found === draft?.found
          ? "The recipe's own data were not found, so it is set on the data above."
          : undefined;
      }),
    forget: ({ key }) => action.run(() => forgetTable(workbook, key)),
  };

  const footer = (
    <>
      <ActionStatus action={action} />
      <Button
        appearance="primary"
        disabledFocusable={!draft || action.isBusy}
        onClick={() => draft && action.run((task) => build(draft, task))}
      >
        Build table
      </Button>
    </>
  );
  const isInFront = (slot: Slot): boolean => slot.sheet !== undefined && slot.sheet.id === activeSheetId;
  const columns = draft?.found.source.columns.map(({ name }) => name) ?? [];
  return (
    <Page footer={footer}>
      <SavedList title="This sheet" slots={saved.slots.filter(isInFront)} commands={commands} />
      <DataSection state={state} action={action} />
      {draft && (
        <>
          {draft.form.kind === "counts" ? (
            <CountsForm form={draft.form} change={change} columns={columns} />
          ) : (
            <CatalogueForm form={draft.form} change={change} columns={columns} found={draft.found} data={data} />
          )}
          <Section title="Interval">
            <SettingsFields />
          </Section>
          {!state.problem && <Preview preview={preview} change={change} />}
          <Section title="New sheet">
            <SelectField label="Write" choices={MODES} hint={MODE_HINTS[mode]} value={mode} onChange={setMode} />
            {workbook.setChart && <CheckField label="Add a chart" value={hasChart} onChange={setHasChart} />}
          </Section>
          <Suspense>
            <Publish table={table} axes={axes} onAxes={setAxes} />
          </Suspense>
        </>
      )}
      <SavedList
        title="Saved tables"
        slots={saved.slots.filter((slot) => !isInFront(slot))}
        error={saved.error}
        commands={commands}
      />
    </Page>
  );
}
