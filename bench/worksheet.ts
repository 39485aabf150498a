import { readFileSync } from "node:fs";
import path from "node:path";
import { DIST } from "./measure";

export type Cells = unknown[][];
export type WorksheetFunctions = Record<string, (...args: unknown[]) => Cells | Promise<Cells>>;

export class CellError {
  constructor(
    readonly code: string,
    readonly message: string,
  ) {}
}

/** The functions that dist/functions.js registers when it runs as Excel runs it. */
export function loadWorksheetFunctions(): WorksheetFunctions {
  const functions: WorksheetFunctions = {};
  const associate = (id: string, calculate: WorksheetFunctions[string]): unknown => (functions[id] = calculate);
  const script = readFileSync(path.join(DIST, "functions.js"), "utf8");
  new Function("CustomFunctions", script)({ associate, Error: CellError });
  return functions;
}

/** A range of one column. */
export function column<T>(rows: number, cell: (row: number) => T): T[][] {
  return Array.from({ length: rows }, (_, row) => [cell(row)]);
}
