import { useCallback, useState } from "react";
import { useComputed } from "../components/use-computed";
import { usePane } from "../context";
import { loadSlots, type SavedTable, type Slot } from "../output/saved-tables";
import { findSheet } from "../sheets";
import type { Sheet } from "../workbook";

export interface SavedTables {
  /** Each with its result sheet as it is now named, unless that has been deleted. */
  slots: (Slot & { sheet?: Sheet })[];
  error?: unknown;
  reload(): void;
}

export type UsableSlot = { key: string; table: SavedTable; sheet?: Sheet };

export function useSavedTables(): SavedTables {
  const { workbook } = usePane();
  const [revision, setRevision] = useState(0);
  const { value, error } = useComputed(
    useCallback(async () => {
      const [slots, sheets] = [await loadSlots(workbook), await workbook.sheets()];
      return {
        revision,
        slots: slots.map((slot) => ("table" in slot ? { ...slot, sheet: findSheet(sheets, slot.table.sheet) } : slot)),
      };
    }, [workbook, revision]),
  );
  return { slots: value?.slots ?? [], error, reload: useCallback(() => setRevision((count) => count + 1), []) };
}
