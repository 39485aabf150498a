import { forWorksheet, type Invocation, type WorksheetFunction } from "./call";
import * as comparisons from "./worksheet/comparisons";
import * as diagnostics from "./worksheet/diagnostics";
import * as fits from "./worksheet/fits";
import * as intervals from "./worksheet/intervals";
import * as tables from "./worksheet/tables";

export type { Invocation, WorksheetFunction };

/** Every function of the BINOMCI namespace by its id. Calling one needs the `CustomFunctions.Error` global. */
export const WORKSHEET_FUNCTIONS: Record<string, WorksheetFunction> = Object.fromEntries(
  Object.entries({ ...intervals, ...tables, ...diagnostics, ...comparisons, ...fits }).map(([id, calculate]) => [
    id,
    forWorksheet(calculate),
  ]),
);
