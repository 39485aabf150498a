import * as z from "zod/mini";
import { InputError } from "../../engine";
import { type Recipe, RECIPE_VERSION } from "../../tables";
import { recipeSchema } from "../../tables/recipe-schema";
import { OUTPUT_MODES, type OutputMode } from "../../writers/sheet/layout";
import { findSheet } from "../sheets";
import type { Source } from "../source/source";
import type { Sheet, Workbook } from "../workbook";
import type { Footprint } from "./footprint";

export const SAVED_TABLE_VERSION = 1;

/** Everything needed to build a table. */
export interface TableJob {
  recipe: Recipe;
  source: Source;
  includeHidden: boolean;
  mode: OutputMode;
  chart?: { logX: boolean; logY: boolean };
}

export interface SavedTable extends TableJob {
  version: typeof SAVED_TABLE_VERSION;
  sheet: Sheet;
  footprint: Footprint;
}

/** Each table has a setting of its own, so one that cannot be read harms no other and is never written over. */
export type Slot = UsableSlot | { key: string; problem: string; sheet?: undefined };

export interface UsableSlot {
  key: string;
  table: SavedTable;
  /** The result sheet as it is now named, unless it has been deleted. */
  sheet?: Sheet;
}

const FORGOTTEN = "forgotten";
const slotKey = (number: number): string => `binomci.table.${number}`;

const place = z.int().check(z.gte(0), z.lte(2 ** 20));
const sheet = z.object({ id: z.string(), name: z.string() });
const block = z.object({ row: place, column: place, rowCount: place, columnCount: place });
const savedTableSchema: z.ZodMiniType<SavedTable> = z.object({
  version: z.literal(SAVED_TABLE_VERSION),
  recipe: recipeSchema,
  source: z.object({
    sheet,
    columns: z.array(z.object({ index: place, name: z.string(), heading: z.string() })).check(z.minLength(1)),
    headerRow: z.nullable(place),
    firstRow: place,
    lastRow: place,
    grows: z.boolean(),
  }),
  includeHidden: z.boolean(),
  mode: z.enum(OUTPUT_MODES),
  chart: z.optional(z.object({ logX: z.boolean(), logY: z.boolean() })),
  sheet,
  footprint: z.object({
    blocks: z.array(z.object({ block, hashes: z.array(z.string()) })),
    headerHash: z.string(),
    rowCount: place,
    labelsHash: z.string(),
  }),
});

function parseSlot(key: string, text: string, sheets: Sheet[]): Slot {
  let stored: { version?: number; recipe?: { version?: number } } | null = null;
  try {
    stored = JSON.parse(text);
  } catch {
    // Reported below, with any other damage.
  }
  const parsed = savedTableSchema.safeParse(stored);
  if (parsed.success) return { key, table: parsed.data, sheet: findSheet(sheets, parsed.data.sheet) };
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

export async function loadSlots(workbook: Workbook): Promise<Slot[]> {
  const [texts, sheets] = [await readSettings(workbook), await workbook.sheets()];
  return texts.flatMap((text, index) => (text === FORGOTTEN ? [] : [parseSlot(slotKey(index + 1), text, sheets)]));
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

export function saveTable(workbook: Workbook, key: string, table: SavedTable): Promise<void> {
  return workbook.saveSetting(key, JSON.stringify(table));
}

export function forgetTable(workbook: Workbook, key: string): Promise<void> {
  return workbook.saveSetting(key, FORGOTTEN);
}
