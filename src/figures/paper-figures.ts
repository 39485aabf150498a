import { axisAround, spanOf } from "./axis";
import { type Axis, type Figure, type Layer, words } from "./figure";
import { nthDash, nthShape } from "./palette";
import { type Curves, grid, type MeanWidths, type NormalApproximation } from "./paper-numbers";

export { coverageMapFigure } from "./coverage-map-plot";

function axisFromZero(title: string, values: number[]): Axis {
  return axisAround(words(title), [0, 1.08 * spanOf(values)[1]], 0);
}

function onePanel(description: string, x: Axis, y: Axis, layers: Layer[]): Figure {
  return { x, panels: [{ y, height: 15, heading: words(description), layers }], description, key: [], notes: [] };
}

function curvesFigure({ ps, curves }: Curves, description: string, yTitle: string): Figure {
  const layers = curves.map(({ name, values }, ink): Layer => {
    return { kind: "curve", name: words(name), ink, isInLegend: true, x: ps, y: values, dash: nthDash(ink) };
  });
  const y = axisFromZero(
    yTitle,
    curves.flatMap(({ values }) => values),
  );
  return onePanel(description, axisAround(words("True fraction p"), [0, 1], 0), y, layers);
}

/** Figure 1 of Cameron (2011). */
export function likelihoodFigure(numbers: Curves): Figure {
  return curvesFigure(numbers, `Likelihood of p for n = ${numbers.n}`, "Normalised likelihood");
}

/** Figure 6. */
export function meanWidthFigure(numbers: MeanWidths): Figure {
  return curvesFigure(numbers, `Mean width at ${numbers.level.label} for n = ${numbers.n}`, "Mean width");
}

/** Figure 3. The axis runs past 0 and 1 where the normal curves do, which is their flaw. */
export function normalApproximationFigure({ n, ks, cases }: NormalApproximation): Figure {
  const around = (p: number, sigmas: number): number[] =>
    [-1, 1].map((side) => p + side * sigmas * Math.sqrt((p * (1 - p)) / n));
  const x = axisAround(words("Observed fraction k/n"), [-0.04, 1.04, ...cases.flatMap(({ p }) => around(p, 2.5))], 0);
  const y = axisFromZero(
    "Probability",
    cases.flatMap(({ p, binomial, normal }) => [...binomial, normal(n * p)]),
  );
  const size = n <= 20 ? 1 : n <= 60 ? 0.75 : 0.5;
  const layers = cases.flatMap(({ name, p, binomial, normal }, ink): Layer[] => {
    const [low, high] = around(p, 5);
    const places = grid(Math.max(low, x.domain[0]), Math.min(high, x.domain[1]), 100);
    // Dots of no visible probability would only pile up along the axis.
    const points = ks.map((k, at) => ({ x: k / n, y: binomial[at] })).filter((point) => point.y > y.domain[1] / 1000);
    return [
      {
        kind: "curve",
        name: words(name),
        ink,
        x: places,
        y: places.map((place) => normal(n * place)),
        dash: nthDash(ink),
      },
      {
        kind: "points",
        name: words(name),
        ink,
        isInLegend: true,
        shape: nthShape(ink),
        curveDash: nthDash(ink),
        size,
        points,
      },
    ];
  });
  return onePanel(`Binomial (points) and normal (lines) for n = ${n}`, x, y, layers);
}
