import type { Cell } from "../../data";
import type { TableKind } from "../../readers/table-file";
import { exampleCatalogue } from "../example-catalogue";
import type { FoundSource, SheetSource } from "../source/source";
import type { Task } from "../task";
import type { Workbook } from "../workbook";
import { addDataSheet } from "./import-file";

/** examples/counts.csv holds the same rows. */
const COUNTS: Cell[][] = [
  ["z", "barred", "total"],
  [0.1, 61, 148],
  [0.3, 34, 96],
  [0.5, 15, 57],
  [0.7, 6, 31],
  [0.9, 2, 16],
  [1.1, 0, 9],
];

/** Puts made-up data on a new sheet, whose name says that they are. */
export function addExample(workbook: Workbook, kind: TableKind, task: Task): Promise<FoundSource<SheetSource>> {
  const rows = kind === "counts" ? COUNTS : exampleCatalogue();
  return addDataSheet(workbook, `Made-up ${kind}`, rows, task);
}
