import { createContext, useContext } from "react";
import type { Recipe, ResultTable } from "../tables";
import type { Task } from "../workbook/task";
import type { Workbook } from "../workbook/workbook";
import type { SettingsForm } from "./settings-form";

/** What the Table tab offers the others. */
export interface SharedTable {
  /** The table in the preview. */
  table?: ResultTable;
  /** Carries out another recipe on the data of `table`. */
  tabulate?(recipe: Recipe, task: Task): Promise<ResultTable>;
}

/** What the tabs share. */
export interface Pane extends SharedTable {
  workbook: Workbook;
  dark: boolean;
  settings: SettingsForm;
  setSettings(settings: SettingsForm): void;
  share(shared: SharedTable): void;
}

export const PaneContext = createContext<Pane | null>(null);

export function usePane(): Pane {
  return useContext(PaneContext) as Pane;
}
