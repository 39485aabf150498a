import { cellText } from "../../data";
import { addNote, cellsOf, declaredTable, type RowBlock } from "../rows";
import type { TableFile } from "../table-file";
import type { TextFile } from "../text/lines";
import { splitLine, splitRows } from "../text/split";
import { rowLimitNote } from "./row-limit";
import { rowsOfWidth, tableLines, typedColumn } from "./text-rows";

const NEXT_TABLE = /^#(Table|Column)\s/;

/** VizieR's tab-, semicolon- or bar-separated values: comments, names, units, dashes, rows. Undefined without dashes. */
export function openVizier(file: TextFile): TableFile | undefined {
  const { head, notes } = file;
  const top = head.findIndex((line) => line.trim() !== "" && !line.startsWith("#"));
  const dashes = head.slice(top + 1, top + 4).findIndex((line) => /^-[-\t;| ]*$/.test(line) && line.includes("--"));
  if (top < 0 || dashes < 0) return undefined;
  const dashesIndex = top + 1 + dashes;
  const namesIndex = Math.max(top, dashesIndex - 2);
  const dialect = { delimiter: /[\t;|]/.exec(head[dashesIndex])?.[0] ?? "\t", ignoreQuotes: true };
  const comments = head.slice(0, namesIndex);
  const formats = new Map(
    comments
      .filter((line) => line.startsWith("#Column"))
      .map((line) => line.split(/\s+/, 3))
      .map(([, name, format = ""]) => [name, format]),
  );
  const names = cellsOf(splitLine(head[namesIndex].trimEnd(), dialect, namesIndex + 1)).map(cellText);
  const columns = names.map((name, at) =>
    typedColumn(name, at, /^\(\d*a/i.test(formats.get(name) ?? "") ? "text" : "number"),
  );
  const rowLimit = Number(/-out\.max=(\d+)/.exec(comments.join("\n"))?.[1]);

  async function* blocks(): AsyncIterable<RowBlock> {
    let count = 0;
    for await (const block of rowsOfWidth(
      splitRows(tableLines(file, dashesIndex + 2, NEXT_TABLE), dialect),
      names.length,
    )) {
      count += block.rows.length;
      yield block;
    }
    if (count === rowLimit) addNote(notes, rowLimitNote(count));
  }
  return declaredTable("VizieR TSV", columns, blocks, notes);
}
