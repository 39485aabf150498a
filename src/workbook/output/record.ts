import type { ResultTable } from "../../tables";
import { NewAnchors } from "../anchors";
import { anchorSource } from "../source/anchored-source";
import { isOnSheet } from "../source/source";
import type { SourceData } from "../source/source-data";
import type { Task } from "../task";
import type { Sheet, Workbook } from "../workbook";
import {
  type Footprint,
  freeSlotKey,
  SAVED_TABLE_VERSION,
  type SavedSource,
  saveTable,
  type TableJob,
} from "./saved-tables";

/** A table computed from its data as they are now. */
export interface ComputedTable {
  job: Omit<TableJob, "source" | "others">;
  data: SourceData;
  table: ResultTable;
  /** The slot of the saved table that it replaces. */
  key?: string;
}

/** What a build or a refresh has made. */
export interface Built {
  sheet: Sheet;
  table: ResultTable;
  /** For a sentence: the sheet's name in quotes, or the address of the columns beside the data. */
  where: string;
  /** What went wrong without harming the table. */
  warnings: string[];
}

/** Keeps the recipe in the workbook, with anchors on its data and its result, and a record of what was written. */
export async function recordTable(
  workbook: Workbook,
  { job, data, key }: ComputedTable,
  sheet: Sheet,
  footprintOf: (marks: NewAnchors) => Promise<Footprint>,
  task: Task,
): Promise<void> {
  const marks = new NewAnchors();
  const footprint = await footprintOf(marks);
  const read = await data.columnsRead(job.recipe, task);
  const saved: SavedSource[] = [];
  for (const [index, { source }] of [data.found, ...data.others].entries()) {
    saved.push(
      isOnSheet(source)
        ? await anchorSource(workbook, source, read[index], marks, task)
        : { fileName: source.fileName, options: source.file.options, ...(await source.file.fingerprint(task)) },
    );
  }
  const [source, ...others] = saved;
  const table = { ...job, source, others: others.length > 0 ? others : undefined, sheet, footprint };
  try {
    await workbook.addAnchors(marks.places);
    await saveTable(workbook, key ?? (await freeSlotKey(workbook)), { ...table, version: SAVED_TABLE_VERSION });
  } catch (error) {
    await workbook.removeAnchors(Object.keys(marks.places)).catch(() => undefined);
    throw error;
  }
}
