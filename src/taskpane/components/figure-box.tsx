import { makeStyles, tokens } from "@fluentui/react-components";
import { type ReactElement, useCallback, useEffect, useRef, useState } from "react";
import type { Figure } from "../../figures/figure";
import type { Progress } from "../../workbook/task";
import { usePane } from "../context";
import { svgUrl } from "../files";
import { ProgressLine } from "./action-status";
import { Problem } from "./notice";
import { useComputed } from "./use-computed";

export interface FigureBoxProps {
  /** Memoised. */
  figure?: Figure;
  /** Why there is no figure. */
  error?: unknown;
  /** Of the numbers for the next figure. */
  progress?: Progress;
}

const useStyles = makeStyles({
  whole: {
    position: "relative",
    height: "100%",
    display: "grid",
    gridTemplate: "minmax(0, 1fr) auto / minmax(0, 1fr)",
  },
  box: { position: "relative" },
  notes: {
    maxHeight: "28px",
    overflowY: "auto",
    fontSize: tokens.fontSizeBase100,
    lineHeight: tokens.lineHeightBase100,
    color: tokens.colorNeutralForeground2,
  },
  picture: { position: "absolute", width: "100%", height: "100%", objectFit: "scale-down" },
  over: { position: "absolute", inset: 0, display: "grid", alignContent: "center" },
});

/** A figure over its notes. It fills a parent that has a height, so neither it nor an error moves anything on arrival. */
export function FigureBox({ figure, error, progress }: FigureBoxProps): ReactElement {
  const styles = useStyles();
  const theme = usePane().dark ? "dark" : "light";
  const box = useRef<HTMLDivElement>(null);
  const [[width, height], setSize] = useState([0, 0]);
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => {
      // A hidden tab has no size, and keeps the figure that it had.
      if (contentRect.width > 0) setSize([Math.floor(contentRect.width), Math.floor(contentRect.height)]);
    });
    observer.observe(box.current as HTMLDivElement);
    return () => observer.disconnect();
  }, []);
  const drawn = useComputed(
    useCallback(async () => {
      const { showFigure } = await import("../../figures/render");
      return figure && { alt: figure.description, src: svgUrl(await showFigure(figure, { width, height, theme })) };
    }, [figure, width, height, theme]),
    width > 0,
  );

  const problem = error ?? drawn.error;
  const picture = problem === undefined ? drawn.value : undefined;
  return (
    <div aria-busy={drawn.isStale} className={styles.whole}>
      <div ref={box} className={styles.box}>
        {picture && <img {...picture} className={styles.picture} style={{ opacity: progress ? 0.2 : 1 }} />}
      </div>
      {(progress || !picture) && (
        <div className={styles.over}>
          {problem === undefined ? <ProgressLine progress={progress} /> : <Problem error={problem} />}
        </div>
      )}
      {figure && figure.notes.length > 0 && (
        <div role="note" tabIndex={0} className={styles.notes}>
          {figure.notes.join(" ")}
        </div>
      )}
    </div>
  );
}
