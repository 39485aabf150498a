import { listed, quoted } from "../../data";
import { InputError } from "../../engine";
import { ReadChoiceError } from "../choice-error";
import type { Input } from "../input";
import { bodyRows } from "../layout/body";
import { findColumns } from "../layout/columns";
import { findLayout, type Layout } from "../layout/find-layout";
import { FirstRows } from "../layout/sample";
import { declaredTable, type RowBlock } from "../rows";
import type { ReadOptions, TableFile } from "../table-file";
import { cellReaders } from "./cells";
import { readDateStyles } from "./dates";
import { sheetRows } from "./sheet-rows";
import { readSharedStrings } from "./strings";
import { openBook, type Sheet } from "./workbook";

type SheetReader = (sheet: Sheet) => AsyncIterable<RowBlock>;

export async function listWorkbookSheets(input: Input, size: number): Promise<string[]> {
  return (await openBook(input, size)).sheets.map(({ name }) => name);
}

function sheetChoice(message: string, sheets: readonly Sheet[]): ReadChoiceError {
  const choices = sheets.map(({ name }) => ({ value: name, label: name }));
  const names = listed(sheets.map(({ name }) => quoted(name)));
  return new ReadChoiceError(`${message} The sheets are ${names}.`, "sheet", choices);
}

/** Excel's sheet names are unique whatever their case. A name wins over a number. */
function findSheet(sheets: readonly Sheet[], wanted: string): Sheet {
  const named = sheets.find(({ name }) => name.toLowerCase() === wanted.toLowerCase());
  const sheet = named ?? (/^\d+$/.test(wanted) ? sheets[Number(wanted) - 1] : undefined);
  if (!sheet) throw sheetChoice(`There is no sheet ${quoted(wanted)}.`, sheets);
  return sheet;
}

async function layoutOf(blocks: AsyncIterable<RowBlock>): Promise<Layout | undefined> {
  const sample = new FirstRows();
  for await (const { rows } of blocks) {
    for (const row of rows) sample.add(row);
    if (sample.isFull) break;
  }
  return findLayout(sample.rows, true);
}

/** The first sheet that looks like data rather than a cover note; failing that, the first with anything on it. */
async function firstTable(sheets: readonly Sheet[], rowsOf: SheetReader): Promise<[Sheet, Layout] | undefined> {
  let fallback: [Sheet, Layout] | undefined;
  for (const sheet of sheets) {
    const layout = await layoutOf(rowsOf(sheet));
    if (!layout) continue;
    const { header, body, numericColumns } = layout;
    const hasColumns = body.some(({ filled }) => filled > 1);
    if (hasColumns && ((header && numericColumns.length > 0) || body.length > 10)) return [sheet, layout];
    fallback ??= [sheet, layout];
  }
  return fallback;
}

export async function openXlsx(input: Input, size: number, options: ReadOptions): Promise<TableFile> {
  const workbook = await openBook(input, size);
  const { sheets } = workbook;
  const chosen = options.sheet === undefined ? undefined : findSheet(sheets, options.sheet);
  const lookups = { strings: await readSharedStrings(workbook), dateStyles: await readDateStyles(workbook) };
  const candidates = chosen ? [chosen] : sheets.filter(({ isHidden }) => !isHidden);
  const found = await firstTable(candidates, (sheet) => sheetRows(workbook, sheet, lookups, []));
  if (!found && candidates.length === sheets.length)
    throw new InputError("The workbook is empty. Choose another file.");
  if (!found)
    throw sheetChoice(chosen ? `The sheet ${quoted(chosen.name)} is empty.` : "The visible sheets are empty.", sheets);

  const [sheet, layout] = found;
  const notes: string[] = [];
  const others = sheets.filter((other) => other !== sheet).map(({ name }) => quoted(name));
  if (!chosen && others.length > 0) notes.push(`Read the sheet ${quoted(sheet.name)}, and not ${listed(others)}.`);
  const range = findColumns(layout, notes);
  const readerOf = cellReaders(layout, options.decimal, notes);
  const columns = range.names.map((name, index) => ({ name, read: readerOf(range.start + index, name) }));
  const blocks = (): AsyncIterable<RowBlock> =>
    bodyRows(sheetRows(workbook, sheet, lookups, notes), layout, range, notes);
  return declaredTable("Excel workbook", columns, blocks, notes);
}
