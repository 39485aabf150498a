import { cellAddress, columnBlock } from "../../data/address";
import { InputError } from "../../engine";
import { type ResultRow, type ResultTable, rowPosition } from "../../tables";
import { FIRST_DATA_ROW, HEADER_ROW, type TableGrid } from "./grid";
import type { ChartPlan, ChartSeries, Formula, SheetCell } from "./plan";

export interface ChartOptions {
  logX: boolean;
  logY: boolean;
  /** One for each series, repeated as needed. */
  colors?: readonly string[];
  /** Also lay the error bars out as a line, for a host that cannot set custom ones. */
  barsAsSeries?: boolean;
}

/** Excel allows 255 series, and each of ours may need two. */
const MAX_SERIES = 100;
const MAX_POINTS = 5000;
/** Under a longer table the chart would be out of sight. */
const LONGEST_TABLE_ABOVE_CHART = 25;
const MOST_CATEGORIES_IN_TITLE = 8;
/** Series are spread over this share of the smallest gap between points. */
const SPREAD = 0.3;

interface Axis {
  title: string;
  position(row: ResultRow): number;
  /** The same position as a formula of the row's cells. */
  expression(row: ResultRow, index: number): string;
  isLog: boolean;
}

function horizontalAxis(grid: TableGrid, logX: boolean): Axis {
  const { rows, labelTitle } = grid.table;
  const points = rows.filter((row) => !row.isTotal);
  if (points.every((row) => rowPosition(row) !== undefined)) {
    return {
      title: labelTitle,
      isLog: logX,
      position: (row) => rowPosition(row) as number,
      expression: (row, index) => {
        if (row.median !== undefined) return grid.cell(index, "median");
        if (row.x !== undefined) return `VALUE(${grid.cell(index, "label")})`;
        return `(${grid.cell(index, "low")}+${grid.cell(index, "high")})/2`;
      },
    };
  }
  // A scatter chart has no axis of names, so categories are numbered.
  const places = new Map([...new Set(points.map((row) => row.label))].map((label, index) => [label, index + 1]));
  const key = [...places].map(([label, place]) => `${place} = ${label}`).join(", ");
  const position = (row: ResultRow): number => places.get(row.label) as number;
  return {
    title: `${labelTitle} (${places.size <= MOST_CATEGORIES_IN_TITLE && key.length < 150 ? key : "in table order"})`,
    isLog: false,
    position,
    expression: (row) => String(position(row)),
  };
}

function smallestGap(rows: ResultRow[], axis: Axis): number {
  const scale = (value: number): number => (axis.isLog ? Math.log(value) : value);
  const gaps = rows.map((row, index) => {
    if (row.isTotal) return NaN;
    if (row.median !== undefined) return scale(row.high as number) - scale(row.low as number);
    const previous = rows[index - 1];
    if (!previous || previous.isTotal || previous.group !== row.group) return NaN;
    return Math.abs(scale(axis.position(row)) - scale(axis.position(previous)));
  });
  const usable = gaps.filter((gap) => gap > 0 && Number.isFinite(gap));
  return usable.length > 0 ? Math.min(...usable) : axis.isLog ? 0.1 : 1;
}

function shiftedPosition(row: ResultRow, index: number, axis: Axis, shift: number): Formula {
  if (row.isTotal) return { formula: "=NA()" };
  const amount = Number((axis.isLog ? Math.exp(shift) : shift).toPrecision(4));
  const term = shift === 0 ? "" : `${axis.isLog ? "*" : amount < 0 ? "" : "+"}${String(amount).toUpperCase()}`;
  const value = axis.isLog ? axis.position(row) * amount : axis.position(row) + amount;
  return { formula: `=${axis.expression(row, index)}${term}`, value };
}

