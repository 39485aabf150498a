import { createContext, useContext } from "react";
import type { ResultTable } from "../tables";
import type { Workbook } from "../workbook/workbook";
import type { SettingsForm } from "./settings-form";

/** What the tabs share. */
export interface Pane {
  workbook: Workbook;
  dark: boolean;
  settings: SettingsForm;
  setSettings(settings: SettingsForm): void;
  /** The table in the preview, whose rows the other tabs offer. */
  table?: ResultTable;
  setTable(table: ResultTable | undefined): void;
}

export const PaneContext = createContext<Pane | null>(null);

export function usePane(): Pane {
  return useContext(PaneContext) as Pane;
}
