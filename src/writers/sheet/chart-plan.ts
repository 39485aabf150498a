import type { Block } from "../../data/address";

/** One series of a scatter chart. Each block is one column of the chart's own sheet. */
export interface ChartSeries {
  name: string;
  color: string;
  x: Block;
  y: Block;
  /** The lengths of the error bars, for files, which can hold custom ones. */
  minus: Block;
  plus: Block;
  /** The bars as a line through (x, lower), (x, upper) and an empty row: Office.js cannot set custom error bars. */
  bars?: { x: Block; y: Block };
}

export interface ChartPlan {
  xTitle: string;
  yTitle: string;
  logX: boolean;
  logY: boolean;
  /** The cell under the chart's top left corner. */
  anchor: { row: number; column: number };
  series: ChartSeries[];
}
