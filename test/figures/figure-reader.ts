import { fractionFigure } from "../../src/figures/fraction-figure";
import { showFigure } from "../../src/figures/render";
import { parseXml } from "../support/xml-tree";

export const OPTIONS = { width: 640, theme: "light" };

const numbers = (text) => text.match(/-?[\d.]+/g).map(Number);

/** The points of each piece of a path. A circle is its centre. */
export function piecesOf({ attributes: { d } }) {
  return d.match(/M[^M]+/g).map((piece) => {
    const [x, y, radius] = numbers(piece);
    return piece.includes("a") ? [[x + radius, y]] : piece.split("L").map(numbers);
  });
}

const centreOf = (points) => [0, 1].map((axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length);

/** Reads a figure as a person would: positions are turned back into values by the ticks and labels of its axes. */
export function readFigure(svg, { logX = false, logY = false } = {}) {
  const root = parseXml(svg);
  const paths = (role) => root.all("path").filter(({ attributes }) => attributes["aria-label"] === role);
  const texts = (role) => root.all("text").filter(({ attributes }) => attributes.class === role);
  const tickEnds = paths("ticks").flatMap(piecesOf);

  function inverseScale(role, axis, isLog) {
    const ticks = tickEnds.filter(([from, to]) => from[axis] === to[axis]).map(([from]) => from[axis]);
    const labels = texts(role);
    const [first, last] = [labels[0], labels.at(-1)].map((label) => {
      const value = Number(label?.text.replace("−", "-"));
      // A label's baseline lies a third of its size under its tick.
      const place = axis === 0 ? label?.attributes.x : label?.attributes.y - label?.attributes["font-size"] / 3;
      const pixel = ticks.toSorted((a, b) => Math.abs(a - place) - Math.abs(b - place))[0];
      return { pixel, value: isLog ? Math.log(value) : value };
    });
    return (pixel) => {
      const value = first.value + ((pixel - first.pixel) / (last.pixel - first.pixel)) * (last.value - first.value);
      return isLog ? Math.exp(value) : value;
    };
  }
  const [x, y] = [inverseScale("bottom-labels", 0, logX), inverseScale("left-labels", 1, logY)];
  const toValues = ([across, down]) => [x(across), y(down)];

  return {
    root,
    paths,
    toValues,
    texts: (role) => (role ? texts(role) : root.all("text")).map(({ text }) => text),
    /** For each series, the points of its strokes of this kind. */
    strokes: (role) => paths(role).map((path) => piecesOf(path).map((piece) => piece.map(toValues))),
    markers: (role = "markers") => paths(role).map((path) => piecesOf(path).map(centreOf).map(toValues)),
  };
}

/** A table's figure, drawn and read back. */
export async function draw(table, settings = {}, options = {}) {
  const figure = fractionFigure(table, settings);
  const svg = await showFigure(figure, { ...OPTIONS, ...options });
  return { svg, caption: [...figure.key, ...figure.notes].join(" "), ...readFigure(svg, settings) };
}

export const near = (values) => values.map((value) => (Array.isArray(value) ? near(value) : expect.closeTo(value, 3)));