/** Why the table can have no chart, if it cannot. */
export function chartRefusal({ rows, methods }: ResultTable): string | undefined {
  const points = rows.filter((row) => !row.isTotal);
  const seriesCount = new Set(points.map((row) => row.group)).size * methods.length;
  if (seriesCount > 0 && seriesCount <= MAX_SERIES && points.length * methods.length <= MAX_POINTS) return undefined;
  return `This table can have no chart, which takes 1 to ${MAX_SERIES} series and at most ${MAX_POINTS} points.`;
}

/** A chart of the table, and the columns of helper cells that it reads, each from the header row down. */
export function layoutChart(
  grid: TableGrid,
  firstColumn: number,
  options: ChartOptions,
): { chart: ChartPlan; helpers: SheetCell[][] } {
  const refusal = chartRefusal(grid.table);
  if (refusal) throw new InputError(refusal);
  const { rows, methods } = grid.table;
  const spans = grid.groupSpans().flatMap(([start, end]): [number, number][] => {
    const last = rows.findLastIndex((row, index) => index < end && !row.isTotal);
    return last >= start ? [[start, last + 1]] : [];
  });
  const seriesCount = spans.length * methods.length;
  const axis = horizontalAxis(grid, options.logX);
  const step = (SPREAD * smallestGap(rows, axis)) / Math.max(seriesCount, 3);
  const xColumns = methods.map(({ shortLabel }): SheetCell[] => [
    methods.length > 1 ? `chart x (${shortLabel})` : "chart x",
    ...rows.map(() => null),
  ]);
  const [barX, barY]: SheetCell[][] = [["bar x"], ["bar y"]];

  function addBars(start: number, end: number, method: number): ChartSeries["bars"] {
    const top = HEADER_ROW + barX.length;
    for (let row = start; row < end; row++) {
      if (rows[row].isTotal) continue;
      const x = { formula: `=${cellAddress(FIRST_DATA_ROW + row, firstColumn + method)}` };
      const fraction = grid.cell(row, "fraction");
      const barEnd = (sign: string, part: string): Formula => ({
        formula: `=IF(ISNUMBER(${fraction}),${fraction}${sign}${grid.cell(row, part, method)},NA())`,
      });
      // Only a truly empty row breaks the line.
      barX.push(x, x, null);
      barY.push(barEnd("-", "minus"), barEnd("+", "plus"), null);
    }
    const [column, height] = [firstColumn + methods.length, HEADER_ROW + barX.length - top];
    return { x: columnBlock(top, column, height), y: columnBlock(top, column + 1, height) };
  }

  const colors = options.colors ?? ["#000000"];
  const series = spans.flatMap(([start, end], group) =>
    methods.map(({ shortLabel }, method): ChartSeries => {
      const index = group * methods.length + method;
      const shift = (index - (seriesCount - 1) / 2) * step;
      for (let row = start; row < end; row++) xColumns[method][row + 1] = shiftedPosition(rows[row], row, axis, shift);
      const names = [rows[start].group, methods.length > 1 ? shortLabel : undefined];
      return {
        name: names.filter(Boolean).join(", ") || "fraction",
        color: colors[index % colors.length],
        x: columnBlock(FIRST_DATA_ROW + start, firstColumn + method, end - start),
        y: grid.block(start, end, "fraction"),
        minus: grid.block(start, end, "minus", method),
        plus: grid.block(start, end, "plus", method),
        bars: options.barsAsSeries ? addBars(start, end, method) : undefined,
      };
    }),
  );
  const helpers = options.barsAsSeries ? [...xColumns, barX, barY] : xColumns;
  const anchor =
    rows.length <= LONGEST_TABLE_ABOVE_CHART
      ? { row: FIRST_DATA_ROW + rows.length + 2, column: 0 }
      : { row: HEADER_ROW, column: firstColumn + helpers.length + 1 };
  return {
    chart: { xTitle: axis.title, yTitle: "fraction", logX: axis.isLog, logY: options.logY, anchor, series },
    helpers,
  };
}
