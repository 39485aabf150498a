import * as Plot from "@observablehq/plot";
import { type Axis, bareAxis, extentOf, linearAxis, padded } from "./axis";
import { Canvas } from "./canvas";
import type { FigureOptions } from "./figure";
import { addPanels, type Panel, strokes } from "./panel";
import type { CoverageMap } from "./paper-numbers";
import { indexedPng } from "./png";

/** Shades on each side of the neutral one. */
const SHADES = 63;
/** The colours saturate this far from the nominal level; any further would wash out most of a 1σ map. */
const WIDEST_REACH = 0.15;
/** Programs that smooth an enlarged image would otherwise blur one n into the next. */
const FEWEST_PIXELS_ACROSS = 600;
/** A longer map leaves out some values of p, about as many as the printed figure could not show. */
const MOST_CELLS = 360_000;

/** ColorBrewer's red to blue, which is safe for colour-blind readers: red covers too seldom. */
function divergingColors(): number[][] {
  const scale = Plot.scale({ color: { type: "linear", scheme: "RdBu", domain: [0, 2 * SHADES] } });
  return Array.from({ length: 2 * SHADES + 1 }, (_, shade) => scale.apply(shade).match(/\d+/g).map(Number));
}

/** An image that fills the frame. */
function raster(url: string): Plot.RenderFunction {
  return (_index, _scales, _values, { width, height, marginLeft, marginRight, marginTop, marginBottom }, context) => {
    const image = context.document.createElementNS("http://www.w3.org/2000/svg", "image");
    const attributes = {
      x: marginLeft,
      y: marginTop,
      width: width - marginLeft - marginRight,
      height: height - marginTop - marginBottom,
      preserveAspectRatio: "none",
      "xlink:href": url,
    };
    for (const [name, value] of Object.entries(attributes)) image.setAttribute(name, String(value));
    return image;
  };
}

function mapImage({ ps, coverage, level }: CoverageMap, reach: number, colors: number[][]): string {
  const repeat = Math.ceil(FEWEST_PIXELS_ACROSS / coverage.length);
  const rowCount = Math.min(ps.length, Math.floor(MOST_CELLS / coverage.length));
  return indexedPng(coverage.length * repeat, rowCount, colors, (pixels, row) => {
    const at = ps.length - 1 - Math.floor(((row + 0.5) * ps.length) / rowCount);
    for (let pixel = 0; pixel < pixels.length; pixel++) {
      const excess = (coverage[Math.floor(pixel / repeat)][at] - level.confidence) / reach;
      pixels[pixel] = SHADES + Math.round(SHADES * Math.max(-1, Math.min(1, excess)));
    }
  });
}

/** Labelled at the nominal level and at both ends, where the colours saturate. */
function colorBarAxis(nominal: number, reach: number): Axis {
  const decimals = Math.min(16, Math.max(2, 1 - Math.floor(Math.log10(reach) + 1e-9)));
  const [low, high] = [nominal - reach, nominal + reach];
  const major = [
    { value: low, text: `${low > 1e-9 ? "≤" : ""}${low.toFixed(decimals)}` },
    { value: nominal, text: nominal.toFixed(decimals) },
    { value: high, text: high > 1 - 1e-15 ? "1" : `≥${high.toFixed(decimals)}` },
  ];
  return {
    title: "",
    domain: [low, high],
    ticks: (_, fits) => ({ major: fits(major) ? major : [major[0], major[2]], minor: [] }),
  };
}

/** Figures 2, 4 and 5 of Cameron (2011). The colours depend on the level alone, so maps of methods can be compared. */
export function drawCoverageMap(map: CoverageMap, options: FigureOptions): string {
  const { level, method, ps, meanCoverage } = map;
  const canvas = new Canvas(options);
  const { width, fontSize, lineWidth, palette } = canvas;
  const nominal = level.confidence;
  const reach = Math.min(nominal, 2 * level.tail, WIDEST_REACH);
  const colors = divergingColors();
  const sizes = linearAxis("Sample size n", [0.5, meanCoverage.length + 0.5], 1);
  const halfStep = (ps[1] - ps[0]) / 2;

  const colorBar: Panel = {
    x: colorBarAxis(nominal, reach),
    y: bareAxis([0, 1]),
    height: fontSize,
    marks: () => [
      raster(indexedPng(colors.length, 1, colors, (pixels) => pixels.set(colors.map((_, shade) => shade)))),
    ],
  };
  const image: Panel = {
    x: sizes,
    y: linearAxis("True fraction p", [ps[0] - halfStep, ps[ps.length - 1] + halfStep]),
    height: 0.55 * width,
    sharesX: true,
    marks: () => [raster(mapImage(map, reach, colors))],
  };
  const points = meanCoverage.map((mean, index): [number, number] => [index + 1, mean]);
  const means: Panel = {
    x: sizes,
    y: linearAxis("Mean coverage", padded(extentOf([...meanCoverage, nominal - reach / 5, nominal + reach / 5]), 0.08)),
    height: Math.max(0.24 * width, 7.5 * fontSize),
    marks: () => [
      strokes([sizes.domain.map((n) => [n, nominal])], {
        stroke: palette.quiet,
        strokeWidth: 1,
        strokeDasharray: "4 3",
      }),
      Plot.line(points, { stroke: palette.series[0], strokeWidth: lineWidth }),
      points.length <= 30 ? Plot.dot(points, { fill: palette.series[0], r: 1.6 * lineWidth }) : null,
    ],
  };
  const title = `Coverage of ${method.shortLabel} intervals at ${level.label}`;
  canvas.addTitle(title);
  addPanels(canvas, [colorBar, image, means]);
  canvas.addNote("Red is below the nominal level (dashed), and blue above.");
  return canvas.toSvg(title);
}
