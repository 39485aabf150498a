import { useCallback, useEffect, useRef, useState } from "react";
import { isBlank } from "../../data";
import { holds } from "../../workbook/blocks";
import { loadSlots } from "../../workbook/output/saved-tables";
import { isOneCell, locateSource, relocateSource } from "../../workbook/source/locate";
import { type FoundSource, sourceBlock } from "../../workbook/source/source";
import { SourceData } from "../../workbook/source/source-data";
import { Task } from "../../workbook/task";
import type { Selection, Sheet } from "../../workbook/workbook";
import { type Computed, useComputed } from "../components/use-computed";
import { usePane } from "../context";
import { type ChangeForm, formColumns, guessForm, type TableForm } from "./form";

/** The table being set up: its source and its form. */
export interface Draft {
  found: FoundSource;
  form: TableForm;
  includeHidden: boolean;
  /** The user has changed the guessed form, so it is worth carrying over to other data with the same columns. */
  isOwn: boolean;
  /** There are changes that no built table has yet, which a stray click on the sheet must not sweep away. */
  isPinned: boolean;
}

export interface DraftState {
  draft?: Draft;
  /** Undefined while it is being read. */
  data?: SourceData;
  problem?: unknown;
  activeSheetId?: string;
  change: ChangeForm;
  update(change: Partial<Draft>): void;
  adopt(found: FoundSource, fields?: Partial<TableForm>): void;
}

/** Milliseconds for a drag or a burst of edits to end. */
const SETTLING_TIME = 250;

function adopted(old: Draft | undefined, found: FoundSource, fields?: Partial<TableForm>): Draft {
  const names = found.source.columns.map(({ name }) => name);
  const keepsForm = !fields && old?.isOwn && formColumns(old.form).every((name) => names.includes(name));
  const form = keepsForm ? old.form : { ...guessForm(found), ...fields };
  return { found, form, includeHidden: false, isOwn: Boolean(keepsForm || fields), isPinned: Boolean(fields) };
}

/** Follows the selection and the source's cells. It keeps off result sheets, and off everything while paused. */
export function useDraft(isPaused: boolean): DraftState {
  const { workbook } = usePane();
  const [draft, setDraft] = useState<Draft>();
  const [problem, setProblem] = useState<unknown>();
  const [activeSheetId, setActiveSheetId] = useState<string>();
  const [revision, setRevision] = useState(0);

  const [found, includeHidden] = [draft?.found, draft?.includeHidden ?? false];
  const needed = useRef<string[]>([]);
  const opened: Computed<SourceData | undefined> = useComputed(
    useCallback(
      async (task) => {
        if (!found) return undefined;
        const current = revision === 0 ? found : await relocateSource(workbook, found.source, needed.current, task);
        return SourceData.open(workbook, current, includeHidden);
      },
      [workbook, found, includeHidden, revision],
    ),
  );
  const data = opened.isStale ? undefined : opened.value;

  const adopt = useCallback((next: FoundSource, fields?: Partial<TableForm>) => {
    setDraft((old) => adopted(old, next, fields));
    setRevision(0);
    setProblem(undefined);
  }, []);

  // A table's recipe is saved before its sheet comes to the front, so one look at each sheet is enough.
  const resultSheets = useRef(new Map<string, boolean>());
  async function isResultSheet({ id }: Sheet): Promise<boolean> {
    const isResult = resultSheets.current.get(id) ?? (await loadSlots(workbook)).some((slot) => slot.sheet?.id === id);
    resultSheets.current.set(id, isResult);
    return isResult;
  }

  async function isWorthFollowing(selection: Selection): Promise<boolean> {
    if (draft?.isPinned || (await isResultSheet(selection.sheet))) return false;
    if (!draft || !isOneCell(selection)) return true;
    const { source } = data?.found ?? draft.found;
    const [cell] = selection.blocks;
    if (selection.sheet.id === source.sheet.id && holds(sourceBlock(source), cell.row, cell.column)) return false;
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

  const now = { follow, sheetId: found?.source.sheet.id, isHeld: isPaused || (draft?.isPinned ?? false) };
  const latest = useRef(now);
  useEffect(() => {
    latest.current = now;
    needed.current = draft ? formColumns(draft.form) : [];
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
      const report = (error: unknown): void => void (!signal.aborted && !latest.current.sheetId && setProblem(error));
      timer = setTimeout(() => latest.current.follow(signal).catch(report), SETTLING_TIME);
    }
    onSelection();
    const stop = workbook.watch((event) => {
      if (event.kind === "selection" || !latest.current.sheetId) return onSelection();
      if (event.sheetId !== latest.current.sheetId) return;
      clearTimeout(editTimer);
      editTimer = setTimeout(() => setRevision((count) => count + 1), SETTLING_TIME);
    });
    return () => {
      stop();
      controller.abort();
      [timer, editTimer].forEach(clearTimeout);
    };
  }, [workbook]);

  const update = (change: Partial<Draft>): void => setDraft((old) => old && { ...old, ...change });
  const change: ChangeForm = (fields) =>
    setDraft((old) => old && { ...old, form: { ...old.form, ...fields }, isOwn: true, isPinned: true });
  return {
    draft,
    data,
    problem: problem ?? (opened.isStale ? undefined : opened.error),
    activeSheetId,
    change,
    update,
    adopt,
  };
}
