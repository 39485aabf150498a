import fc from "fast-check";
import { InputError } from "../../src/engine";
import { drawFractions } from "../../src/figures/fraction-plot";
import { binnedTable, countsTable } from "../support/result-tables";
import { parseXml } from "../support/xml-tree";
import { near, OPTIONS, readFigure } from "./figure-reader";

const draw = (table, options = {}) => readFigure(drawFractions(table, { ...OPTIONS, ...options }), options);

// At 1σ, Wilson's bounds are (k + 1/2 ± √(k(n - k)/n + 1/4)) / (n + 1).
const wilson = { methods: ["wilson"] };

test("a point lies at the median of its bin, with its error bar and the bin's extent", () => {
  const figure = draw(binnedTable({ ...wilson, total: true }));
  const half = Math.sqrt(1.25) / 5;
  expect(figure.markers("values")).toEqual(near([[[0.3, 0.5]]]));
  expect(figure.strokes("error bars")[0][0]).toEqual(
    near([
      [0.3, 0.5 - half],
      [0.3, 0.5 + half],
    ]),
  );
  expect(figure.strokes("bins")[0].map((line) => line.map(([x]) => x))).toEqual(
    near([
      [0, 1],
      [1, 2],
      [3, 4],
    ]),
  );
});

test("error bars are asymmetric", () => {
  const [bar] = draw(
    countsTable(
      [
        [1, 1, 9],
        [2, 5, 9],
      ],
      wilson,
    ),
  ).strokes("error bars")[0];
  const half = Math.sqrt(8 / 9 + 1 / 4);
  expect(bar.map(([, y]) => y)).toEqual(near([(1.5 - half) / 10, (1.5 + half) / 10]));
});

test("k = 0 and k = n are arrows from the bound to k/n", () => {
  const figure = draw(binnedTable(wilson));
  const shafts = figure.strokes("arrows")[0].filter((line) => line.length === 2);
  expect(shafts).toEqual(
    near([
      [
        [1.3, 1 / 3],
        [1.3, 0],
      ],
      [
        [3.5, 3 / 4],
        [3.5, 1],
      ],
    ]),
  );
  expect(figure.markers("limits")).toEqual(
    near([
      [
        [1.3, 1 / 3],
        [3.5, 3 / 4],
      ],
    ]),
  );
});

test("groups are named in the legend, and stand slightly to each side of their place", () => {
  const rows = [
    [1, 2, 9, "field"],
    [2, 3, 9, "field"],
    [1, 2, 9, "cluster"],
  ];
  const figure = draw(countsTable(rows, { group: "sample" }));
  const [left, right] = figure.markers("values").map(([[x]]) => x - 1);
  expect(figure.texts).toEqual(expect.arrayContaining(["sample:", "field", "cluster"]));
  expect(left).toBeCloseTo(-right, 3);
  expect(right).toBeGreaterThan(0.002);
  expect(right).toBeLessThan(0.05);
});

test("log axes place points rightly and say what they cannot show", () => {
  const rows = [
    [0, 5, 10],
    [1, 1, 100],
    [10, 0, 100],
    [100, 50, 100],
  ];
  const figure = draw(countsTable(rows, { methods: ["wald"], level: 0.95 }), { logX: true, logY: true });
  expect(figure.markers("values")[0].map((point) => point.map(Math.log10))).toEqual(
    near([
      [0, -2],
      [2, Math.log10(0.5)],
    ]),
  );
  expect(figure.texts.join(" ")).toMatch(/x ≤ 0 on a log axis: 1 point.*fraction of 0.*1 point.*Cut off.*1 error bar/);
});

test("long names of categories are written out beside the axis", () => {
  const names = ["Ultra-diffuse galaxies", "Brightest cluster galaxies", "Compact ellipticals", "Dwarfs"];
  const { texts } = draw(countsTable(names.map((name) => [name, 1, 4])), { width: 290 });
  const squeezed = (text) => text.replaceAll(" ", "");
  expect(texts.map(squeezed)).toEqual(expect.arrayContaining(names.map(squeezed)));
});

test("markup in a label stays text", () => {
  const svg = drawFractions(countsTable([["<b>&amp;", 1, 4, '<script>"\u0000']], { group: "sample" }), OPTIONS);
  expect(readFigure(svg).texts).toEqual(expect.arrayContaining(["<b>&amp;", '<script>"\ufffd']));
  expect(parseXml(svg).all("script")).toEqual([]);
});

test("the figure brings its own background and colours, in either theme", () => {
  const [light, dark] = ["light", "dark"].map((theme) => drawFractions(binnedTable(), { ...OPTIONS, theme }));
  expect([light, dark].map((svg) => parseXml(svg).children[0].attributes.fill)).toEqual(["#ffffff", "#292929"]);
  expect(light + dark).not.toMatch(/currentColor|var\(|<style/);
});

test("a table with too many points, or none, is refused", () => {
  expect(() =>
    draw(
      countsTable(
        Array.from({ length: 20_001 }, (_, x) => [x, 1, 2]),
        wilson,
      ),
    ),
  ).toThrow(/20,000 points/);
  expect(() => draw(countsTable([["Total", 1, 2]]))).toThrow(InputError);
});

test("any table gives well-formed SVG, with every mark inside the picture", () => {
  const label = fc.oneof(fc.constantFrom(0, -3, 1e-9, 1e15, 2.5, 1e15 + 1), fc.integer({ min: -5, max: 5 }));
  const row = fc.tuple(
    label,
    fc.constantFrom(0, 1e-6, 0.3, 1),
    fc.constantFrom(0, 1, 7, 1e9),
    fc.constantFrom("a", "b"),
  );
  const cases = [fc.array(row, { minLength: 1, maxLength: 5 }), fc.boolean(), fc.boolean(), fc.boolean()];
  const property = fc.property(...cases, (rows, logX, logY, isNamed) => {
    const cells = rows.map(([x, share, n, group]) => [isNamed ? `class ${x}` : x, share * n, n, group]);
    const table = countsTable(cells, { group: "sample", methods: ["bayes", "wald"], level: 0.95 });
    const svg = drawFractions(table, { ...OPTIONS, width: 290, logX, logY });
    expect(svg).not.toMatch(/NaN|Infinity|undefined/);
    const lines = parseXml(svg)
      .all("path")
      .filter(({ attributes }) => attributes["aria-label"] && attributes.d);
    for (const [, across, down] of lines.flatMap(({ attributes }) => [
      ...attributes.d.matchAll(/([-\d.]+),([-\d.]+)/g),
    ])) {
      expect(Math.min(across, 290 - across, down)).toBeGreaterThanOrEqual(0);
    }
  });
  fc.assert(property, { seed: 4, numRuns: 120 });
});
