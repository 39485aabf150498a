import * as Plot from "@observablehq/plot";
import { type Axis, movedBy, shareOf, type Tick } from "./axis";
import { type Canvas, LINE_HEIGHT } from "./canvas";
import { shorten, widest } from "./lettering";

export type Point = [x: number, y: number];

/** The size of a panel's frame, in pixels. */
export interface Frame {
  width: number;
  height: number;
}

export interface Panel {
  x: Axis;
  y: Axis;
  /** Of the frame. */
  height: number;
  /** Leaves the labels of x to the panel below. */
  sharesX?: boolean;
  marks(frame: Frame): Plot.Markish[];
}

const linesOf = (ticks: Tick[]): string[] => ticks.flatMap(({ text }) => text.split("\n"));
const lineCount = ({ text }: Tick): number => text.split("\n").length;

/** Many separate strokes as one path, which keeps large plots light. */
export function strokes(lines: Point[][], options: Plot.LineOptions): Plot.Line {
  return Plot.line(
    lines.flatMap((line) => [...line, [NaN, NaN]]),
    { strokeLinecap: "butt", ...options },
  );
}

/** `size` is the room that a label takes along the axis. */
function chooseTicks(
  axis: Axis,
  length: number,
  spacing: number,
  size: (tick: Tick) => number,
): ReturnType<Axis["ticks"]> {
  const isClear = (tick: Tick, next: Tick): boolean =>
    length * Math.abs(shareOf(axis, next.value) - shareOf(axis, tick.value)) >= (size(tick) + size(next)) / 2;
  const most = Math.max(4, Math.floor(length / spacing));
  return axis.ticks(most, (ticks) => ticks.slice(1).every((next, index) => isClear(ticks[index], next)));
}

/** Inward ticks on all four sides, as astronomy journals print them. */
function tickMarks(panel: Panel, along: "x" | "y", values: number[], share: number): Point[][] {
  const across = along === "x" ? panel.y : panel.x;
  const [start, end] = across.domain;
  const ends = [
    [start, movedBy(across, start, share)],
    [end, movedBy(across, end, -share)],
  ];
  return values.flatMap((value) =>
    ends.map((pair) => pair.map((place): Point => (along === "x" ? [value, place] : [place, value]))),
  );
}

/** Framed plots, one under another, with their frames in line. */
export function addPanels(canvas: Canvas, panels: Panel[]): void {
  const { fontSize, padding } = canvas;
  const pitch = fontSize * LINE_HEIGHT;
  const gap = Math.round(fontSize * 0.4);
  const yTicks = panels.map(({ y, height }) =>
    chooseTicks(y, height, 2.5 * fontSize, (tick) => lineCount(tick) * pitch),
  );
  const labelWidth = widest(linesOf(yTicks.flatMap(({ major }) => major)), fontSize);
  const titleWidth = panels.some(({ y }) => y.title) ? pitch + 1.5 * gap : 0;
  // Half pixels keep the frame sharp.
  const marginLeft = Math.ceil(padding + titleWidth + labelWidth + gap) + 0.5;
  const marginRight = Math.ceil(1.4 * fontSize) + 0.5;
  const marginTop = padding + 0.5;
  const width = canvas.width - marginLeft - marginRight;

  panels.forEach((panel, index) => {
    const { x, y, sharesX } = panel;
    const height = Math.round(panel.height);
    const labelSize = (tick: Tick): number => widest(linesOf([tick]), fontSize) + 0.5 * fontSize;
    const ticks = { x: chooseTicks(x, width, 3 * fontSize, labelSize), y: yTicks[index] };
    const isInside = (tick: Tick): boolean =>
      labelSize(tick) / 2 <= (1 - shareOf(x, tick.value)) * width + marginRight + 0.25 * fontSize;
    const labelHeight = gap + Math.ceil(pitch * Math.max(1, ...ticks.x.major.map(lineCount)));
    const marginBottom = (sharesX ? padding : labelHeight + (x.title ? Math.ceil(pitch) + gap : 0)) + 0.5;

    const tickLines = (["x", "y"] as const).flatMap((along) => {
      const share = (0.45 * fontSize) / (along === "x" ? height : width);
      const major = ticks[along].major.map(({ value }) => value);
      return [...tickMarks(panel, along, major, share), ...tickMarks(panel, along, ticks[along].minor, share / 2)];
    });
    const below = { frameAnchor: "bottom", lineAnchor: "top", lineHeight: LINE_HEIGHT } as const;
    const xLabels = [
      Plot.text(ticks.x.major.filter(isInside), { ...below, x: "value", text: "text", dy: gap + 1 }),
      Plot.text([shorten(x.title, width, fontSize)], { ...below, dy: labelHeight + gap }),
    ];
    const beside = { frameAnchor: "left", lineHeight: LINE_HEIGHT } as const;
    const yLabels = [
      Plot.text(ticks.y.major, { ...beside, y: "value", text: "text", textAnchor: "end", dx: -gap }),
      Plot.text([shorten(y.title, height + 2 * padding, fontSize)], {
        ...beside,
        textAnchor: "middle",
        rotate: -90,
        dx: Math.round(padding + fontSize / 2 - marginLeft),
      }),
    ];
    const scale = ({ domain, isLog }: Axis): Plot.ScaleOptions => ({ domain, type: isLog ? "log" : "linear" });
    canvas.add(marginTop + height + marginBottom, {
      ...{ marginLeft, marginRight, marginTop, marginBottom, x: scale(x), y: scale(y) },
      marks: [
        ...panel.marks({ width, height }),
        Plot.frame(),
        strokes(tickLines, { strokeWidth: 1, ariaLabel: () => "ticks" }),
        ...(sharesX ? [] : xLabels),
        ...yLabels,
      ],
    });
  });
}
