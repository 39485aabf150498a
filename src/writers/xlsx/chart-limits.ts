import type { Block } from "../../data/address";
import { type ChartPlan, isFormula, type SheetCell } from "../sheet/plan";

/** An end that is left out is the spreadsheet's to choose. */
export interface AxisLimits {
  min?: number;
  max?: number;
}

/** The values of one column of cells; NaN where there is no number, or a formula's result is unknown. */
export function knownNumbers({ row, column, rowCount }: Block, cells: SheetCell[][]): number[] {
  return Array.from({ length: rowCount }, (_, index) => {
    const cell = cells[row + index]?.[column] ?? null;
    const value = isFormula(cell) ? cell.value : cell;
    return typeof value === "number" ? value : NaN;
  });
}

/** Round numbers just outside the values. */
function enclose(values: number[], isLog: boolean): AxisLimits {
  const shown = Float64Array.from(values.filter((value) => Number.isFinite(value) && (!isLog || value > 0))).sort();
  const [low, high] = [shown[0], shown[shown.length - 1]];
  if (!(high > low)) return {};
  const power = (exponent: number): number => Number(`1e${exponent}`);
  if (isLog) return { min: power(Math.ceil(Math.log10(low)) - 1), max: power(Math.ceil(Math.log10(high))) };
  const step = power(Math.floor(Math.log10((high - low) / 2)));
  const multiple = (count: number): number => Number((count * step).toPrecision(15));
  return { min: multiple(Math.floor(low / step)), max: multiple(Math.ceil(high / step)) };
}

/** Left to itself, Excel starts an axis at 0, or at 1 if logarithmic, and crowds masses of 8.5 to 11 into a corner. */
export function horizontalLimits({ series, logX }: ChartPlan, cells: SheetCell[][]): AxisLimits {
  const places = series.flatMap(({ x }) => knownNumbers(x, cells));
  const { min = 0, max = 0 } = enclose(places, logX);
  if (logX) return min > 1 ? { min } : {};
  return min > max - min ? { min: enclose([min - (max - min) / 20, max], false).min } : {};
}

/** LibreOffice scales its axis to the points alone, and would cut their error bars off. */
export function verticalLimits({ series, logY }: ChartPlan, cells: SheetCell[][]): AxisLimits {
  const ends = series.flatMap((one) => {
    const [values, minus, plus] = [one.y, one.minus, one.plus].map((block) => knownNumbers(block, cells));
    return values.flatMap((value, index) => [value - minus[index], value, value + plus[index]]);
  });
  const { min = 0, max = 0 } = enclose(ends, logY);
  return enclose(logY || min > max / 2 ? ends : [0, ...ends], logY);
}
