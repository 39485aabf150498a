import { isBlank, quoted } from "../../data";
import type { Block } from "../../data/address";
import { InputError } from "../../engine";
import { findGridTable, type GridOptions, type GridPlace, type GridTable, parseRange } from "../../readers/grid";
import { blockBetween, columnsOf, holds, lastRowOf, overlap } from "../blocks";
import { findSheet } from "../sheets";
import type { Task } from "../task";
import type { CellPosition, Selection, Sheet, Workbook } from "../workbook";
import { findHeaders, lostHeader } from "./headings";
import { SheetReader } from "./sheet-reader";
import { type FoundSource, indexesOf, isOnSheet, SAMPLE_ROWS, type SheetSource, type Source } from "./source";

const MAX_SOURCE_COLUMNS = 2000;
const MOST_TWINS_TRIED = 10;
/** A selection that runs this far past the data from the first row is taken for whole columns. */
const WHOLE_COLUMN_MARGIN = 60;

/** What the user says where guessing fails. */
export interface Bounds {
  /** From 1; 0 for no header. */
  headerRow?: number;
  /** "A1:F90", "B:D" or "5:90". It takes the place of the selection. */
  range?: string;
  decimal?: "." | ",";
}

const noRows = (): InputError =>
  new InputError("There are no rows of data here. Select a table, or open a file.", "missing");

export function isOneCell({ blocks }: Selection): boolean {
  return blocks.length === 1 && blocks[0].rowCount === 1 && blocks[0].columnCount === 1;
}

async function withSample(
  reader: SheetReader,
  source: SheetSource,
  table: GridTable,
): Promise<FoundSource<SheetSource>> {
  const { firstRow, lastRow } = source;
  const sample = await reader.rows(firstRow, Math.min(lastRow, firstRow + SAMPLE_ROWS - 1), indexesOf(source));
  if (lastRow - firstRow < SAMPLE_ROWS && sample.flat().every(isBlank)) throw noRows();
  return {
    source: { ...source, opening: sample[0] },
    sample,
    notes: table.notes,
    cells: { table, merged: reader.merged },
  };
}

/** `reachesEnd` settles it for an Excel Table, whose end is known. */
async function locate(
  reader: SheetReader,
  place: GridPlace,
  options: GridOptions,
  reachesEnd?: boolean,
): Promise<FoundSource<SheetSource>> {
  const table = await findGridTable(reader, place, options);
  if (!table) throw noRows();
  if (table.columns.length > MAX_SOURCE_COLUMNS) {
    throw new InputError(`The table has over ${MAX_SOURCE_COLUMNS} columns. Select the ones that you need.`);
  }
  // They would be about its totals row, or what lies below that.
  if (reachesEnd) table.notes.length = 0;
  const { columns, headerRow, firstRow, lastRow } = table;
  const grows = reachesEnd ?? table.reachesEnd;
  return withSample(
    reader,
    { sheet: reader.sheet, columns, headerRow, firstRow, lastRow, grows, decimal: options.decimal },
    table,
  );
}

async function firstFilledCell(reader: SheetReader): Promise<CellPosition> {
  const { used } = reader;
  const [cells] = await reader.rows(used.row, used.row, columnsOf(used));
  return {
    row: used.row,
    column:
      used.column +
      Math.max(
        0,
        cells.findIndex((cell) => !isBlank(cell)),
      ),
  };
}

async function aroundCell(
  reader: SheetReader,
  cell: CellPosition,
  options: GridOptions,
): Promise<FoundSource<SheetSource>> {
  const { row, column } = holds(reader.used, cell.row, cell.column) ? cell : await firstFilledCell(reader);
  const table = await reader.excelTableAt(row, column);
  return table ? withinBlocks(reader, [table], options) : locate(reader, { row, column }, options);
}

async function withinBlocks(
  reader: SheetReader,
  selected: Block[],
  options: GridOptions,
  isExact = false,
): Promise<FoundSource<SheetSource>> {
  const blocks = selected.flatMap((block) => overlap(block, reader.used) ?? []);
  if (blocks.length === 0) throw new InputError("The selected cells are empty. Select some data.", "missing");
  const [rows] = blocks;
  if (blocks.some(({ row, rowCount }) => row !== rows.row || rowCount !== rows.rowCount)) {
    throw new InputError("The selected areas cover different rows. Select columns that cover the same rows.");
  }
  const columns = [...new Set(blocks.flatMap(columnsOf))].sort((a, b) => a - b);
  const table = isExact ? null : await reader.workbook.tableAt(reader.sheet.id, rows);
  if (table && columns.every((column) => holds(table, table.row, column))) {
    const [row, lastRow] = [Math.max(table.row, rows.row), Math.min(lastRowOf(table), lastRowOf(rows))];
    return locate(
      reader,
      { row, columns, lastRow, isExact: true },
      options,
      lastRow === Math.min(lastRowOf(table), reader.lastRow),
    );
  }
  const isWholeColumns = selected[0].row === 0 && lastRowOf(selected[0]) > reader.lastRow + WHOLE_COLUMN_MARGIN;
  const place =
    isWholeColumns && !isExact
      ? { row: rows.row, columns }
      : { row: rows.row, columns, lastRow: lastRowOf(rows), isExact };
  return locate(reader, place, options);
}

