import { parseHTML } from "linkedom";
import { parseXml } from "../support/xml-tree";

export const OPTIONS = { width: 640, theme: "light", document: parseHTML("<html></html>").document };

const numbers = (text) => text.match(/-?[\d.]+/g).map(Number);

/** Reads a figure as a person would: positions are turned back into values by the labels on its axes. */
export function readFigure(svg, { logX = false, logY = false } = {}) {
  const root = parseXml(svg);
  const panel = root.children.findLast((block) => block.all("rect").length > 0);
  const labelGroups = panel.children.filter((mark) => mark.text !== "");
  const hasY = labelGroups.at(-1).children[0].attributes.transform.includes("rotate");

  function inverseScale(labels, coordinate, isLog) {
    const [first, last] = [labels[0], labels.at(-1)].map((label) => {
      const value = Number(label.text.replace("−", "-"));
      return { pixel: numbers(label.attributes.transform)[coordinate], value: isLog ? Math.log(value) : value };
    });
    return (pixel) => {
      const value = first.value + ((pixel - first.pixel) / (last.pixel - first.pixel)) * (last.value - first.value);
      return isLog ? Math.exp(value) : value;
    };
  }
  const x = inverseScale(labelGroups.at(hasY ? -4 : -2).children, 0, logX);
  const y = hasY ? inverseScale(labelGroups.at(-2).children, 1, logY) : Number;
  const toValues = ([across, down]) => [x(across), y(down)];
  const centre = ({ attributes: { cx, cy, transform } }) => (cx ? [Number(cx), Number(cy)] : numbers(transform));

  return {
    texts: root.all("text").map(({ text }) => text),
    /** For each series, the points of its strokes of this kind. */
    strokes: (label) =>
      panel
        .all("path")
        .filter(({ attributes }) => attributes["aria-label"] === label)
        .map(({ attributes }) =>
          attributes.d.match(/M[^M]+/g).map((line) => line.split("L").map(numbers).map(toValues)),
        ),
    markers: (kind) =>
      panel.children
        .filter((mark) => mark.attributes.class === kind)
        .map((mark) => mark.children.map(centre).map(toValues)),
  };
}

export const near = (values) => values.map((value) => (Array.isArray(value) ? near(value) : expect.closeTo(value, 3)));
