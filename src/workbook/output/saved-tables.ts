import * as z from "zod/mini";
import type { Block } from "../../data/address";
import { InputError } from "../../engine";
import { type Recipe, RECIPE_VERSION } from "../../tables";
import { recipeSchema } from "../../tables/recipe/schema";
import type { OutputMode } from "../../writers/sheet/layout";
import { Anchors } from "../anchors";
import { findSheet } from "../sheets";
import type { AnchoredSource } from "../source/anchored-source";
import type { SavedFile } from "../source/file-source";
import type { Source } from "../source/source";
import type { Sheet, Workbook } from "../workbook";

/** Version 1 is version 2 without anchors, files, other tables, pictures and columns beside the data. */
export const SAVED_TABLE_VERSION = 2;

/** Everything needed to build a table. */
export interface TableJob<From = Source> {
  recipe: Recipe;
  source: From;
  /** The recipe's stacked tables, and then its joined ones. */
  others?: From[];
  includeHidden: boolean;
  mode: OutputMode;
  /** A native chart; a picture where the spreadsheet has no charts. */
  chart?: { logX: boolean; logY: boolean };
  picture?: boolean;
  /** The result goes in columns next to the source's own rows, and not on a sheet of its own. */
  beside?: boolean;
}

/** What a build left on its sheet, in a form small enough to keep in the workbook. */
export interface Footprint {
  /** Each block written, with hashes of what it holds. */
  blocks: { block: Block; hashes: string[]; anchor?: string }[];
  headerHash: string;
  rowCount: number;
  labelsHash: string;
  /** As laid out, whatever the user has made of them. */
  columnWidths?: number[];
}

export type SavedSource = AnchoredSource | SavedFile;

export interface SavedTable extends TableJob<SavedSource> {
  version: 1 | typeof SAVED_TABLE_VERSION;
  sheet: Sheet;
  footprint: Footprint;
}

/** Each table has a setting of its own, so one that cannot be read harms no other and is never written over. */
export type Slot = UsableSlot | { key: string; problem: string; sheet?: undefined };

export interface UsableSlot {
  key: string;
  table: SavedTable;
  /** The sheet that holds the result, as it is now named, unless the result has been deleted. */
  sheet?: Sheet;
}

const FORGOTTEN = "forgotten";
const slotKey = (number: number): string => `binomci.table.${number}`;

const place = z.int().check(z.gte(0), z.lte(2 ** 20));
const sheet = z.object({ id: z.string(), name: z.string() });
const block = z.object({ row: place, column: place, rowCount: place, columnCount: place });
const text = z.optional(z.string());
const decimal = z.optional(z.enum([".", ","]));
const sheetSource = z.object({
  sheet,
  columns: z.array(z.object({ index: place, name: z.string(), heading: z.string() })).check(z.minLength(1)),
  headerRow: z.nullable(place),
  firstRow: place,
  lastRow: place,
  grows: z.boolean(),
  decimal,
  anchors: z.optional(
    z.object({
      columns: z.array(z.object({ name: z.string(), anchor: z.string() })),
      rows: text,
      above: text,
      below: text,
    }),
  ),
});
const savedFile = z.object({
  fileName: z.string(),
  size: z.number(),
  checksum: z.number(),
  options: z.object({
    sheet: text,
    decimal,
    encoding: text,
    delimiter: text,
    headerRow: z.optional(z.int()),
    range: text,
  }),
});
const source = z.union([sheetSource, savedFile]);
const savedTableSchema: z.ZodMiniType<SavedTable> = z.object({
  version: z.literal([1, SAVED_TABLE_VERSION]),
  recipe: recipeSchema,
  source,
  others: z.optional(z.array(source)),
  includeHidden: z.boolean(),
  mode: z.enum(["values", "live", "plain"]),
  chart: z.optional(z.object({ logX: z.boolean(), logY: z.boolean() })),
  picture: z.optional(z.boolean()),
  beside: z.optional(z.boolean()),
  sheet,
  footprint: z.object({
    blocks: z.array(z.object({ block, hashes: z.array(z.string()), anchor: text })),
    headerHash: z.string(),
    rowCount: place,
    labelsHash: z.string(),
    columnWidths: z.optional(z.array(z.number())),
  }),
});

