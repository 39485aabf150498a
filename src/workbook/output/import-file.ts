import { type Cell, cellText, counted } from "../../data";
import { InputError } from "../../engine";
import { listSheets, openTableFile, ReadChoiceError } from "../../readers";
import type { ByteSource, ReadOptions } from "../../readers/table-file";
import { MAX_CELL_CHARACTERS, MAX_SHEET_COLUMNS, MAX_SHEET_ROWS } from "../../writers/sheet/plan";
import { headerStyle } from "../../writers/sheet/styles";
import { chunksOf } from "../blocks";
import { nameColumns } from "../source/header";
import { type FoundSource, SAMPLE_ROWS } from "../source/source";
import type { Task } from "../task";
import type { Workbook } from "../workbook";
import { fillNewSheet } from "./new-sheet";

const MAX_IMPORT_CELLS = 5_000_000;
const TOO_LARGE_CURE = "The binomci command bins catalogues of any length.";

/** A question about the file that one of the read options answers. */
export type FileQuestion = Pick<ReadChoiceError, "message" | "option" | "choices">;

export interface ImportedFile {
  found: FoundSource;
  summary: string;
}

function bytesOf(file: Blob): ByteSource {
  const chunkBytes = 1 << 18;
  return {
    size: file.size,
    async *chunks() {
      for (let start = 0; start < file.size; start += chunkBytes) {
        yield new Uint8Array(await file.slice(start, start + chunkBytes).arrayBuffer());
      }
    },
  };
}

/** The whole file is read before the workbook is touched, so a refusal costs no more than the reading. */
async function readWhole(
  bytes: ByteSource,
  options: ReadOptions,
  task: Task,
): Promise<{ rows: Cell[][]; format: string; notes: string[] }> {
  const file = await openTableFile(bytes, options);
  const names = file.columnNames;
  if (names.length > MAX_SHEET_COLUMNS)
    throw new InputError(`The file has more columns than a sheet. ${TOO_LARGE_CURE}`);
  const rows: Cell[][] = [names];
  for await (const { columns, progress } of file.batches(names.map((_, index) => index))) {
    columns[0].forEach((_, row) => rows.push(columns.map((cells) => cells[row])));
    if (rows.length > MAX_SHEET_ROWS || rows.length * names.length > MAX_IMPORT_CELLS) {
      throw new InputError(
        `The file is too large for a sheet: over 5,000,000 cells or 1,048,575 rows. ${TOO_LARGE_CURE}`,
      );
    }
    const long = columns.findIndex((cells) =>
      cells.some((c) => typeof c === "string" && c.length > MAX_CELL_CHARACTERS),
    );
    if (long >= 0) throw new InputError(`${names[long]} holds a text longer than a cell can. ${TOO_LARGE_CURE}`);
    await task.checkpoint("Reading the file", progress);
  }
  if (rows.length === 1) throw new InputError("The file has a header but no rows.");
  return { rows, format: file.format, notes: file.notes };
}

async function readAsking(
  bytes: ByteSource,
  ask: (question: FileQuestion) => Promise<string>,
  task: Task,
): ReturnType<typeof readWhole> {
  const options: ReadOptions = {};
  const sheets = await listSheets(bytes);
  if (sheets.length > 1) {
    const choices = sheets.map((name) => ({ value: name, label: name }));
    options.sheet = await ask({ message: "Which sheet holds the catalogue?", option: "sheet", choices });
  }
  for (;;) {
    try {
      return await readWhole(bytes, options, task);
    } catch (error) {
      if (!(error instanceof ReadChoiceError)) throw error;
      Object.assign(options, { [error.option]: await ask(error) });
    }
  }
}

/** Brings the first table of a file into a new sheet. */
export async function importFile(
  workbook: Workbook,
  file: File,
  ask: (question: FileQuestion) => Promise<string>,
  task: Task,
): Promise<ImportedFile> {
  const { rows, format, notes } = await readAsking(bytesOf(file), ask, task);
  const [header] = rows;
  const whole = { row: 0, column: 0, rowCount: rows.length, columnCount: header.length };
  const sample = rows.slice(1, 1 + SAMPLE_ROWS);
  const widths = header.map((_, at) =>
    Math.min(30, Math.max(8, ...[header, ...sample].map((row) => cellText(row[at]).length)) + 2),
  );
  return fillNewSheet(workbook, file.name.replace(/\.[^.]*$/, ""), async (sheet) => {
    for (const { row, rowCount } of chunksOf(whole)) {
      await task.checkpoint("Writing", row / rows.length);
      await workbook.write(sheet.id, row, 0, rows.slice(row, row + rowCount));
    }
    await workbook.format(sheet.id, [headerStyle({ ...whole, rowCount: 1 })], widths);
    const columns = nameColumns([...header.keys()], header);
    const source = { sheet, columns, headerRow: 0, firstRow: 1, lastRow: rows.length - 1, grows: true };
    return {
      found: { source, sample, notes },
      summary: `Read ${counted(rows.length - 1, "row")} and ${counted(header.length, "column")} (${format}).`,
    };
  });
}
