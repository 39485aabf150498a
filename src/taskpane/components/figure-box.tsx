import { makeStyles } from "@fluentui/react-components";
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
  box: { position: "relative", height: "100%", minHeight: 0 },
  picture: { position: "absolute", width: "100%", height: "100%", objectFit: "scale-down" },
  over: { position: "absolute", inset: 0, display: "grid", alignContent: "center" },
});

/** Fills its parent, which must have a height, so that neither a figure nor its error moves anything when it arrives. */
export function FigureBox({ figure, error, progress }: FigureBoxProps): ReactElement {
  const styles = useStyles();
  const theme = usePane().dark ? "dark" : "light";
  const box = useRef<HTMLDivElement>(null);
  const [[width, height], setSize] = useState([0, 0]);
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => {
      // A hidden tab has no size, and keeps the figure that it had.
      if (contentRect.width > 0) setSize([contentRect.width, contentRect.height].map(Math.floor));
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
    <div ref={box} aria-busy={drawn.isStale} className={styles.box}>
      {picture && <img {...picture} className={styles.picture} style={{ opacity: progress ? 0.2 : 1 }} />}
      {(progress || !picture) && (
        <div className={styles.over}>
          {problem === undefined ? <ProgressLine progress={progress} /> : <Problem error={problem} />}
        </div>
      )}
    </div>
  );
}
