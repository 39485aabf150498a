import { useCallback, useEffect, useMemo, useRef, useState } from "react";
import { isBlank } from "../../data";
import { holds } from "../../workbook/blocks";
import { loadSlots } from "../../workbook/output/saved-tables";
import { isOneCell, locateSource, relocateSource } from "../../workbook/source/locate";
import { type FoundSource, isOnSheet, sourceBlock } from "../../workbook/source/source";
import { SourceData } from "../../workbook/source/source-data";
import { Task } from "../../workbook/task";
import type { Selection, Sheet } from "../../workbook/workbook";
import { type Computed, useComputed } from "../components/use-computed";
import { usePane } from "../context";
import { adopted, type Draft, type Loaded, namesIn } from "./draft";
import type { ChangeForm } from "./form/form";
import { formColumns } from "./form/form-columns";

export interface DraftState {
  draft?: Draft;
  /** Undefined while it is being opened. */
  data?: SourceData;
  /** With those of joined tables. */
  columnNames: readonly string[];
  problem?: unknown;
  activeSheetId?: string;
  /** Brings that up to date now, ahead of the spreadsheet's event. */
  findActiveSheet(): Promise<void>;
  change: ChangeForm;
  update(change: Partial<Draft>): void;
  adopt(found: FoundSource, loaded?: Loaded): void;
}

/** Milliseconds for a drag or a burst of edits to end. */
const SETTLING_TIME = 250;

/** Follows the selection and the source's cells. It keeps off result sheets, and off everything while paused. */
export function useDraft(isPaused: boolean): DraftState {
  const { workbook } = usePane();
  const [draft, setDraft] = useState<Draft>();
  const [problem, setProblem] = useState<unknown>();
  const [activeSheetId, setActiveSheetId] = useState<string>();
  const [revision, setRevision] = useState(0);

  const { found, others, includeHidden = false } = draft ?? {};
  const { stack, join } = draft?.form ?? {};
  const needed = useRef<string[]>([]);
  const opened: Computed<SourceData | undefined> = useComputed(
    useCallback(
      async (task) => {
        if (!found || !others) return undefined;
        const tables = [found, ...others];
        for (const [index, { source }] of revision > 0 ? tables.entries() : []) {
          const own = needed.current.filter((name) => source.columns.some((column) => column.name === name));
          tables[index] = await relocateSource(workbook, source, own, task);
        }
        return SourceData.open(workbook, tables[0], includeHidden, tables.slice(1), { stack, join });
      },
      [workbook, found, others, stack, join, includeHidden, revision],
    ),
  );
  const data = opened.isStale ? undefined : opened.value;
  const columnNames = useMemo(
    () => data?.columnNames ?? [...new Set(namesIn(found && others ? [found, ...others] : []))],
    [data, found, others],
  );

  const adopt = useCallback((next: FoundSource, loaded?: Loaded) => {
    setDraft((old) => adopted(old, next, loaded));
    // The other tables that a form keeps may have been edited since they were found.
    setRevision((old) => (loaded || latest.current.sheetIds.length < 2 ? 0 : old));
    setProblem(undefined);
  }, []);

  // A table's recipe is saved before its sheet comes to the front, so one look at each sheet is enough.
  const resultSheets = useRef(new Map<string, boolean>());
  async function isResultSheet({ id }: Sheet): Promise<boolean> {
    const isResult =
      resultSheets.current.get(id) ??
      (await loadSlots(workbook)).some((slot) => "table" in slot && !slot.table.beside && slot.sheet?.id === id);
    resultSheets.current.set(id, isResult);
    return isResult;
  }

  async function isWorthFollowing(selection: Selection): Promise<boolean> {
    if (draft?.isPinned || (await isResultSheet(selection.sheet))) return false;
    if (!draft || !isOneCell(selection)) return true;
    const { source } = data?.found ?? draft.found;
    const [cell] = selection.blocks;
    const isOnItsSheet = isOnSheet(source) && selection.sheet.id === source.sheet.id;
    if (isOnItsSheet && holds(sourceBlock(source), cell.row, cell.column)) return false;
    return !isBlank((await workbook.read(selection.sheet.id, cell))[0][0]);
  }

  async function follow(signal: AbortSignal): Promise<void> {
    const selection = await workbook.selection();
    setActiveSheetId(selection.sheet.id);
    if (isPaused) return;
    if (await isWorthFollowing(selection)) {
      const next = await locateSource(workbook, selection, new Task(signal));
      // The user may have begun on the form, or pressed a button, while the sheet was being read.
      if (!signal.aborted && !latest.current.isHeld) adopt(next);
    } else if (await data?.hasOtherRowsHidden()) {
      // Not every Excel raises an event for a filter.
      setRevision((count) => count + 1);
    }
  }

  const tables = draft ? [draft.found, ...draft.others] : [];
  const sheetIds = tables.flatMap(({ source }) => (isOnSheet(source) ? source.sheet.id : []));
  const now = { follow, sheetIds, hasData: draft !== undefined, isHeld: isPaused || (draft?.isPinned ?? false) };
  const latest = useRef(now);
  useEffect(() => {
    latest.current = now;
    needed.current = draft ? formColumns(draft.form, columnNames) : [];
  });

  useEffect(() => {
    let timer: ReturnType<typeof setTimeout>;
    let editTimer: ReturnType<typeof setTimeout>;
    let controller = new AbortController();
    function onSelection(): void {
      clearTimeout(timer);
      controller.abort();
      const { signal } = (controller = new AbortController());
      // Where there are data already, a selection that makes no table is just a click.
      const report = (error: unknown): void => void (!signal.aborted && !latest.current.hasData && setProblem(error));
      timer = setTimeout(() => latest.current.follow(signal).catch(report), SETTLING_TIME);
    }
    onSelection();
    const stop = workbook.watch((event) => {
      if (event.kind === "selection" || !latest.current.hasData) return onSelection();
      if (!latest.current.sheetIds.includes(event.sheetId)) return;
      clearTimeout(editTimer);
      editTimer = setTimeout(() => setRevision((count) => count + 1), SETTLING_TIME);
    });
    return () => {
      stop();
      controller.abort();
      [timer, editTimer].forEach(clearTimeout);
    };
  }, [workbook]);

  // Excel refuses while a cell is being edited. That must not fail a job, and the event will follow anyway.
  const findActiveSheet = (): Promise<void> =>
    workbook.selection().then(
      ({ sheet }) => setActiveSheetId(sheet.id),
      () => undefined,
    );
  const update = (change: Partial<Draft>): void => setDraft((old) => old && { ...old, ...change });
  const change: ChangeForm = (fields) =>
    setDraft((old) => old && { ...old, form: { ...old.form, ...fields }, isOwn: true, isPinned: true });
  return {
    draft,
    data,
    columnNames,
    problem: problem ?? (opened.isStale ? undefined : opened.error),
    activeSheetId,
    findActiveSheet,
    change,
    update,
    adopt,
  };
}
