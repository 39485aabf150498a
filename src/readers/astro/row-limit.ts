import { grouped } from "../../data";

/** VizieR stops at 50 rows unless told otherwise, which would pass for a small sample. */
export function rowLimitNote(rowCount: number): string {
  return `The table has ${grouped(rowCount)} rows, which was the query's limit, so the catalogue may have more.`;
}
