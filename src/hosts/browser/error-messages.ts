import {
  SetRangeValuesMutation,
  SheetsSelectionsService,
  type ISetRangeValuesMutationParams,
} from "@univerjs/preset-sheets-core";
import { ObjectMatrix } from "@univerjs/presets";
import { isErrorCell } from "../../data";
import type { Book } from "./book";

const GENERAL_MESSAGES: Record<string, string> = {
  "#NAME?": "A name is misspelt, a word lacks its quotation marks, or a range runs past the end of its sheet.",
  "#SPILL!":
    "The result needs more cells than are free below and to the right. Clear them, or give a range such as " +
    "B2:B100 in place of a whole column.",
  "#REF!": "The formula refers to cells or a sheet that have been deleted.",
};

/** Calls back with the reason for the error in the selected cell, or with "" when it has none. */
export function explainSelectedError(book: Book, show: (message: string) => void): void {
  // Univer merges a new result into its cell, where the last one's message would otherwise remain.
  book.commands.beforeCommandExecuted(({ id, params }, options) => {
    if (id !== SetRangeValuesMutation.id || !options?.applyFormulaCalculationResult) return;
    new ObjectMatrix((params as ISetRangeValuesMutationParams).cellValue).forValue((_row, _column, cell) => {
      if (cell) cell.custom ??= null;
    });
  });
  const update = async (): Promise<void> => {
    await book.calculated();
    show(selectedError(book));
  };
  book.onSelection(update);
  book.onChange(update);
}

function selectedError(book: Book): string {
  const primary = book.injector.get(SheetsSelectionsService).getCurrentLastSelection()?.primary;
  if (!primary) return "";
  const { startRow: row, startColumn: column } = primary;
  const sheet = book.model.getActiveSheet();
  const value = book.valueAt(sheet, row, column);
  if (!isErrorCell(value)) return "";
  const own = sheet.getCellRaw(row, column);
  const result = book.spiltAt(sheet, row, column) ?? (own?.f || own?.si ? own : undefined);
  const message = result?.custom?.message || GENERAL_MESSAGES[value.error];
  return message ? `${value.error} ${message}` : "";
}
