import { InputError } from "../engine";
import type { ResultTable } from "../tables";
import type { FigureSettings } from "../tables/figure/settings";
import {
  type CurveLayer,
  type DataPoint,
  type Figure,
  PANEL_HEIGHT,
  plainText,
  type PointLayer,
  words,
} from "./figure";
import { crossingLayers, fitLayers } from "./fit-layers";
import { binAxis, fractionAxis, namesFitBelow } from "./fraction-axes";
import { isWholeSample, joinedNames, type PlacedRow, type Placement, placeLines } from "./fraction-lines";
import { hiddenNotes, sentenceIf, seriesKey } from "./fraction-notes";
import { mapFigure } from "./map-figure";
import { offsetPoints } from "./offsets";
import { overlayLayers } from "./overlay-layers";
import { nthDash, nthShape } from "./palette";
import { countRows, MOST_COUNT_ROWS, sizeMeaning } from "./sample-sizes";
import { thinned } from "./thinning";

/** Markers shrink, down to half their size, when a column has more than this many. */
const ROOMY_POINTS = 50;
const TALLEST_PANEL = 66;

/** The marker is at k/n, also where that is 0 or 1 and the bar has one side. A log axis can show 0 only as a limit. */
function dataPoint({ row, index, x }: PlacedRow, method: number, { limitArrows, logY }: FigureSettings): DataPoint {
  const source = { row: index, method };
  if (row.intervals.length === 0) return { x, y: NaN, source };
  const { estimate, minus, plus } = row.intervals[method];
  const [bottom, top] = [estimate - minus, estimate + plus];
  const isUpperLimit = row.k === 0 && (limitArrows || logY) && plus > 0;
  const isLowerLimit = row.k === row.n && limitArrows && minus > 0;
  return {
    ...{ x, y: estimate, bar: [bottom, top], source },
    bin: row.low !== undefined && row.high !== undefined ? [row.low, row.high] : undefined,
    limit: isUpperLimit ? top : isLowerLimit ? bottom : undefined,
  };
}

function asBand({ name, ink, isInLegend, points }: PointLayer, index: number): CurveLayer {
  const ordered = [...points].sort((a, b) => a.x - b.x);
  const ends = (end: number): number[] => ordered.map(({ bar }) => bar?.[end] ?? NaN);
  return {
    ...{ kind: "curve", name, ink, isInLegend, dash: nthDash(index) },
    ...{ x: ordered.map(({ x }) => x), y: ordered.map(({ y }) => y), band: { lower: ends(0), upper: ends(1) } },
    sources: ordered.flatMap(({ source }) => source ?? []),
  };
}

/** A layer for each method of each line. */
function seriesLayers(
  table: ResultTable,
  { lines, categories }: Placement,
  settings: FigureSettings,
): (PointLayer | CurveLayer)[] {
  const { methods } = table;
  const { looks = [], overlays = [], width } = settings;
  const pointCount = methods.length * lines.reduce((sum, { rows }) => sum + rows.length, 0);
  const size = Math.max(0.5, Math.min(1, ((width === "two-column" ? 2 : 1) * ROOMY_POINTS) / pointCount));
  const isWhole = isWholeSample(table);
  return lines.flatMap((line, lineIndex) =>
    methods.map(({ shortLabel }, method) => {
      // Whole samples are named along the axis, which leaves the colours to the methods.
      const ink = isWhole ? method : lineIndex * methods.length + method;
      const methodName = methods.length > 1 ? words(shortLabel) : [];
      const name = joinedNames([isWhole && methods.length > 1 ? [] : line.name, methodName]);
      const layer: PointLayer = {
        ...{ kind: "points", ink, shape: nthShape(ink), size },
        name: name.length > 0 ? name : words(overlays.length > 0 ? "This work" : "fraction"),
        isInLegend: isWhole ? methods.length > 1 && lineIndex === 0 : name.length > 0 || overlays.length > 0,
        points: line.rows.map((row) => dataPoint(row, method, settings)),
      };
      return !categories && (looks[lineIndex] ?? looks.at(-1)) === "band" ? asBand(layer, ink) : layer;
    }),
  );
}

