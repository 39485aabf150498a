import { fractionFigure } from "../../src/figures/fraction-figure";
import { layoutTable } from "../../src/writers/sheet/layout";
import { countsTable } from "../support/result-tables";
import { near } from "./figure-reader";
import { surveyTable, TWO_AXES, TWO_SERIES } from "./survey";

function chartOf(table, options = {}) {
  const { chart, cells } = layoutTable(table, { mode: "values", chart: options });
  const read = ({ row, column, rowCount }) =>
    cells.slice(row, row + rowCount).map((line) => line[column]?.value ?? line[column]);
  return { ...chart, cells, read };
}

test("the labels A, B, A get the same three places as in the picture", () => {
  const table = countsTable(["A", "B", "A"].map((label) => [label, 1, 4]));
  const { series, xTitle, read } = chartOf(table);
  expect([read(series[0].x), xTitle]).toEqual([[1, 2, 3], "class (1 = A, 2 = B, 3 = A)"]);
  expect(fractionFigure(table).panels[0].layers[0].points.map(({ x }) => x)).toEqual([1, 2, 3]);
});

test("a numeric label is plotted as a number, which no locale has to read from text", () => {
  const { series, cells, read, xLimits } = chartOf(
    countsTable([
      [8.5, 1, 4],
      [10.75, 1, 4],
    ]),
    { barsAsSeries: true },
  );
  expect(read(series[0].x)).toEqual([8.5, 10.75]);
  expect(JSON.stringify(cells)).not.toContain("VALUE(");
  expect(xLimits).toMatchObject({ min: 8.5, max: 11 });
});

test("named series, their titles and the ranges come from the recipe", () => {
  const figure = { xTitle: "$\\log M_\\star$", xRange: [11.5, 9], yRange: [null, 1.2] };
  const { series, read, ...chart } = chartOf(surveyTable({ ...TWO_SERIES, total: true, figure }));
  expect(series.map(({ name, y }) => [name, read(y)])).toEqual([
    ["bars", [0, 0.4, 0.6, 1]],
    ["f_ring", [0.2, 0.2, 0.2, 0.2]],
  ]);
  expect(chart).toMatchObject({
    xTitle: "log M⋆",
    xLimits: { min: 9, max: 11.5, isReversed: true },
    yLimits: { min: 0, max: 1.2 },
  });
});

test("a second axis gives a series for each of its bins", () => {
  const { series, read } = chartOf(surveyTable(TWO_AXES), { barsAsSeries: true });
  expect(series.map(({ name }) => name)).toEqual(["density 0–2", "density 2–4"]);
  expect(read(series[0].y)).toEqual(near([0, 8 / 23, 13 / 23, 1]));
  // Wilson's upper bound for 0 of 2 at 1σ is 1/3.
  expect([read(series[1].plus)[0], ...read(series[1].bars.y).slice(0, 3)]).toEqual([...near([1 / 3, 0, 1 / 3]), null]);
});

test("fits, crossings and overlays are series too", () => {
  const overlays = [
    { kind: "points", name: "Bare", x: [9], y: [0.1] },
    { kind: "points", name: "Other", x: [9.5], y: [0.5], lower: [0.25], upper: [0.625] },
  ];
  const { series, read } = chartOf(surveyTable({ fits: ["linear"], crossings: [0.5], figure: { overlays } }));
  expect(series.filter(({ isUnlisted }) => !isUnlisted).map(({ name }) => name)).toEqual([
    "This work",
    "Linear logistic fit",
    "Bare",
    "Other",
  ]);
  expect(series.filter(({ line }) => line)).toHaveLength(4);
  expect(["x", "y", "minus", "plus"].map((key) => read(series.at(-1)[key]))).toEqual([[9.5], [0.5], [0.25], [0.125]]);
});

test("on a log axis a bar from 0 starts at the foot of the axis", () => {
  const { series, read, yLimits } = chartOf(surveyTable(), { logY: true, barsAsSeries: true });
  expect([yLimits.min, read(series[0].bars.y)[0]]).toEqual([0.01, 0.01]);
});
