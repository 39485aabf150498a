import { counted } from "../data";
import { InputError, type Interval } from "../engine";
import { type ResultRow, type ResultTable, rowPosition } from "../tables";

/** More would be an unreadable smear, and slow to draw. */
const MAX_POINTS = 20_000;

export interface FractionPoint {
  /** On the numeric axis, or the index of the category. */
  position: number;
  row: ResultRow;
  interval: Interval;
}

export interface FractionSeries {
  name: string;
  points: FractionPoint[];
}

/** What a plot of a table shows. */
export interface FractionData {
  series: FractionSeries[];
  /** The names along an axis that is not numeric. */
  categories?: string[];
  /** Every position and edge that the axis must hold, those of empty bins too. */
  places: number[];
  /** What a reader must be told: the sign for a limit, and what the axes cannot show. */
  notes: string[];
}

/** Groups share the place of a label. A label that is repeated within a group gets a place each time. */
function placeCategories(rows: ResultRow[]): { categories: string[]; positions: number[] } {
  const categories: string[] = [];
  const repeats = new Map<string, number>();
  const places = new Map<string, number>();
  const positions = rows.map(({ group, label }) => {
    const inGroup = JSON.stringify([group, label]);
    repeats.set(inGroup, (repeats.get(inGroup) ?? 0) + 1);
    const key = JSON.stringify([label, repeats.get(inGroup)]);
    if (!places.has(key)) places.set(key, categories.push(label) - 1);
    return places.get(key) as number;
  });
  return { categories, positions };
}

function splitIntoSeries({ methods }: ResultTable, rows: ResultRow[], positions: number[]): FractionSeries[] {
  const groups = new Map<string | undefined, FractionSeries[]>();
  rows.forEach((row, index) => {
    const nameOf = (method: string): string =>
      [...(row.group === undefined ? [] : [row.group || "(blank)"]), ...(methods.length > 1 ? [method] : [])].join(
        ", ",
      );
    const series: FractionSeries[] =
      groups.get(row.group) ?? methods.map(({ shortLabel }) => ({ name: nameOf(shortLabel), points: [] }));
    groups.set(row.group, series);
    row.intervals.forEach((interval, method) =>
      series[method].points.push({ position: positions[index], row, interval }),
    );
  });
  return [...groups.values()].flat();
}

export function fractionData(table: ResultTable, logX: boolean, logY: boolean): FractionData {
  const rows = table.rows.filter((row) => !row.isTotal);
  if (rows.length === 0) throw new InputError("The table has only a total, so there is nothing to plot.");
  if (rows.length * table.methods.length > MAX_POINTS) {
    throw new InputError(`A plot holds at most ${counted(MAX_POINTS, "point")}. Use fewer bins, groups or methods.`);
  }
  const numbers = rows.map(rowPosition);
  const { categories, positions } = numbers.every((position) => position !== undefined)
    ? { categories: undefined, positions: numbers }
    : placeCategories(rows);
  const series = splitIntoSeries(table, rows, positions);
  let places = [...positions, ...(categories ? [] : rows.flatMap(({ low, high }) => [low ?? [], high ?? []].flat()))];

  const notes: string[] = [];
  const report = (applies: (point: FractionPoint) => boolean, noun: string, fate: string): void => {
    const count = series.reduce((sum, { points }) => sum + points.filter(applies).length, 0);
    if (count > 0) notes.push(`${fate}: ${counted(count, noun)}.`);
  };
  const leaveOut = (applies: (point: FractionPoint) => boolean, where: string): void => {
    report(applies, "point", `Not shown, at ${where}`);
    for (const one of series) one.points = one.points.filter((point) => !applies(point));
  };
  if (logX && categories) notes.push("Categories cannot go on a logarithmic axis.");
  else if (logX) {
    places = places.filter((place) => place > 0);
    leaveOut(({ position }) => position <= 0, "x ≤ 0 on a log axis");
    report(({ row }) => row.low !== undefined && row.low <= 0, "bin", "Cut off at the left, reaching 0 or less");
  }
  if (logY) {
    leaveOut(({ interval }) => interval.upper <= 0, "a fraction of 0 on a log axis");
    report(({ row, interval }) => row.k > 0 && interval.lower <= 0, "error bar", "Cut off, reaching 0 or less");
  }
  if (series.some(({ points }) => points.some(({ row }) => row.k === 0 || row.k === row.n))) {
    notes.unshift("Open markers with arrows are limits: k = 0 or k = n.");
  }
  return { series, categories, places, notes };
}
