import type { Axis, Figure, Title } from "../figure";
import { AxisLabels, labelGap, titleSize } from "./axis-marks";
import { CountLabels } from "./count-marks";
import { type Box, type Look, smallSize } from "./drawing";
import type { Paragraph, Typesetter } from "./typesetter";

export interface PlacedPanel {
  box: Box;
  column: number;
  /** No panel lies under it, so it bears the labels that they share. */
  isLowest: boolean;
  heading: Paragraph;
  left: AxisLabels;
  bottom: AxisLabels;
}

/** Where everything of a figure lies but its layers. */
export interface Frames {
  height: number;
  panels: PlacedPanel[];
  /** Each with the frames that it stands beside. */
  leftTitles: { title: Paragraph; beside: Box }[];
  bottomTitle: Paragraph;
  counts: CountLabels;
  colorBar?: { box: Box; labels: AxisLabels; title: Paragraph };
}

/** The width of one column of a journal, in sizes of the lettering. */
const COLUMN_WIDTH = 26.5;
/** The share of the figure's width that names beside a frame may take. */
const NAME_SHARE = 0.36;

export const border = ({ fontSize }: Look): number => 0.3 * fontSize;

export function enclosing(boxes: Box[]): Box {
  const [first, last] = [boxes[0], boxes[boxes.length - 1]];
  const right = Math.max(...boxes.map(({ left, width }) => left + width));
  return { ...first, width: right - first.left, height: last.top + last.height - first.top };
}

function columnCount({ isTiled, panels }: Figure, widthInEms: number, isHeightFixed: boolean): number {
  if (!isTiled) return 1;
  const most = isHeightFixed || widthInEms > 1.5 * COLUMN_WIDTH ? 3 : panels.length > 2 ? 2 : 1;
  return Math.ceil(panels.length / Math.ceil(panels.length / most));
}

/** Lays the frames out under `reserved`, the height of a legend above them. */
export function placeFrames(
  figure: Figure,
  { width, height }: { width: number; height?: number },
  reserved: number,
  look: Look,
  type: Typesetter,
): Frames {
  const { fontSize } = look;
  const { panels, isSideways = false, isTiled, colorScale } = figure;
  const [edge, gap, between] = [border(look), labelGap(look), 0.7 * fontSize];
  const columns = columnCount(figure, width / fontSize, height !== undefined);
  const rows = panels.filter((_, index) => index % columns === 0);
  const growth = isSideways ? 1 : Math.sqrt(width / fontSize / COLUMN_WIDTH / columns);
  const wanted = rows.map((panel) => panel.height * fontSize * growth * (isTiled && rows.length > 1 ? 0.75 : 1));
  const wantedInAll = wanted.reduce((sum, one) => sum + one);
  const downwards: Axis = { ...figure.x, domain: [figure.x.domain[1], figure.x.domain[0]] };
  const setTitle = (title: Title, room: number): Paragraph => type.set(title, titleSize(look), room, 2);
  const depthOf = (title: Paragraph): number => (title.height > 0 ? title.height + gap : 0);

  // The labels depend on the size of the frames, and that size on the labels. A few rounds settle both.
  let [left, right, frameHeight] = [4 * fontSize, fontSize, wantedInAll];
  for (let round = 0; ; round++) {
    const span = Math.max(fontSize, width - left - right);
    const frameWidth = (span - (columns - 1) * between) / columns;
    const headings = panels.map(({ heading = [] }) =>
      type.set(heading, isTiled ? smallSize(look) : fontSize, frameWidth, isTiled ? 1 : 2),
    );
    const headingDepth = (row: number): number =>
      Math.max(...headings.slice(row * columns, (row + 1) * columns).map(depthOf));
    const heights = wanted.map((one) => (one * frameHeight) / wantedInAll);
    const counts = new CountLabels(
      figure.countRows ?? [],
      figure.x,
      isSideways ? heights[0] : frameWidth,
      isSideways,
      look,
      type,
    );
    const bottomAxis = isSideways ? panels[0].y : figure.x;
    const bottom = new AxisLabels(bottomAxis, "bottom", frameWidth, Infinity, look, type);
    const bottomTitle = setTitle(bottomAxis.title, Math.min(span + 2 * (right - edge), span + 2 * (left - edge)));

    const countsAbove = isSideways ? Math.min(counts.depth, fontSize) : counts.depth;
    let top = edge + Math.max(reserved + countsAbove, headingDepth(0) > 0 ? 0 : 0.4 * fontSize);
    const tops = heights.map((one, row) => {
      const start = top + headingDepth(row) + (row > 0 ? between : 0);
      top = start + one;
      return start;
    });
    const placed = panels.map((panel, index): PlacedPanel => {
      const [row, column] = [Math.floor(index / columns), index % columns];
      const box = {
        left: left + column * (frameWidth + between),
        top: tops[row],
        width: frameWidth,
        height: heights[row],
      };
      const labels = new AxisLabels(
        isSideways ? downwards : panel.y,
        "left",
        box.height,
        NAME_SHARE * width,
        look,
        type,
      );
      return {
        box,
        column,
        isLowest: index + columns >= panels.length,
        heading: headings[index],
        left: labels,
        bottom,
      };
    });
    const total = top + bottom.depth + depthOf(bottomTitle) + edge;
    const all = enclosing(placed.map(({ box }) => box));
    // A title alone beside the frames may run past them, to the edge of the figure.
    const roomBeside = (box: Box, isAlone: boolean): number =>
      box.height + (isAlone ? 2 * (Math.min(box.top, total - box.top - box.height) - edge) : between);
    const leftTitles = (isTiled ? [all] : placed.map(({ box }) => box)).map((beside, index, { length }) => ({
      beside,
      title: setTitle((isSideways ? figure.x : panels[index].y).title, roomBeside(beside, length === 1)),
    }));
    const barBox = { ...(isTiled ? all : placed[0].box), left: left + span + between, width: fontSize };
    const colorBar = colorScale && {
      box: barBox,
      labels: new AxisLabels(colorScale.axis, "right", barBox.height, Infinity, look, type),
      title: setTitle(colorScale.axis.title, roomBeside(barBox, true)),
    };
    if (round === 3) return { height: height ?? total, panels: placed, leftTitles, bottomTitle, counts, colorBar };

    const labelDepth = Math.max(...placed.map((panel) => panel.left.depth), counts.depth > 0 ? 2 * fontSize : fontSize);
    const titleDepth = Math.max(...leftTitles.map(({ title }) => depthOf(title)));
    const barDepth = colorBar ? between + fontSize + colorBar.labels.depth + depthOf(colorBar.title) : 0;
    // Margins only grow after the first round, so that the rounds cannot swing between two answers.
    left = Math.max(round > 0 ? left : 0, edge + titleDepth + labelDepth);
    right = Math.max(
      round > 0 ? right : 0,
      edge + Math.max(gap, bottom.overhang, barDepth, isSideways ? counts.depth : 0),
    );
    if (height !== undefined) frameHeight = Math.max(fontSize * rows.length, frameHeight + height - total);
  }
}
