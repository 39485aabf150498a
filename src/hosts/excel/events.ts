import type { Workbook } from "../../workbook/workbook";

type Listener = Parameters<Workbook["watch"]>[0];

function subscribe(notify: Listener): Promise<void> {
  // The pane may open while a cell is being edited, and nobody is waiting for this request.
  return Excel.run({ delayForCellEdit: true }, async ({ workbook: { worksheets } }) => {
    const moved = async (): Promise<void> => notify({ kind: "selection" });
    const edited = async (event: { worksheetId: string }): Promise<void> =>
      notify({ kind: "edit", sheetId: event.worksheetId });
    worksheets.onSelectionChanged.add(moved);
    worksheets.onActivated.add(moved);
    worksheets.onChanged.add(edited);
    worksheets.onRowSorted.add(edited);
    worksheets.onRowHiddenChanged.add(edited);
    worksheets.onDeleted.add(edited);
  });
}

/**
 * The page lives on for the functions while the pane is closed, and would read the data at every click for a preview
 * that nobody sees. So events wait, one of each kind, until the pane is back.
 */
function whileInSight(notify: Listener): Listener {
  const waiting = new Map<string, Parameters<Listener>[0]>();
  let isClosed = false;

  function release(): void {
    if (isClosed || document.hidden || window.innerWidth === 0) return;
    const events = [...waiting.values()];
    waiting.clear();
    for (const event of events) notify(event);
  }

  function setClosed(closed: boolean): void {
    isClosed = closed;
    release();
  }

  Office.addin
    .onVisibilityModeChanged(({ visibilityMode }) => setClosed(visibilityMode === Office.VisibilityMode.hidden))
    .catch((error: unknown) => console.warn("BinomCI cannot tell when its pane is closed.", error));
  // Whatever Excel last said, a pane that is in use is open.
  for (const use of ["pointerover", "focusin"]) document.addEventListener(use, () => setClosed(false));
  document.addEventListener("visibilitychange", release);
  window.addEventListener("resize", release);
  return (event) => {
    waiting.set(JSON.stringify(event), event);
    release();
  };
}

/** Subscribes to Excel once, for as long as the page lives, and shares the events among the listeners of the moment. */
export function createWatch(): Workbook["watch"] {
  const listeners = new Set<Listener>();
  const notify = whileInSight((event) => [...listeners].forEach((listener) => listener(event)));
  let subscription: Promise<void> | undefined;
  return (listener) => {
    listeners.add(listener);
    subscription ??= subscribe(notify).catch((error: unknown) => {
      console.warn("BinomCI cannot follow the selection.", error);
      subscription = undefined;
    });
    return () => void listeners.delete(listener);
  };
}
