import { makeStyles, tokens } from "@fluentui/react-components";
import { type ReactElement, useMemo } from "react";
import { fractionFigure } from "../../figures/fraction-figure";
import type { ResultTable } from "../../tables";
import type { FigureSettings } from "../../tables/figure-settings";
import { FigureBox } from "../components/figure-box";
import { attempt } from "../components/use-computed";

const useStyles = makeStyles({
  preview: { height: "100%", display: "grid", gridTemplate: "minmax(0, 1fr) auto / minmax(0, 1fr)" },
  notes: {
    maxHeight: "28px",
    overflowY: "auto",
    fontSize: tokens.fontSizeBase100,
    lineHeight: tokens.lineHeightBase100,
    color: tokens.colorNeutralForeground2,
  },
});

/** The table's figure, over what it cannot show. It fills a parent that has a height. */
export function FigurePreview({ table, figure }: { table: ResultTable; figure: FigureSettings }): ReactElement {
  const styles = useStyles();
  const { value, error } = useMemo(() => attempt(() => fractionFigure(table, figure)), [table, figure]);
  return (
    <div className={styles.preview}>
      <FigureBox figure={value} error={error} />
      {value && value.notes.length > 0 && (
        <div role="note" tabIndex={0} className={styles.notes}>
          {value.notes.join(" ")}
        </div>
      )}
    </div>
  );
}
