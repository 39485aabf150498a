import { type ReactElement, useCallback } from "react";
import type { ResultTable } from "../../tables";
import type { FigureSettings } from "../../tables/figure-settings";
import { FigureBox, type Room } from "../components/figure-box";

/** The table's figure alone, filling a parent that has a height. */
export function FigurePreview({ table, figure }: { table: ResultTable; figure: FigureSettings }): ReactElement {
  const draw = useCallback(
    async ({ width, theme }: Room) =>
      (await import("../../figures/fraction-plot")).drawFractions(table, { ...figure, width, theme, document }),
    [table, figure],
  );
  return <FigureBox title={`Fraction against ${table.labelTitle}`} draw={draw} />;
}
