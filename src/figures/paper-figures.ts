import * as Plot from "@observablehq/plot";
import { type Axis, extentOf, linearAxis } from "./axis";
import { Canvas } from "./canvas";
import type { FigureOptions } from "./figure";
import { seriesStyle } from "./palette";
import { addPanels, type Point, strokes } from "./panel";
import { type Curves, grid, type MeanWidths, type NormalApproximation } from "./paper-numbers";

export { drawCoverageMap } from "./coverage-map-plot";

const ASPECT = 0.55;

function axisFromZero(title: string, values: number[]): Axis {
  return linearAxis(title, [0, 1.08 * extentOf(values)[1]]);
}

function drawCurves({ ps, curves }: Curves, title: string, yTitle: string, options: FigureOptions): string {
  const canvas = new Canvas(options);
  const styles = curves.map((_, index) => seriesStyle(canvas.palette, index));
  const lines = curves.map(({ values }, index) => {
    const { color: stroke, dash: strokeDasharray } = styles[index];
    return Plot.line(values, { x: ps, y: values, stroke, strokeDasharray, strokeWidth: 1.2 * canvas.lineWidth });
  });
  const y = axisFromZero(
    yTitle,
    curves.flatMap(({ values }) => values),
  );
  canvas.addTitle(title);
  canvas.addLegend(curves.map(({ name }, index) => ({ ...styles[index], symbol: undefined, label: name })));
  addPanels(canvas, [
    { x: linearAxis("True fraction p", [0, 1]), y, height: ASPECT * canvas.width, marks: () => lines },
  ]);
  return canvas.toSvg(title);
}

/** Figure 1 of Cameron (2011). */
export function drawLikelihoods(numbers: Curves, options: FigureOptions): string {
  return drawCurves(numbers, `Likelihood of p for n = ${numbers.n}`, "Normalised likelihood", options);
}

/** Figure 6. */
export function drawMeanWidths(numbers: MeanWidths, options: FigureOptions): string {
  return drawCurves(numbers, `Mean width at ${numbers.level.label} for n = ${numbers.n}`, "Mean width", options);
}

/** Figure 3. The axis runs past 0 and 1 where the normal curves do, which is their flaw. */
export function drawNormalApproximation({ n, ks, cases }: NormalApproximation, options: FigureOptions): string {
  const canvas = new Canvas(options);
  const around = (p: number, sigmas: number): number[] =>
    [-1, 1].map((side) => p + side * sigmas * Math.sqrt((p * (1 - p)) / n));
  const x = linearAxis("Observed fraction k/n", extentOf([-0.04, 1.04, ...cases.flatMap(({ p }) => around(p, 2.5))]));
  const y = axisFromZero(
    "Probability",
    cases.flatMap(({ p, binomial, normal }) => [...binomial, normal(n * p)]),
  );
  const styles = cases.map((_, index) => seriesStyle(canvas.palette, index));
  const radius = canvas.markerRadius * (n <= 20 ? 1 : n <= 60 ? 0.75 : 0.5);

  const marks = cases.flatMap(({ p, binomial, normal }, index) => {
    const { color, symbol, dash } = styles[index];
    const [low, high] = around(p, 5);
    const places = grid(Math.max(low, x.domain[0]), Math.min(high, x.domain[1]), 100);
    const curve = places.map((place): Point => [place, normal(n * place)]);
    // Dots of no visible probability would only pile up along the axis.
    const dots = ks.map((k, at): Point => [k / n, binomial[at]]).filter(([, height]) => height > y.domain[1] / 1000);
    return [
      strokes([curve], { stroke: color, strokeWidth: canvas.lineWidth, strokeDasharray: dash }),
      Plot.dot(dots, { symbol, fill: color, r: radius }),
    ];
  });
  const title = `Binomial (points) and normal (lines) for n = ${n}`;
  canvas.addTitle(title);
  canvas.addLegend(cases.map(({ name }, index) => ({ ...styles[index], label: name })));
  addPanels(canvas, [{ x, y, height: ASPECT * canvas.width, marks: () => marks }]);
  return canvas.toSvg(title);
}