/** The fractions against the first axis, with a series for each bin of a second. Totals are left out. */
export function seriesFigure(table: ResultTable, settings: FigureSettings): Figure {
  const { overlays = [], logX, xRange, looks, showN } = settings;
  const placement = placeLines(table, settings);
  const { lines, categories } = placement;
  if (categories && overlays.length > 0)
    throw new InputError("An overlay needs a numeric x axis, and this table has none.");
  const isTwoColumn = settings.width === "two-column";
  const own = seriesLayers(table, placement, settings);
  const others = overlayLayers(overlays, table, own.length);
  const isOnlyAxis = !categories && table.axes.length < 2;
  const shadedInks = own.filter(({ kind }) => kind === "curve").map(({ ink }) => ink);
  const fits = fitLayers(table, lines, isOnlyAxis, shadedInks);
  const x = binAxis(table, placement, others.layers, settings);
  const y = fractionAxis(table, [...own, ...others.layers], fits.layers, x, settings);
  const curves = fits.layers.map((layer) => thinned(layer, x, y));
  for (const layer of own) {
    const [curve, another] = curves.filter(({ ink, isInLegend }) => ink === layer.ink && !isInLegend);
    if (layer.kind === "points" && !another) layer.curveDash = curve?.dash;
  }
  const crossings = crossingLayers(table, isOnlyAxis ? lines : [], x, y);
  offsetPoints(
    own.filter((layer) => layer.kind === "points"),
    x,
    isTwoColumn,
  );

  const isSideways = categories !== undefined && !namesFitBelow(categories, isTwoColumn);
  const pitch = Math.max(
    categories?.some((name) => plainText(name).length > 30) ? 3.6 : 2.5,
    (0.7 * own.length) / (isWholeSample(table) ? lines.length : 1) + 0.6,
  );
  const height = isSideways ? Math.min(TALLEST_PANEL, Math.max(8, pitch * categories.length)) : PANEL_HEIGHT;
  const counts = showN ? countRows(lines, table.methods.length, !!x.isLog) : [];
  const hasCounts = counts.length > 0 && counts.length <= MOST_COUNT_ROWS;
  const namesGroupsOnly =
    overlays.length === 0 && lines.every(({ series }) => series === undefined) && !isWholeSample(table);
  return {
    ...{ x, isSideways, isTwoColumn, countRows: hasCounts ? counts : undefined },
    panels: [{ y, height, layers: [...own, ...curves, ...crossings.layers, ...others.layers] }],
    legendTitle: namesGroupsOnly ? words(table.groupTitle ?? "") : undefined,
    description: `${plainText(y.title)}${x.title.length > 0 ? ` against ${plainText(x.title)}` : ""}, with ${table.level.label} intervals`,
    key: [
      ...seriesKey(lines, own, x, settings),
      ...[fits, crossings, others].flatMap(({ key }) => key),
      ...sentenceIf(hasCounts, `The numbers along the frame give ${sizeMeaning(table)}.`),
    ],
    notes: [
      ...hiddenNotes([...own, ...others.layers], x, y),
      ...fits.notes,
      ...sentenceIf(categories && logX, "Categories cannot go on a logarithmic axis."),
      ...sentenceIf(categories && xRange, "Categories have no range, so all are shown."),
      ...sentenceIf(categories && looks?.includes("band"), "Categories cannot be joined by a band."),
      ...sentenceIf(showN && !hasCounts, `n is printed for at most ${MOST_COUNT_ROWS} series that differ in it.`),
    ],
  };
}

/** The figure of a table: fractions against its bins, or a map if it has two axes. */
export function fractionFigure(table: ResultTable, settings: FigureSettings = table.recipe.figure ?? {}): Figure {
  return table.axes.length === 2 ? mapFigure(table, settings) : seriesFigure(table, settings);
}
