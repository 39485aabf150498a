import { type Cell, cellText, isBlank, listed, quoted } from "../../data";
import type { Block } from "../../data/address";
import { InputError } from "../../engine";
import { blockBetween, columnsOf, holds, lastRowOf, overlap } from "../blocks";
import { findSheet } from "../sheets";
import type { Task } from "../task";
import type { Selection, Workbook } from "../workbook";
import { adjoiningColumns, type Extent, findExtent, WINDOW } from "./extent";
import { findHeader, isBlankRow, isNumeric, nameColumns } from "./header";
import { SheetReader } from "./sheet-reader";
import { type FoundSource, SAMPLE_ROWS, type Source, type SourceColumn } from "./source";

const MAX_SOURCE_COLUMNS = 2000;
/** How far a header is looked for after rows were inserted or deleted above it. */
const HEADER_SEARCH_ROWS = 200;

export function isOneCell({ blocks }: Selection): boolean {
  return blocks.length === 1 && blocks[0].rowCount === 1 && blocks[0].columnCount === 1;
}

async function finish(reader: SheetReader, source: Source, extent: Extent): Promise<FoundSource> {
  const { firstRow, lastRow } = source;
  const indexes = source.columns.map(({ index }) => index);
  const sample = await reader.rows(firstRow, Math.min(lastRow, firstRow + SAMPLE_ROWS - 1), indexes);
  if (lastRow < firstRow || (lastRow - firstRow < SAMPLE_ROWS && sample.every(isBlankRow))) {
    throw new InputError("There are no rows of data here. Select a table, or open a file.", "missing");
  }
  const notes: string[] = [];
  if (lastRow < extent.bottom) notes.push(`The data go on below row ${lastRow + 1}; those rows were not selected.`);
  else if (extent.hasTableBelow && lastRow === extent.bottom) {
    notes.push(`Another table lies below row ${lastRow + 1} and was not read.`);
  }
  return { source, sample, notes };
}

/** `rows` are the ones chosen. Their header may be among them, or at the top of the table that they are part of. */
async function describe(reader: SheetReader, columns: number[], rows: Block, extent: Extent): Promise<FoundSource> {
  if (columns.length > MAX_SOURCE_COLUMNS) {
    throw new InputError(`The table has over ${MAX_SOURCE_COLUMNS} columns. Select the ones that you need.`);
  }
  const [first, lastRow] = [rows.row, lastRowOf(rows)];
  const top = Math.min(first, extent.top);
  const opening = await reader.rows(top, Math.min(top + WINDOW, Math.max(lastRow, extent.bottom)), columns);
  const header = findHeader(opening);
  const headerRow = header === null ? null : top + header;
  const source: Source = {
    sheet: reader.sheet,
    columns: nameColumns(columns, header === null ? undefined : opening[header]),
    headerRow,
    firstRow: Math.max(first, (headerRow ?? -1) + 1),
    lastRow,
    grows: lastRow === extent.bottom,
  };
  return finish(reader, source, extent);
}

const rowsOf = ({ top, bottom }: Extent): Block => blockBetween(top, bottom, 0, 0);

async function aroundCell(reader: SheetReader, cell: Block): Promise<FoundSource> {
  let { row, column } = cell;
  if (!holds(reader.used, row, column)) {
    row = reader.used.row;
    const [cells] = await reader.rows(row, row, columnsOf(reader.used));
    column =
      reader.used.column +
      Math.max(
        0,
        cells.findIndex((value) => !isBlank(value)),
      );
  }
  const table = await reader.workbook.tableAt(reader.sheet.id, blockBetween(row, row, column, column));
  if (table) return describe(reader, columnsOf(table), table, await findExtent(reader, columnsOf(table), table.row));

  const near = await adjoiningColumns(reader, row - 2, column);
  const extent = await findExtent(reader, near, row);
  // A sparse column may be blank near the cell, but it has a heading.
  const columns = [...new Set([...near, ...(await adjoiningColumns(reader, extent.top, column))])].sort(
    (a, b) => a - b,
  );
  return describe(reader, columns, rowsOf(extent), extent);
}

