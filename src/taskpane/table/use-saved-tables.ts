import { useCallback } from "react";
import { loadSlots, type Slot } from "../../workbook/output/saved-tables";
import { useComputed } from "../components/use-computed";
import { usePane } from "../context";

export interface SavedTables {
  slots: Slot[];
  error?: unknown;
}

/** Read again after each job and each change of sheet, which is how a rename or a deletion comes to light. */
export function useSavedTables(activeSheetId: string | undefined, isBusy: boolean): SavedTables {
  const { workbook } = usePane();
  const { value, error } = useComputed(
    // eslint-disable-next-line react-hooks/exhaustive-deps -- the last two are the reasons to read again
    useCallback(() => loadSlots(workbook), [workbook, activeSheetId, isBusy]),
    !isBusy,
  );
  return { slots: value ?? [], error };
}