function parseSlot(key: string, json: string): Slot {
  let stored: { version?: number; recipe?: { version?: number } } | null = null;
  try {
    stored = JSON.parse(json);
  } catch {
    // Reported below, with any other damage.
  }
  const parsed = savedTableSchema.safeParse(stored);
  if (parsed.success) return { key, table: parsed.data };
  const isNewer = (stored?.version ?? 0) > SAVED_TABLE_VERSION || (stored?.recipe?.version ?? 0) > RECIPE_VERSION;
  const problem = isNewer
    ? "A recipe in this workbook was saved by a newer BinomCI. Update to refresh its table; it is kept as it is."
    : "A recipe in this workbook is damaged and cannot be refreshed. It and its table are kept as they are.";
  return { key, problem };
}

async function readSettings(workbook: Workbook): Promise<string[]> {
  const texts: string[] = [];
  for (;;) {
    const text = await workbook.loadSetting(slotKey(texts.length + 1));
    if (text === null) return texts;
    texts.push(text);
  }
}

const resultAnchors = ({ footprint }: SavedTable): string[] => footprint.blocks.flatMap(({ anchor }) => anchor ?? []);

export function anchorNames(table: SavedTable): string[] {
  const ofSources = [table.source, ...(table.others ?? [])].flatMap((each) => {
    if (!("sheet" in each) || !each.anchors) return [];
    const { columns, rows, above, below } = each.anchors;
    return [...columns.map(({ anchor }) => anchor), rows, above, below];
  });
  return [...resultAnchors(table), ...ofSources.filter((name) => name !== undefined)];
}

/** A result without anchors goes by its sheet's id or name, and yields to any table with a better claim to that sheet. */
async function findResultSheets(workbook: Workbook, slots: UsableSlot[]): Promise<void> {
  const anchors = await Anchors.find(
    workbook,
    slots.flatMap(({ table }) => resultAnchors(table)),
  );
  const isAnchored = ({ table }: UsableSlot): boolean =>
    anchors.knowsAll(table.footprint.blocks.map(({ anchor }) => anchor));
  for (const slot of slots.filter(isAnchored)) {
    slot.sheet = resultAnchors(slot.table)
      .map((name) => anchors.place(name))
      .find(Boolean)?.sheet;
  }
  const sheets = await workbook.sheets();
  const hasItsId = ({ table }: UsableSlot): number => Number(sheets.some(({ id }) => id === table.sheet.id));
  for (const slot of slots.filter((each) => !isAnchored(each)).sort((a, b) => hasItsId(b) - hasItsId(a))) {
    const found = findSheet(sheets, slot.table.sheet);
    if (slot.table.beside || !slots.some((other) => other.sheet?.id === found?.id)) slot.sheet = found;
  }
}

export async function loadSlots(workbook: Workbook): Promise<Slot[]> {
  const texts = await readSettings(workbook);
  const slots = texts.flatMap((text, index) => (text === FORGOTTEN ? [] : [parseSlot(slotKey(index + 1), text)]));
  await findResultSheets(
    workbook,
    slots.filter((slot) => "table" in slot),
  );
  return slots;
}

export async function loadSlot(workbook: Workbook, key: string): Promise<UsableSlot> {
  const slot = (await loadSlots(workbook)).find((each) => each.key === key);
  if (slot && "table" in slot) return slot;
  throw new InputError(slot?.problem ?? "That recipe is no longer in the workbook. Build the table again.");
}

export async function freeSlotKey(workbook: Workbook): Promise<string> {
  const texts = await readSettings(workbook);
  return slotKey([...texts, FORGOTTEN].indexOf(FORGOTTEN) + 1);
}

/** Anchors that are left over are hidden and harm nothing, so a failure to remove them is not one of the job. */
async function replaceSetting(workbook: Workbook, key: string, json: string): Promise<void> {
  const old = parseSlot(key, (await workbook.loadSetting(key)) ?? "");
  await workbook.saveSetting(key, json);
  if ("table" in old) await workbook.removeAnchors(anchorNames(old.table)).catch(() => undefined);
}

export function saveTable(workbook: Workbook, key: string, table: SavedTable): Promise<void> {
  // The schema drops what a job holds only for the moment. It sees what JSON will: no field that is undefined.
  const stored = savedTableSchema.parse(JSON.parse(JSON.stringify(table)));
  return replaceSetting(workbook, key, JSON.stringify(stored));
}

export function forgetTable(workbook: Workbook, key: string): Promise<void> {
  return replaceSetting(workbook, key, FORGOTTEN);
}
