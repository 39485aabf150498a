import type { SheetPlan } from "../writers/sheet/plan";

export const XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

/** The writer is loaded only when it is first needed. */
export async function exportSheets(sheets: { name: string; plan: SheetPlan }[]): Promise<Uint8Array> {
  const { writeXlsx } = await import("../writers/xlsx");
  return writeXlsx(sheets);
}
