import { type ReactElement, useRef, useState } from "react";
import { isOnSheet } from "../../workbook/source/source";
import { FileInput } from "../components/file-button";
import { type Action, useAction } from "../components/use-action";
import { usePane } from "../context";
import type { Draft } from "./draft";
import { openFiles, readSelection } from "./jobs/data-jobs";
import { StartScreen } from "./start-screen";
import { DEFAULT_OUTPUT } from "./steps/sheet-step";
import { type Tab, TabContext, type View } from "./tab-context";
import { useDraft } from "./use-draft";
import { useSavedTables } from "./use-saved-tables";
import { Workbench } from "./workbench";

export function TableTab({ isShown }: { isShown: boolean }): ReactElement {
  const pane = usePane();
  const runner = useAction();
  const state = useDraft(runner.isBusy || !isShown);
  // A job may bring another sheet to the front, and must not end with the last one's Refresh on offer.
  const action: Action = {
    ...runner,
    run: (job) => runner.run((task, questions) => job(task, questions).finally(state.findActiveSheet)),
  };
  const { draft } = state;
  const saved = useSavedTables(state.activeSheetId, action.isBusy);
  const [output, setOutput] = useState(DEFAULT_OUTPUT);
  const [view, setView] = useState<View>("Figure");
  // A file that did not open can be tried again with a header row or range, until the form has other data.
  const [tried, setTried] = useState<{ files: File[]; over?: Draft["found"] }>();

  const source = draft?.found.source;
  const openFile =
    source && !isOnSheet(source) ? { files: source.file.files, reading: source.file.options } : undefined;
  const run: Tab["run"] = (job) =>
    action.run(async (task, questions) => {
      const { TableJobs } = await import("./jobs/table-jobs");
      return job(new TableJobs(pane, state, task, questions));
    });

  const picker = useRef<HTMLInputElement>(null);
  function open(files: File[]): void {
    setTried({ files, over: draft?.found });
    action.run(openFiles(state, files));
  }

  const tab: Tab = {
    ...{ action, saved, run, view, setView },
    state: {
      ...state,
      change(fields) {
        action.dismiss();
        state.change(fields);
      },
    },
    chosenFile: tried && tried.over === draft?.found ? { files: tried.files, reading: {} } : openFile,
    chooseFiles: () => void (action.isBusy || picker.current?.click()),
    chooseSelection() {
      setTried(undefined);
      action.run(readSelection(pane.workbook, state));
    },
    load: (slot) =>
      run(async (jobs) => {
        const word = await jobs.load(slot);
        const { mode, chart, picture, beside } = slot.table;
        const figureAs = chart && pane.workbook.setChart ? "chart" : chart || picture || beside ? "picture" : "none";
        setOutput({ mode, figureAs });
        return word;
      }),
  };
  return (
    <TabContext value={tab}>
      {draft ? <Workbench key={draft.edition} draft={draft} output={output} setOutput={setOutput} /> : <StartScreen />}
      {/* It stands apart, because the screen can change while the dialog is open. */}
      <FileInput ref={picker} label="Catalogue file" multiple onChoose={open} />
    </TabContext>
  );
}
