import { makeStyles } from "@fluentui/react-components";
import { type ReactElement, useCallback, useEffect, useRef, useState } from "react";
import type { Theme } from "../../figures/figure";
import type { Progress } from "../../workbook/task";
import { usePane } from "../context";
import { svgUrl } from "../files";
import { ProgressLine } from "./action-status";
import { Problem } from "./notice";
import { useComputed } from "./use-computed";

/** The room for a figure, in CSS pixels. */
export interface Room {
  width: number;
  height: number;
  theme: Theme;
}

export interface FigureBoxProps {
  /** Its alternative text. */
  title: string;
  /** Memoised. Resolves to SVG. Undefined while there is nothing to draw. */
  draw?(room: Room): Promise<string>;
  /** Why there is nothing to draw. */
  error?: unknown;
  /** Of the numbers for the next figure. */
  progress?: Progress;
}

const useStyles = makeStyles({
  box: { position: "relative", height: "100%" },
  picture: { position: "absolute", width: "100%", height: "100%", objectFit: "scale-down" },
  over: { position: "absolute", inset: 0, display: "grid", alignContent: "center" },
});

/** Fills its parent, which must have a height, so that neither a figure nor its error moves anything when it arrives. */
export function FigureBox({ title, draw, error, progress }: FigureBoxProps): ReactElement {
  const styles = useStyles();
  const theme = usePane().dark ? "dark" : "light";
  const box = useRef<HTMLDivElement>(null);
  const [{ width, height }, setSize] = useState({ width: 0, height: 0 });
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => {
      // A hidden tab has no size, and keeps the figure that it had.
      if (contentRect.width > 0)
        setSize({ width: Math.floor(contentRect.width), height: Math.floor(contentRect.height) });
    });
    observer.observe(box.current as HTMLDivElement);
    return () => observer.disconnect();
  }, []);
  const drawn = useComputed(
    useCallback(
      async () => draw && { title, svg: await draw({ width, height, theme }) },
      [draw, title, width, height, theme],
    ),
    width > 0,
  );

  const problem = error ?? drawn.error;
  const shown = problem === undefined ? drawn.value : undefined;
  return (
    <div ref={box} aria-busy={drawn.isStale} className={styles.box}>
      {shown && (
        <img
          src={svgUrl(shown.svg)}
          alt={shown.title}
          className={styles.picture}
          style={{ opacity: progress ? 0.2 : 1 }}
        />
      )}
      {(progress || !shown) && (
        <div className={styles.over}>
          {problem === undefined ? <ProgressLine progress={progress} /> : <Problem error={problem} />}
        </div>
      )}
    </div>
  );
}
