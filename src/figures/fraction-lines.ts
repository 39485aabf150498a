import { counted } from "../data";
import { InputError } from "../engine";
import { type LineKey, type ResultRow, type ResultTable, rowCentre } from "../tables";
import type { FigureSettings } from "../tables/figure/settings";
import { titleParts } from "../tables/figure/titles";
import { withLabelRanges } from "../tables/result/label-ranges";
import { type Title, words } from "./figure";

/** More would be an unreadable smear, and slow to draw. */
const MAX_POINTS = 20_000;

export interface PlacedRow {
  row: ResultRow;
  /** Into the table's rows. */
  index: number;
  /** On the numeric axis, or the number of the category from 1. */
  x: number;
}

/** The rows that are drawn in one colour. Empty bins are among them. */
export interface Line extends LineKey {
  /** Empty where a table has only one. */
  name: Title;
  rows: PlacedRow[];
}

export interface Placement {
  lines: Line[];
  /** The names along an axis that is not numeric. */
  categories?: Title[];
}

export function isWholeSample({ recipe, axes }: ResultTable): boolean {
  return recipe.kind === "catalogue" && axes.length === 0;
}

export function joinedNames(names: Title[]): Title {
  return names
    .filter(({ length }) => length > 0)
    .flatMap((name, index) => (index > 0 ? [{ text: ", " }, ...name] : name));
}

/** A series was named by the user, and may hold mathematics. A group's name comes from cells, and is only text. */
export function lineName({ series, group }: LineKey): Title {
  return joinedNames([titleParts(series ?? ""), group === undefined ? [] : words(group || "(blank)")]);
}

/** A bin without a median or a centre is open-ended. It is given the width of its neighbour. */
function openBinPlace({ low, high }: ResultRow, rows: ResultRow[]): number | undefined {
  if (low === undefined || high === undefined) return undefined;
  const edge = Number.isFinite(low) ? low : high;
  if (!Number.isFinite(edge)) return undefined;
  const widths = rows
    .filter((row) => row.low === edge || row.high === edge)
    .map((row) => Number(row.high) - Number(row.low));
  const width = widths.find(Number.isFinite) ?? (Math.abs(edge) / 2 || 1);
  return edge + (edge === low ? width : -width) / 2;
}

function numericPlaces(rows: ResultRow[], { position, logX }: FigureSettings): number[] | undefined {
  const places = rows.map((row) => {
    const { low = NaN, high = NaN, median } = row;
    const centre = logX && row.x === undefined && low > 0 && high < Infinity ? Math.sqrt(low * high) : rowCentre(row);
    const usable = (position === "centre" ? [centre, median] : [median, centre]).find(Number.isFinite);
    return usable ?? openBinPlace(row, rows);
  });
  return places.every((place) => place !== undefined) ? places : undefined;
}

/** Lines share the place of a label. A label that is repeated within a line gets a place each time. */
function placeCategories(rows: ResultRow[], keys: string[]): { categories: Title[]; places: number[] } {
  const categories: Title[] = [];
  const repeats = new Map<string, number>();
  const known = new Map<string, number>();
  const places = rows.map(({ label }, index) => {
    const inLine = JSON.stringify([keys[index], label]);
    repeats.set(inLine, (repeats.get(inLine) ?? 0) + 1);
    const key = JSON.stringify([label, repeats.get(inLine)]);
    if (!known.has(key)) known.set(key, categories.push(words(label)));
    return known.get(key) as number;
  });
  return { categories, places };
}

/** The indexes of the rows that a figure shows: all but the totals. */
export function shownIndexes({ rows, methods }: ResultTable): number[] {
  const indexes = [...rows.keys()].filter((index) => !rows[index].isTotal);
  if (indexes.length === 0) throw new InputError("The table has only a total, so there is nothing to plot.");
  if (indexes.length * methods.length > MAX_POINTS) {
    throw new InputError(`A plot holds at most ${counted(MAX_POINTS, "point")}. Use fewer bins, groups or methods.`);
  }
  return indexes;
}

/** Each bin of a second axis makes a line of its own. Whole samples stand side by side, under their names. */
export function placeLines(table: ResultTable, settings: FigureSettings): Placement {
  const indexes = shownIndexes(table);
  const rows = withLabelRanges(indexes.map((index) => table.rows[index]));
  const keys = rows.map(({ series, group, label2 }) => JSON.stringify([series, group, label2]));
  const numbers = numericPlaces(rows, settings);
  const { categories, places } = numbers ? { categories: undefined, places: numbers } : placeCategories(rows, keys);
  const byKey = new Map<string, Line>();
  rows.forEach((row, at) => {
    const { series, group, label2 } = row;
    const second = (): Title => (label2 === undefined ? [] : words(`${table.axes[1].title} ${label2}`));
    const line = byKey.get(keys[at]) ?? { series, group, name: joinedNames([lineName(row), second()]), rows: [] };
    byKey.set(keys[at], line);
    line.rows.push({ row, index: indexes[at], x: isWholeSample(table) ? byKey.size : places[at] });
  });
  const lines = [...byKey.values()];
  if (!isWholeSample(table)) return { lines, categories };
  return { lines, categories: lines.map(({ name, rows }) => (name.length > 0 ? name : words(rows[0].row.label))) };
}
