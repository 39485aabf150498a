import type { IWorkbookData, IWorksheetData } from "@univerjs/presets";
import { InputError } from "../../engine";
import { CELLS_PER_CALL } from "../../workbook/workbook";

const FORMAT = "binomci-workbook";
const VERSION = 1;

/** Everything the user has made. It is stored in the browser, and saved to a file, as the same JSON. */
export interface Work {
  /** Univer's snapshot. */
  workbook: IWorkbookData;
  settings: Map<string, string>;
}

/** The JSON in pieces, each quick to make, so that a large workbook can be written without freezing the page. */
export function* writeWork({ workbook: { sheets, ...workbook }, settings }: Work): Generator<string> {
  const unclosed = (value: object): string => JSON.stringify(value).slice(0, -1);
  const head = { format: FORMAT, version: VERSION, settings: Object.fromEntries(settings) };
  yield `${unclosed(head)},"workbook":${unclosed(workbook)},"sheets":{`;
  for (const [index, [id, { cellData = {}, ...sheet }]] of Object.entries(sheets).entries()) {
    let piece = `${index > 0 ? "," : ""}${JSON.stringify(id)}:${unclosed(sheet)},"cellData":{`;
    let separator = "";
    for (const row in cellData) {
      piece += `${separator}"${row}":${JSON.stringify(cellData[row] ?? {})}`;
      separator = ",";
      if (piece.length < 20 * CELLS_PER_CALL) continue;
      yield piece;
      piece = "";
    }
    yield `${piece}}}`;
  }
  yield "}}}";
}

/** `subject` starts the message of a refusal: "The file a.binomci". */
export function readWork(text: string, subject: string): Work {
  const damaged = new InputError(`${subject} is damaged, or was not saved by the BinomCI sheet.`);
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    throw damaged;
  }
  if (!isRecord(json) || json.format !== FORMAT) throw damaged;
  const { version, workbook, settings } = json;
  if (typeof version === "number" && version > VERSION) {
    throw new InputError(`${subject} was saved by a newer BinomCI. Update BinomCI to open it.`);
  }
  if (version !== VERSION || !isWorkbook(workbook) || !isRecord(settings)) throw damaged;
  if (!Object.values(settings).every((value) => typeof value === "string")) throw damaged;
  return { workbook, settings: new Map(Object.entries(settings as Record<string, string>)) };
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function isWorkbook(value: unknown): value is IWorkbookData {
  if (!isRecord(value)) return false;
  const { sheets, sheetOrder } = value;
  if (!isRecord(sheets) || !Array.isArray(sheetOrder) || sheetOrder.length === 0) return false;
  return sheetOrder.every((id) => isSheet(sheets[id])) && Object.values(sheets).every(isSheet);
}

function isSheet(value: unknown): value is IWorksheetData {
  if (!isRecord(value) || typeof value.name !== "string" || !isRecord(value.cellData)) return false;
  const isSize = (size: unknown): boolean => Number.isInteger(size) && Number(size) > 0 && Number(size) <= 2 ** 24;
  const isRow = (row: unknown): boolean =>
    isRecord(row) && Object.values(row).every((cell) => cell === null || isRecord(cell));
  return isSize(value.rowCount) && isSize(value.columnCount) && Object.values(value.cellData).every(isRow);
}