function rangeBlock(range: string): Block {
  const { firstLine, lastLine, firstField, lastField } = parseRange(range);
  return blockBetween(firstLine - 1, lastLine - 1, firstField, lastField);
}

/** The table that the user means by a selection: the cells selected, or the table around a single cell. */
export function locateSource(
  workbook: Workbook,
  selection: Selection,
  task: Task,
  { headerRow, range, decimal }: Bounds = {},
): Promise<FoundSource<SheetSource>> {
  return SheetReader.during(workbook, selection.sheet, task, (reader) => {
    if (headerRow !== undefined && !(Number.isInteger(headerRow) && headerRow >= 0 && headerRow <= reader.lastRow)) {
      throw new InputError(`The header row must be a whole number from 1 to ${reader.lastRow}, or 0 for none.`);
    }
    const options = {
      headerRow: headerRow === undefined ? undefined : headerRow === 0 ? null : headerRow - 1,
      decimal,
    };
    if (range) return withinBlocks(reader, [rangeBlock(range)], options, true);
    return isOneCell(selection)
      ? aroundCell(reader, selection.blocks[0], options)
      : withinBlocks(reader, selection.blocks, options);
  });
}

/** The first table of a sheet. */
export function locateOnSheet(workbook: Workbook, sheet: Sheet, task: Task): Promise<FoundSource<SheetSource>> {
  return SheetReader.during(workbook, sheet, task, async (reader) =>
    aroundCell(reader, await firstFilledCell(reader), {}),
  );
}

export async function sheetOfSource(workbook: Workbook, source: SheetSource): Promise<Sheet> {
  const sheet = findSheet(await workbook.sheets(), source.sheet);
  if (sheet) return sheet;
  throw new InputError(
    `The data were on the sheet ${quoted(source.sheet.name)}, which has been deleted. Select them again.`,
  );
}

/** A source whose header, columns and first row are known, with its rows as far as they reach now. */
export async function measure(reader: SheetReader, known: SheetSource): Promise<FoundSource<SheetSource>> {
  const { columns, headerRow, firstRow, grows, decimal } = known;
  const place = { row: firstRow, columns: indexesOf(known).sort((a, b) => a - b) };
  const excelTable = grows ? await reader.excelTableAt(firstRow, place.columns[0]) : null;
  const end = excelTable ? lastRowOf(excelTable) : grows ? undefined : known.lastRow;
  const rows = end === undefined ? place : { ...place, lastRow: end, isExact: true };
  const table = firstRow <= reader.lastRow ? await findGridTable(reader, rows, { headerRow, decimal }) : undefined;
  if (!table) throw noRows();
  if (excelTable) table.notes.length = 0;
  const lastRow = grows ? table.lastRow : known.lastRow;
  return withSample(reader, { sheet: reader.sheet, columns, headerRow, firstRow, lastRow, grows, decimal }, table);
}

/** Of several tables with one header, the one that begins as the source did; else the nearest. */
async function likeliest(reader: SheetReader, old: SheetSource, candidates: SheetSource[]): Promise<SheetSource> {
  if (candidates.length === 1) return candidates[0];
  for (const candidate of candidates.slice(0, MOST_TWINS_TRIED)) {
    const [opening] = await reader.rows(candidate.firstRow, candidate.firstRow, indexesOf(candidate));
    if (JSON.stringify(opening) === JSON.stringify(old.opening)) return candidate;
  }
  return candidates[0];
}

/**
 * Finds the source of a table that is being set up again, after an edit. It goes by the headings: adding anchors is a
 * write, which a preview may not make.
 */
export async function relocateSource(
  workbook: Workbook,
  old: Source,
  needed: string[],
  task: Task,
): Promise<FoundSource> {
  if (!isOnSheet(old)) return { source: old, sample: old.file.sample, notes: [] };
  return SheetReader.during(workbook, await sheetOfSource(workbook, old), task, async (reader) => {
    if (old.headerRow === null) return measure(reader, old);
    const candidates = (await findHeaders(reader, old, needed)).map(({ source }) => source);
    if (candidates.length === 0) throw lostHeader(reader, old, needed);
    return measure(reader, await likeliest(reader, old, candidates));
  });
}
