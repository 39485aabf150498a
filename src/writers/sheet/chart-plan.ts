import type { Block } from "../../data/address";
import type { Dash, MarkerShape } from "../../figures/figure";

/** One series of a scatter chart. Each block is one column of the chart's own sheet. */
export interface ChartSeries {
  name: string;
  color: string;
  x: Block;
  y: Block;
  /** A line, in points, in place of markers. An empty row breaks it. */
  line?: { dash: Dash; width: number };
  /** Unset, a filled circle. */
  marker?: { shape: MarkerShape; isOpen: boolean };
  /** The legend leaves it out. */
  isUnlisted?: boolean;
  /** The lengths of the error bars, for files, which can hold custom ones. */
  minus?: Block;
  plus?: Block;
  /** The bars as a line through (x, lower), (x, upper) and an empty row: Office.js cannot set custom error bars. */
  bars?: { x: Block; y: Block };
}

export interface AxisLimits {
  min: number;
  max: number;
  isReversed: boolean;
  /** Between labels. Unset, the spreadsheet chooses. */
  step?: number;
}

export interface ChartPlan {
  xTitle: string;
  yTitle: string;
  logX: boolean;
  logY: boolean;
  /** Left to itself, Excel starts an axis at 0 and crowds masses into a corner, and LibreOffice cuts error bars off. */
  xLimits?: AxisLimits;
  yLimits?: AxisLimits;
  /** The cell under the chart's top left corner. */
  anchor: { row: number; column: number };
  /** In CSS pixels. */
  size?: { width: number; height: number };
  series: ChartSeries[];
}

export function sizeInPoints({ size = { width: 600, height: 380 } }: ChartPlan): { width: number; height: number } {
  return { width: 0.75 * size.width, height: 0.75 * size.height };
}
