import { listed } from "../data";
import type { Crossing, LineKey, ResultFit, ResultTable } from "../tables";
import { isOnAxis } from "./axis";
import { type Axis, type CurveLayer, type Ink, words } from "./figure";
import { joinedNames, type Line } from "./fraction-lines";
import { nthDash } from "./palette";

export interface Described<Layers> {
  layers: Layers[];
  key: string[];
  notes: string[];
}

/** The place in the palette of a line's first method. */
function inkOf({ series, group }: LineKey, lines: Line[], { methods }: ResultTable): number {
  return methods.length * lines.findIndex((line) => line.series === series && line.group === group);
}

const modelName = (model: string): string =>
  /^(linear|quadratic)$/.test(model) ? `${model} logistic fit` : `logistic fit in ${model}`;
const hasCurve = ({ estimate }: ResultFit): boolean => estimate?.curve !== undefined;

function fitKey(models: string[], curves: CurveLayer[], { level }: ResultTable): string[] {
  const forms = models.map((model, index) => {
    const form = /^(linear|quadratic)$/.test(model) ? model : `in ${model}`;
    return models.length > 1 ? `${nthDash(index)}: ${form}` : form;
  });
  const band = `${level.label} confidence band`;
  if (curves.length === 0) return [];
  const shaded = curves.filter((curve) => curve.band).length;
  const kind = shaded === curves.length ? "" : "thick ";
  if (curves.length === 1)
    return [`The ${kind}curve is a logistic regression (${forms[0]})${shaded ? `, with its ${band}` : ""}.`];
  const bands =
    shaded === curves.length ? `, with their ${band}s` : shaded ? `; those through points have ${band}s` : "";
  return [`The ${shaded ? "" : kind}curves are logistic regressions (${forms.join("; ")})${bands}.`];
}

/** Each fit has the colour of its points. Dashes tell the models apart, or else the series, for print in grey. */
export function fitLayers(
  table: ResultTable,
  lines: Line[],
  isNumeric: boolean,
  shadedInks: Ink[],
): Described<CurveLayer> {
  const drawn = isNumeric ? table.fits.filter((fit) => hasCurve(fit) && inkOf(fit, lines, table) >= 0) : [];
  const models = [...new Set(drawn.map(({ model }) => model))];
  const layers = drawn.map((fit): CurveLayer => {
    const curve = fit.estimate?.curve ?? [];
    const ink = inkOf(fit, lines, table);
    const name = modelName(fit.model);
    return {
      kind: "curve",
      name:
        lines.length > 1
          ? joinedNames([lines[ink / table.methods.length].name, words(name)])
          : words(name[0].toUpperCase() + name.slice(1)),
      ink,
      isInLegend: lines.length === 1,
      dash: nthDash(models.length > 1 ? models.indexOf(fit.model) : ink / table.methods.length),
      x: curve.map(({ x }) => x),
      y: curve.map(({ fraction }) => fraction),
      // Two bands of one colour could not be told apart, so over a shaded series the fit is a thick line alone.
      ...(shadedInks.includes(ink)
        ? { weight: 2 }
        : { band: { lower: curve.map(({ lower }) => lower), upper: curve.map(({ upper }) => upper) } }),
    };
  });
  const undrawn = (isSolved: boolean): string[] => [
    ...new Set(
      table.fits
        .filter((fit) => !drawn.includes(fit) && !!fit.estimate === isSolved)
        .map(({ model }) => modelName(model)),
    ),
  ];
  const notes = [
    ...(undrawn(true).length > 0 ? [`Not drawn, being no single curve against x: the ${listed(undrawn(true))}.`] : []),
    ...(undrawn(false).length > 0 ? [`Not drawn where it has no solution: the ${listed(undrawn(false))}.`] : []),
  ];
  return { layers, key: fitKey(models, layers, table), notes };
}

/** Dotted lines lead from both axes to each crossing. That of a fit is a thick stroke as long as its interval. */
export function crossingLayers(table: ResultTable, lines: Line[], x: Axis, y: Axis): Described<CurveLayer> {
  const known = table.crossings.filter((crossing) => inkOf(crossing, lines, table) >= 0);
  const layer = (crossing: Crossing, what: string): Pick<CurveLayer, "kind" | "name" | "ink"> => {
    const ink = inkOf(crossing, lines, table);
    const name = joinedNames([lines[ink / table.methods.length].name, words(`${what} of ${crossing.fraction}`)]);
    return { kind: "curve", name, ink };
  };
  const guides = known.flatMap((crossing): CurveLayer[] => {
    const { x: at, fraction } = crossing;
    if (at === null || !isOnAxis(x, at)) return [];
    const path = { x: [x.domain[0], at, at], y: [fraction, fraction, y.domain[0]] };
    return [{ ...layer(crossing, "crossing"), ...path, dash: "dotted", weight: 0.7 }];
  });
  const [left, right] = [Math.min(...x.domain), Math.max(...x.domain)];
  const fitted = new Map(
    known.map((crossing) => [JSON.stringify([crossing.series, crossing.group, crossing.fraction]), crossing]),
  );
  const strokes = [...fitted.values()].flatMap((crossing): CurveLayer[] => {
    const { fit, fraction } = crossing;
    if (!fit || !Number.isFinite(fit.upper - fit.lower) || fit.upper < left || fit.lower > right) return [];
    const path = { x: [Math.max(left, fit.lower), Math.min(right, fit.upper)], y: [fraction, fraction] };
    return [{ ...layer(crossing, "fitted crossing"), ...path, weight: 2 }];
  });
  const fractions = listed([...new Set(known.map(({ fraction }) => String(fraction)))]);
  const key = [
    ...(guides.length > 0
      ? [`Dotted lines mark where the fraction passes ${fractions}, interpolated between bin centres.`]
      : []),
    ...(strokes.length > 0 ? [`A thick stroke spans the interval in which the linear fit passes ${fractions}.`] : []),
  ];
  return { layers: [...guides, ...strokes], key, notes: [] };
}
