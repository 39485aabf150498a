import * as Plot from "@observablehq/plot";
import {
  betaDensity,
  betaQuantile,
  betaUpperQuantile,
  InputError,
  type Interval,
  interval,
  type Level,
  type Method,
  type Prior,
  priorName,
} from "../engine";
import { type Axis, bareAxis, type Extent, extentOf, linearAxis, padded, shareOf } from "./axis";
import { Canvas } from "./canvas";
import type { FigureOptions } from "./figure";
import { textWidth } from "./lettering";
import { seriesStyle } from "./palette";
import { addPanels, type Panel, type Point, strokes } from "./panel";
import { grid } from "./paper-numbers";

export interface PosteriorRequest {
  k: number;
  n: number;
  level: Level;
  methods: readonly Method[];
  /** For the methods that take one, and for the curve. Without it the curve has the first Bayesian method's. */
  prior?: Prior;
}

/** The probability left outside the axis at each end. */
const UNSEEN_TAIL = 5e-4;
const UNIFORM: Prior = { a: 1, b: 1 };

function estimateLine(estimate: number, [low, high]: Extent, { palette }: Canvas): Plot.Markish {
  return Plot.ruleX([estimate], { y1: low, y2: high, stroke: palette.quiet, strokeDasharray: "4 3" });
}

function densityPanel(x: Axis, { a, b }: Prior, shaded: Interval, canvas: Canvas): Panel {
  const [low, high] = [Math.max(0, x.domain[0]), Math.min(1, x.domain[1])];
  // A peak can be far narrower than an axis that has to hold every interval.
  const peak = grid(betaQuantile(UNSEEN_TAIL, a, b), betaUpperQuantile(UNSEEN_TAIL, a, b), 100);
  const ps = [...grid(low, high), ...peak, shaded.lower, shaded.upper].filter((p) => p >= low && p <= high);
  // A shape below 1 makes the density infinite at its end, so the curve leaves the frame there.
  const margin = (high - low) / 100;
  const finite = ps.filter((p) => (a >= 1 || p >= margin) && (b >= 1 || p <= 1 - margin));
  const top = 1.08 * extentOf(finite.map((p) => betaDensity(p, a, b)))[1] || 1;
  const curve = ps.sort((p, q) => p - q).map((p): Point => [p, Math.min(top, betaDensity(p, a, b))]);
  const inside = curve.filter(([p]) => p >= shaded.lower && p <= shaded.upper);
  return {
    x,
    y: linearAxis("Posterior density", [0, top]),
    height: 0.4 * canvas.width,
    sharesX: true,
    marks: () => [
      Plot.areaY(inside, { x: "0", y1: 0, y2: "1", fill: canvas.palette.series[0], fillOpacity: 0.25 }),
      estimateLine(shaded.estimate, [0, top], canvas),
      Plot.line(curve, { strokeWidth: canvas.lineWidth }),
    ],
  };
}

/** Each interval lies under its name, which leaves the whole width of a narrow pane to the bars. */
function intervalPanel(x: Axis, methods: readonly Method[], intervals: Interval[], canvas: Canvas): Panel {
  const { fontSize, lineWidth, palette } = canvas;
  const y = bareAxis([intervals.length + 0.1, -0.2]);
  const marks: Panel["marks"] = (frame) => [
    estimateLine(intervals[0].estimate, y.domain, canvas),
    ...intervals.flatMap(({ lower, upper }, row) => {
      const { color } = seriesStyle(palette, row);
      const name = methods[row].shortLabel;
      const half = textWidth(name, fontSize) / 2 + fontSize / 3;
      const middle = frame.width * shareOf(x, (lower + upper) / 2);
      const dx = Math.round(Math.min(Math.max(middle, half), frame.width - half) - middle);
      const height = row + 0.72;
      const caps = [lower, upper].map((end) => [-0.15, 0.15].map((side): Point => [end, height + side]));
      const bar = [lower, upper].map((end): Point => [end, height]);
      const label = { x: (lower + upper) / 2, y: row + 0.33 };
      return [
        strokes([bar, ...caps], { stroke: color, strokeWidth: 1.4 * lineWidth, ariaLabel: () => name }),
        // The first copy clears the dashed line from behind the letters.
        Plot.text([name], { ...label, dx, fill: palette.background, stroke: palette.background, strokeWidth: 4 }),
        Plot.text([name], { ...label, dx }),
      ];
    }),
  ];
  return { x, y, height: 2.4 * fontSize * (intervals.length + 0.3), marks };
}

/** The posterior of the true fraction, above the methods' intervals. The first method's is shaded. */
export function drawPosterior({ k, n, level, methods, prior }: PosteriorRequest, options: FigureOptions): string {
  if (methods.length === 0) throw new InputError("Choose at least one method.");
  const intervals = methods.map((method) => interval(k, n, level, method, method.takesPrior ? prior : undefined));
  const curvePrior = prior ?? methods.find(({ defaultPrior }) => defaultPrior)?.defaultPrior ?? UNIFORM;
  const [a, b] = [k + curvePrior.a, n - k + curvePrior.b];
  const ends = intervals.flatMap(({ lower, upper }) => [lower, upper]);
  const extent = extentOf([k / n, betaQuantile(UNSEEN_TAIL, a, b), betaUpperQuantile(UNSEEN_TAIL, a, b), ...ends]);
  const x = linearAxis("True fraction p", padded(extent, 0.04));

  const canvas = new Canvas(options);
  const [shownK, shownN] = [k, n].map((count) => (Number.isInteger(count) ? count : Number(count.toPrecision(5))));
  const title = `${shownK} of ${shownN}, with ${level.label} intervals`;
  canvas.addTitle(title);
  addPanels(canvas, [densityPanel(x, { a, b }, intervals[0], canvas), intervalPanel(x, methods, intervals, canvas)]);
  canvas.addNote(`Curve: ${priorName(curvePrior)} prior. Shaded: ${methods[0].shortLabel}. Dashed: k/n.`);
  return canvas.toSvg(title);
}
