import * as Plot from "@observablehq/plot";
import { describeCondition } from "../data";
import type { ResultTable } from "../tables";
import { type Axis, type Extent, extentOf, linearAxis, logAxis, movedBy, nameAxis, padded, shareOf } from "./axis";
import { Canvas, LINE_HEIGHT } from "./canvas";
import type { FigureOptions } from "./figure";
import { type FractionData, fractionData, type FractionPoint } from "./fraction-series";
import { shorten, textWidth, widest, wrap } from "./lettering";
import { type SeriesStyle, seriesStyle } from "./palette";
import { addPanels, type Frame, type Point, strokes } from "./panel";

export interface FractionPlotOptions extends FigureOptions {
  logX?: boolean;
  logY?: boolean;
}

/** The axes by their meaning. Long names of categories turn the plot on its side, where they can be read. */
interface Layout {
  bins: Axis;
  fractions: Axis;
  isSideways: boolean;
  height: number;
}

const ASPECT = 0.6;
const TALLEST_IN_WIDTHS = 2.5;

function fractionAxis(title: string, { series }: FractionData, isLog: boolean): Axis {
  const ends = series.flatMap(({ points }) =>
    points.flatMap(({ interval: { estimate, minus, plus } }) => [estimate - minus, estimate, estimate + plus]),
  );
  const [low, high] = extentOf(isLog ? ends.filter((end) => end > 0) : ends);
  if (isLog) {
    const domain = padded(low <= high ? [low, high] : [0.01, 1], 0.06, true);
    // Leaves room for arrows, and for bars that run off the axis.
    if (ends.some((end) => end <= 0)) domain[0] = padded(domain, 0.15, true)[0];
    return logAxis(title, domain);
  }
  // Zero is shown unless that would squeeze the points into a sliver.
  const extent: Extent = [low < 0.6 * high ? Math.min(0, low) : low, high];
  return linearAxis(title, padded(high > low ? extent : [0, 1], 0.07));
}

function fractionTitle({ recipe }: ResultTable, room: number, fontSize: number): string {
  const full = recipe.kind === "catalogue" ? `Fraction with ${describeCondition(recipe.success)}` : "Fraction";
  return textWidth(full, fontSize) <= room ? full : "Fraction";
}

function chooseLayout(table: ResultTable, data: FractionData, canvas: Canvas, options: FractionPlotOptions): Layout {
  const { width, fontSize } = canvas;
  const { categories, places, series } = data;
  const height = ASPECT * width;
  const fractions = fractionAxis(fractionTitle(table, height, fontSize), data, options.logY ?? false);
  const upright = { fractions, isSideways: false, height };
  if (!categories) {
    const domain = padded(places.length > 0 ? extentOf(places) : [1, 10], 0.05, options.logX);
    const smallestStep = places.every(Number.isInteger) && table.rows.every(({ low }) => low === undefined) ? 1 : 0;
    const bins = options.logX ? logAxis(table.labelTitle, domain) : linearAxis(table.labelTitle, domain, smallestStep);
    return { ...upright, bins };
  }
  const slot = (width - 7 * fontSize) / categories.length - 0.5 * fontSize;
  const wrapped = categories.map((name) => wrap(name, slot, fontSize, 2));
  if (widest(wrapped.flat(), fontSize) <= slot) {
    const names = wrapped.map((lines) => lines.join("\n"));
    return { ...upright, bins: nameAxis(table.labelTitle, names, false) };
  }
  const room = 0.36 * width;
  const names = categories.map((name) => wrap(name, room, fontSize, 2).map((line) => shorten(line, room, fontSize)));
  const lineCount = names.some((lines) => lines.length > 1) ? 2 : 1;
  const pitch = fontSize * Math.max(lineCount * LINE_HEIGHT + 0.4, 0.7 * series.length + 0.6);
  const labels = names.map((lines) => lines.join("\n"));
  return {
    bins: nameAxis(table.labelTitle, labels, true),
    fractions,
    isSideways: true,
    height: Math.min(TALLEST_IN_WIDTHS * width, Math.max(0.4 * width, pitch * categories.length)),
  };
}

/** The typical distance between the points of a series, as a share of the axis. */
function typicalGap({ series, categories }: FractionData, bins: Axis): number {
  const gaps = series.flatMap(({ points }) => {
    const shares = Float64Array.from(points, ({ position }) => shareOf(bins, position)).sort();
    return Array.from(shares.subarray(1), (share, index) => share - shares[index]).filter((gap) => gap > 0);
  });
  // A few points that happen to bunch together are no reason to shrink them all.
  const evenGap = 1 / (categories?.length ?? series.reduce((most, { points }) => Math.max(most, points.length), 1));
  return Math.max(gaps.sort((a, b) => a - b)[gaps.length >> 1] ?? 0, 0.7 * evenGap);
}

