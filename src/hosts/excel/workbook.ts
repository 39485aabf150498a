import type { Block } from "../../data/address";
import { InputError } from "../../engine";
import type { Selection, Sheet, Workbook } from "../../workbook/workbook";
import { addAnchors, findAnchors, removeAnchors } from "./anchors";
import { setChart } from "./chart";
import { createWatch } from "./events";
import { clearFormats, format } from "./formatting";
import { addPicture } from "./picture";
import { hiddenRows, mergedBlocks, read, readEntries } from "./reading";
import {
  blockOf,
  checkStructureUnprotected,
  MAX_PAYLOAD_BYTES,
  payloadBytes,
  rangeOf,
  run,
  sheetOf,
  unprotectedSheet,
} from "./run";
import { canDownload, hasSystemBrowser, openInBrowser, openWorkbook } from "./saving";
import { write } from "./writing";

/** Only Excel on Windows and Mac has a browser to call on. */
export type ExcelWorkbook = Required<Omit<Workbook, "openInBrowser">> & Workbook;

function selection(): Promise<Selection> {
  return run(async (context) => {
    const { areas, worksheet } = context.workbook.getSelectedRanges();
    areas.load("items/rowIndex,items/columnIndex,items/rowCount,items/columnCount");
    worksheet.load("id,name");
    await context.sync();
    return { sheet: { id: worksheet.id, name: worksheet.name }, blocks: areas.items.map(blockOf) };
  });
}

function sheets(): Promise<Sheet[]> {
  return run(async (context) => {
    const worksheets = context.workbook.worksheets.load("items/id,items/name");
    await context.sync();
    return worksheets.items.map(({ id, name }) => ({ id, name }));
  });
}

function usedBlock(sheetId: string): Promise<Block | null> {
  return run(async (context) => {
    const used = sheetOf(context, sheetId).getUsedRangeOrNullObject(true);
    used.load("rowIndex,columnIndex,rowCount,columnCount");
    await context.sync();
    return used.isNullObject ? null : blockOf(used);
  });
}

function tableAt(sheetId: string, block: Block): Promise<Block | null> {
  return run(async (context) => {
    const tables = rangeOf(sheetOf(context, sheetId), block).getTables(false).load("items/showTotals");
    await context.sync();
    const [table] = tables.items;
    if (!table) return null;
    const range = table.getRange();
    range.load("rowIndex,columnIndex,rowCount,columnCount");
    await context.sync();
    return { ...blockOf(range), rowCount: range.rowCount - (table.showTotals ? 1 : 0) };
  });
}

function addTableColumns(sheetId: string, block: Block, headings: string[]): Promise<void> {
  return run(async (context) => {
    const table = rangeOf(await unprotectedSheet(context, sheetId), block)
      .getTables(false)
      .getFirst();
    for (const heading of headings) table.columns.add(undefined, undefined, heading);
  });
}

function addSheet(name: string): Promise<Sheet> {
  return run(async (context) => {
    await checkStructureUnprotected(context);
    const sheet = context.workbook.worksheets.add(name);
    sheet.load("id,name");
    await context.sync();
    return { id: sheet.id, name: sheet.name };
  });
}

function deleteSheet(sheetId: string): Promise<void> {
  return run(async (context) => {
    await checkStructureUnprotected(context);
    sheetOf(context, sheetId).delete();
  });
}

function loadSetting(key: string): Promise<string | null> {
  return run(async (context) => {
    const setting = context.workbook.settings.getItemOrNullObject(key);
    setting.load("value");
    await context.sync();
    return setting.isNullObject ? null : String(setting.value);
  });
}

async function saveSetting(key: string, value: string): Promise<void> {
  if (payloadBytes(value) > MAX_PAYLOAD_BYTES) {
    throw new InputError("The saved recipes are over 4 MB, too large to hand to Excel. Use a new workbook.");
  }
  await run(async (context) => void context.workbook.settings.add(key, value));
}

/** The open workbook, through ExcelApi 1.12. Call it after Office.onReady. */
export function excelWorkbook(): ExcelWorkbook {
  const workbook: ExcelWorkbook = {
    selection,
    watch: createWatch(selection),
    sheets,
    usedBlock,
    tableAt,
    read,
    readEntries,
    hiddenRows,
    mergedBlocks,
    addSheet,
    deleteSheet,
    activate: (sheetId) => run(async (context) => sheetOf(context, sheetId).activate()),
    write,
    format,
    clearFormats,
    addAnchors,
    findAnchors,
    removeAnchors,
    loadSetting,
    saveSetting,
    setChart,
    addPicture,
    addTableColumns,
    canDownload,
    openWorkbook,
    openInBrowser: hasSystemBrowser() ? openInBrowser : undefined,
    selfCheck: async () => (await import(/* webpackChunkName: "self-check" */ "./self-check")).selfCheck(workbook),
  };
  return workbook;
}
