import { type ReactElement, useMemo } from "react";
import { fractionFigure } from "../../figures/fraction-figure";
import type { ResultTable } from "../../tables";
import type { FigureSettings } from "../../tables/figure/settings";
import { FigureBox } from "../components/figure-box";
import { attempt } from "../components/use-computed";

/** The table's figure. It fills a parent that has a height. */
export function FigurePreview({ table, figure }: { table: ResultTable; figure: FigureSettings }): ReactElement {
  const { value, error } = useMemo(() => attempt(() => fractionFigure(table, figure)), [table, figure]);
  return <FigureBox figure={value} error={error} />;
}