/** Draws one series. Lengths are in pixels, and `shift` moves the series along the bins. */
function seriesMarks(
  points: FractionPoint[],
  { color, symbol }: SeriesStyle,
  { shift, radius }: { shift: number; radius: number },
  { bins, fractions, isSideways }: Layout,
  frame: Frame,
  canvas: Canvas,
): Plot.Markish[] {
  const [binLength, fractionLength] = isSideways ? [frame.height, frame.width] : [frame.width, frame.height];
  const at = (bin: number, fraction: number, alongBins = 0, alongFractions = 0): Point => {
    const place = movedBy(bins, bin, ((isSideways ? -1 : 1) * alongBins) / binLength);
    const value = movedBy(fractions, fraction, alongFractions / fractionLength);
    return isSideways ? [value, place] : [place, value];
  };
  const shown = (axis: Axis, value: number): number => (axis.isLog && value <= 0 ? axis.domain[0] : value);
  const [extents, bars, arrows]: Point[][][] = [[], [], []];
  const [values, limits]: Point[][] = [[], []];
  const head = 1.6 * canvas.markerRadius;

  for (const { position, row, interval } of points) {
    const [bottom, top] = [interval.estimate - interval.minus, interval.estimate + interval.plus];
    // As is usual for a limit, the marker stands at the bound and the arrow points to k/n.
    const direction = row.k === 0 ? -1 : row.k === row.n ? 1 : 0;
    const level = direction < 0 ? top : shown(fractions, direction > 0 ? bottom : interval.estimate);
    (direction === 0 ? values : limits).push(at(position, level, shift));
    if (row.low !== undefined && row.high !== undefined && !isSideways) {
      extents.push([at(shown(bins, row.low), level), at(row.high, level)]);
    }
    if (direction === 0) {
      bars.push([bottom, top].map((end) => at(position, shown(fractions, end), shift)));
      for (const end of [bottom, top]) {
        if (end === shown(fractions, end))
          bars.push([-0.7, 0.7].map((side) => at(position, end, shift + side * radius)));
      }
      continue;
    }
    const reach = fractionLength * Math.abs(shareOf(fractions, interval.estimate) - shareOf(fractions, level));
    const length = Number.isFinite(reach) ? Math.max(reach, radius + 1.5 * head) : 0.12 * fractionLength;
    const tip = at(position, level, shift, direction * length);
    const barb = (side: number): Point => at(position, level, shift + side * 0.55 * head, direction * (length - head));
    arrows.push([at(position, level, shift), tip], [barb(-1), tip, barb(1)]);
  }

  const line = { stroke: color, strokeWidth: Math.min(canvas.lineWidth, radius / 2) };
  const marker = { ...line, symbol, r: radius };
  return [
    strokes(extents, { ...line, strokeWidth: 0.7 * line.strokeWidth, strokeOpacity: 0.55, ariaLabel: () => "bins" }),
    strokes(bars, { ...line, ariaLabel: () => "error bars" }),
    strokes(arrows, { ...line, ariaLabel: () => "arrows" }),
    Plot.dot(values, { ...marker, stroke: "none", fill: color, className: "values" }),
    Plot.dot(limits, { ...marker, r: 0.85 * radius, fill: canvas.palette.background, className: "limits" }),
  ];
}

/** The fractions of a table against its bins, without the totals. */
export function drawFractions(table: ResultTable, options: FractionPlotOptions): string {
  const canvas = new Canvas(options);
  const data = fractionData(table, options.logX ?? false, options.logY ?? false);
  const { series } = data;
  const layout = chooseLayout(table, data, canvas, options);
  const { bins, fractions, isSideways, height } = layout;
  const styles = series.map((_, index) => seriesStyle(canvas.palette, index));

  const marks = (frame: Frame): Plot.Markish[] => {
    const gap = typicalGap(data, bins) * (isSideways ? frame.height : frame.width);
    const step = Math.min(2.2 * canvas.markerRadius, (0.7 * gap) / series.length);
    const radius = Math.max(0.45 * canvas.markerRadius, Math.min(canvas.markerRadius, (0.6 * gap) / series.length));
    return series.flatMap(({ points }, index) => {
      const shift = (index - (series.length - 1) / 2) * step;
      return seriesMarks(points, styles[index], { shift, radius }, layout, frame, canvas);
    });
  };
  if (series[0].name) {
    const entries = series.map(({ name }, index) => ({ ...styles[index], dash: undefined, label: name }));
    canvas.addLegend(entries, table.groupTitle);
  }
  addPanels(canvas, [{ x: isSideways ? fractions : bins, y: isSideways ? bins : fractions, height, marks }]);
  for (const note of data.notes) canvas.addNote(note);
  return canvas.toSvg(`Fraction against ${table.labelTitle}, with ${table.level.label} intervals`);
}
