import type { Workbook } from "../../taskpane/workbook";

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

/** Subscribes to Excel once, for as long as the page lives, and shares the events among the listeners of the moment. */
export function createWatch(): Workbook["watch"] {
  const listeners = new Set<Listener>();
  let subscription: Promise<void> | undefined;
  return (listener) => {
    listeners.add(listener);
    subscription ??= subscribe((event) => [...listeners].forEach((each) => each(event))).catch((error: unknown) => {
      console.warn("BinomCI cannot follow the selection.", error);
      subscription = undefined;
    });
    return () => void listeners.delete(listener);
  };
}
