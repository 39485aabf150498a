import { counted } from "../../data";
import { ReadChoiceError } from "../choice-error";
import { bodyRows } from "../layout/body";
import { findColumns } from "../layout/columns";
import { pauseIfBusy } from "../pause";
import { type CellReader, cellsOf, type RowBlock, toBatch } from "../rows";
import type { ReadOptions, RowBatch, TableFile } from "../table-file";
import { DecimalMarks } from "./decimal-marks";
import { findReading, NO_DELIMITER, type Reading } from "./dialect";
import type { TextFile } from "./lines";
import { SPACES, splitLine, splitRows, WIDE_GAPS } from "./split";

const FORMAT_NAMES: Record<string, string> = {
  ",": "CSV",
  ";": "CSV with semicolons",
  "\t": "TSV",
  [SPACES]: "space-separated text",
  [WIDE_GAPS]: "text in aligned columns",
  [NO_DELIMITER]: "text with one column",
};

function formatName({ head }: TextFile, { dialect, layout }: Reading): string {
  if (/^#Table1\b/.test(head[0])) return "SkyServer CSV";
  if (dialect.delimiter === SPACES && layout.header && /^\s*#/.test(head[layout.header.line - 1])) {
    return "commented-header ASCII";
  }
  return FORMAT_NAMES[dialect.delimiter] ?? "delimited text";
}

/** Explains why the comment just above a table gave it no header. */
function noteUnfitComment({ head, notes }: TextFile, { dialect, layout }: Reading): void {
  const line = layout.topLine - 1;
  const comment = /^\s*#+(.*\w.*)/.exec(head[line - 1] ?? "")?.[1];
  if (comment === undefined) return;
  const { width } = splitLine(comment, { ...dialect, ignoreComments: true }, line);
  notes.push(`The comment on line ${line} has ${counted(width, "name")} for ${counted(layout.usualWidth, "column")}.`);
}

/** CSV, TSV and their relatives, where the delimiter, the header and the decimal mark all have to be worked out. */
export async function openDelimited(file: TextFile, options: ReadOptions): Promise<TableFile> {
  const { notes } = file;
  const reading = await findReading(file, options.delimiter);
  const { dialect, layout } = reading;
  const range = findColumns(layout, notes);
  if (!layout.header) noteUnfitComment(file, reading);
  const blocks = (): AsyncIterable<RowBlock> =>
    bodyRows(splitRows(file.blocks(), dialect, layout.topLine), layout, range, notes);
  const marks = new DecimalMarks(dialect.delimiter, options.decimal, notes);
  await pauseIfBusy();
  for (const { cells } of layout.body) marks.observe(cells);

  const readOnForEvidence = async (): Promise<void> => {
    for await (const { rows } of blocks()) {
      for (const row of rows) marks.observe(cellsOf(row));
      if (marks.hasEvidence) return;
    }
  };

  return {
    format: formatName(file, reading),
    columnNames: range.names,
    notes,
    async *batches(columns) {
      const makeReaders = (): CellReader[] => columns.map((at) => marks.reader(range.start + at, range.names[at]));
      let readers = makeReaders();
      for await (const block of blocks()) {
        if (block.rows.length === 0) continue;
        let batch: RowBatch;
        try {
          batch = toBatch(block, readers);
        } catch (error) {
          if (!(error instanceof ReadChoiceError) || marks.hasEvidence) throw error;
          await readOnForEvidence();
          readers = makeReaders();
          batch = toBatch(block, readers);
        }
        yield batch;
      }
    },
  };
}
