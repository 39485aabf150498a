import type { ResultTable } from "../tables";
import type { FigureSettings } from "../tables/figure/settings";
import { fractionFigure } from "./fraction-figure";

/** The sentences that a figure's caption adds to the table's. None of them is printed in the image. */
export function figureCaption(table: ResultTable, settings?: FigureSettings): string[] {
  const { key, notes } = fractionFigure(table, settings);
  return [...key, ...notes];
}
