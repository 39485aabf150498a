import type { ResultTable } from "../tables";
import type { FigureSettings } from "../tables/figure-settings";
import type { FigureOptions } from "./figure";
import { fractionFigure } from "./fraction-figure";
import { showFigure } from "./render";

export function drawFractions(
  table: ResultTable,
  options: FigureOptions & Pick<FigureSettings, "logX" | "logY">,
): Promise<string> {
  return showFigure(fractionFigure(table, { logX: options.logX, logY: options.logY }), options);
}