async function withinBlocks(reader: SheetReader, selected: Block[]): Promise<FoundSource> {
  const blocks = selected.flatMap((block) => overlap(block, reader.used) ?? []);
  if (blocks.length === 0) throw new InputError("The selected cells are empty. Select some data.", "missing");
  const [rows] = blocks;
  if (blocks.some(({ row, rowCount }) => row !== rows.row || rowCount !== rows.rowCount)) {
    throw new InputError("The selected areas cover different rows. Select columns that cover the same rows.");
  }
  const columns = [...new Set(blocks.flatMap(columnsOf))].sort((a, b) => a - b);
  const table = await reader.workbook.tableAt(reader.sheet.id, rows);
  const isInTable = table !== null && columns.every((column) => holds(table, table.row, column));
  const extent = await findExtent(reader, columns, isInTable ? Math.max(table.row, rows.row) : rows.row);

  const isWholeColumns = selected[0].row === 0 && lastRowOf(selected[0]) > reader.lastRow + WINDOW;
  const below = await reader.rows(extent.bottom + 1, Math.min(lastRowOf(rows), extent.bottom + WINDOW), columns);
  // Selecting a second table by hand is taken at its word; blank rows and a Table's totals row are not data.
  const goesOn = !isWholeColumns && !isInTable && extent.hasTableBelow && below.flat().some(isNumeric);
  const chosen = goesOn ? rows : overlap({ ...rows, column: 0 }, rowsOf(extent));
  return describe(reader, columns, chosen ?? rows, extent);
}

/** The table that the user means by a selection: the cells selected, or the table around a single cell. */
export async function locateSource(workbook: Workbook, selection: Selection, task: Task): Promise<FoundSource> {
  const reader = await SheetReader.open(workbook, selection.sheet, task);
  return isOneCell(selection) ? aroundCell(reader, selection.blocks[0]) : withinBlocks(reader, selection.blocks);
}

/** The columns as they lie in a header row now, each at the cell with its heading that is nearest its old place. */
function matchColumns(columns: SourceColumn[], header: Cell[], indexes: number[]): SourceColumn[] {
  const free = new Map(indexes.map((index, at) => [index, cellText(header[at])]));
  const claim = (column: SourceColumn, index: number | undefined): SourceColumn[] =>
    index !== undefined && free.delete(index) ? [{ ...column, index }] : [];
  const placesOf = ({ heading }: SourceColumn): number[] =>
    [...free].flatMap(([i, text]) => (text === heading ? [i] : []));
  return columns.flatMap((column) => {
    // Nothing identifies a column without a heading but its place.
    if (column.heading === "")
      return claim(
        column,
        placesOf(column).find((index) => index === column.index),
      );
    const places = placesOf(column);
    const twins = columns.filter(({ heading }) => heading === column.heading);
    // Columns that share a heading keep their order, however far they have all moved.
    if (places.length === twins.length - twins.indexOf(column)) return claim(column, places[0]);
    return claim(column, places.sort((a, b) => Math.abs(a - column.index) - Math.abs(b - column.index))[0]);
  });
}

async function followHeader(reader: SheetReader, source: Source, headerRow: number, needed: string[]): Promise<Source> {
  const all = columnsOf(reader.used);
  const headings = source.columns.filter(({ name, heading }) => heading && needed.includes(name)).map((c) => c.heading);
  const wanted = headings.length > 0 ? headings : source.columns.flatMap(({ heading }) => heading || []).slice(0, 1);
  const isHeader = (cells: Cell[]): boolean =>
    wanted.every((heading) => cells.some((cell) => cellText(cell) === heading));
  for (const reach of [0, HEADER_SEARCH_ROWS]) {
    const first = Math.max(0, headerRow - reach);
    const rows = await reader.rows(first, headerRow + reach, all);
    const shifts = rows.flatMap((cells, at) => (isHeader(cells) ? [first + at - headerRow] : []));
    if (shifts.length === 0) continue;
    const [shift] = shifts.sort((a, b) => Math.abs(a) - Math.abs(b));
    return {
      ...source,
      columns: matchColumns(source.columns, rows[headerRow + shift - first], all),
      headerRow: headerRow + shift,
      firstRow: source.firstRow + shift,
      lastRow: source.lastRow + shift,
    };
  }
  throw new InputError(
    `The sheet ${quoted(reader.sheet.name)} no longer has a header with ${listed(wanted.map(quoted))}. ` +
      "Restore the headings, or select the data again.",
  );
}

/** Finds a source again after its sheet was renamed, its rows or columns moved, or its data grew. */
export async function relocateSource(
  workbook: Workbook,
  old: Source,
  needed: string[],
  task: Task,
): Promise<FoundSource> {
  const sheet = findSheet(await workbook.sheets(), old.sheet);
  if (!sheet) {
    throw new InputError(
      `The data were on the sheet ${quoted(old.sheet.name)}, which has been deleted. Select them again.`,
    );
  }
  const reader = await SheetReader.open(workbook, sheet, task);
  const source = old.headerRow === null ? old : await followHeader(reader, old, old.headerRow, needed);
  const columns = source.columns.map(({ index }) => index);
  const extent = await findExtent(reader, columns, source.headerRow ?? source.firstRow);
  return finish(reader, { ...source, sheet, lastRow: source.grows ? extent.bottom : source.lastRow }, extent);
}
