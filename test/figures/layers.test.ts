import { Dataset } from "../../src/data";
import { fractionFigure } from "../../src/figures/fraction-figure";
import { tabulate } from "../../src/tables";
import { countsTable } from "../support/result-tables";
import { draw, near } from "./figure-reader";
import { surveyTable, TWO_AXES, TWO_SERIES } from "./survey";

/** A line through two points is exact: the log odds at each are those of its counts, with variance 1/k + 1/(n - k). */
function twoPoints(settings) {
  const recipe = { version: 2, kind: "counts", label: "x", k: "k", n: "n", level: "1sigma", methods: ["wilson"] };
  return tabulate(
    { ...recipe, ...settings },
    Dataset.fromRows(
      ["x", "k", "n"],
      [
        [0, 20, 100],
        [2, 80, 100],
      ],
    ),
  );
}
const logistic = (logOdds) => 1 / (1 + Math.exp(-logOdds));

describe("fits", () => {
  test("a curve is drawn with its band, and named in the legend and the caption", async () => {
    const figure = await draw(twoPoints({ fits: ["linear"] }));
    const [[curve], [band]] = [figure.strokes("curve")[0], figure.strokes("band")[0]];
    expect(curve.map(([, y]) => y)).toEqual(near(curve.map(([x]) => logistic(Math.log(4) * (x - 1)))));
    expect([band[0], band.at(-1)]).toEqual(near([-0.25, 0.25].map((error) => [0, logistic(error - Math.log(4))])));
    expect(figure.texts("legend")).toEqual(["Linear logistic fit"]);
    expect(figure.caption).toMatch(/regression \(linear\).*1σ \(68.27%\) confidence band/);
  });

  test("each has the colour of its series, and each model its own dashes", async () => {
    const figure = await draw(surveyTable({ ...TWO_SERIES, fits: ["linear", "quadratic"] }));
    const [first, second] = figure.paths("markers").map(({ attributes }) => attributes.fill);
    const looks = figure.paths("curve").map(({ attributes }) => [attributes.stroke, "stroke-dasharray" in attributes]);
    expect(looks).toEqual([
      [first, false],
      [first, true],
      [second, false],
      [second, true],
    ]);
    expect(figure.caption).toContain("(solid: linear; dashed: quadratic)");
  });

  test("one that depends on more than x is not drawn, and the caption says so", async () => {
    const figure = await draw(surveyTable({ fits: ["mass,density"] }));
    expect(figure.strokes("curve")).toEqual([]);
    expect(figure.caption).toMatch(/Not drawn.*mass,density/);
  });

  test("a crossing has guides to both axes, and the fit's interval", async () => {
    const [, [guide], [stroke]] = (await draw(twoPoints({ fits: ["linear"], crossings: [0.5] }))).strokes("curve");
    expect([guide[0][1], ...guide[1], guide[2][0]]).toEqual(near([0.5, 1, 0.5, 1]));
    // Fieller: (d ln 4)² = (1 + d²)/32 at a distance d from the middle.
    const reach = 1 / Math.sqrt(32 * Math.log(4) ** 2 - 1);
    expect(stroke).toEqual(
      near([
        [1 - reach, 0.5],
        [1 + reach, 0.5],
      ]),
    );
  });
});

describe("overlays", () => {
  const over = (overlay) => draw(surveyTable(), { overlays: [{ name: "Other", ...overlay }] });

  test("points keep their errors, widen the axes and put this work in the legend", async () => {
    const figure = await over({ kind: "points", x: [12], y: [0.3], lower: [0.2], upper: [0.5] });
    expect(figure.strokes("error bars")[1][0]).toEqual(
      near([
        [12, 0.2],
        [12, 0.5],
      ]),
    );
    expect(figure.texts("legend")).toEqual(["This work", "Other"]);
  });

  test("counts get the table's interval", async () => {
    const figure = await over({ kind: "counts", x: [10], k: [10], n: [25] });
    expect(figure.strokes("error bars")[1][0]).toEqual(
      near([
        [10, 8 / 26],
        [10, 13 / 26],
      ]),
    );
  });

  test("a curve is put in order and cut at the frame", async () => {
    const [[line]] = (await over({ kind: "curve", x: [20, 0, 10], y: [1, 0, 0.5] })).strokes("curve");
    expect(line).toEqual(near([8.92, 10, 11.08].map((x) => [x, x / 20])));
  });

  test("categories and maps refuse them", () => {
    const overlays = [{ kind: "curve", name: "Model", x: [1], y: [1] }];
    expect(() => fractionFigure(countsTable([["E", 1, 2]]), { overlays })).toThrow(/numeric x axis/);
    expect(() => fractionFigure(surveyTable(TWO_AXES), { overlays })).toThrow(/a map takes none/);
  });
});

describe("a map", () => {
  /** The colour of the cell at each place. */
  function colorsAt(figure, places) {
    const cells = figure
      .paths("cells")
      .flatMap(({ attributes }, index) => figure.markers("cells")[index].map((centre) => [centre, attributes.fill]));
    return places.map(([x, y]) => cells.find(([centre]) => Math.hypot(centre[0] - x, centre[1] - y) < 0.01)[1]);
  }

  test("is in viridis, with sparse cells masked and the titles on their axes", async () => {
    const figure = await draw(surveyTable(TWO_AXES), { yTitle: "Density", zTitle: "Barred", showN: true });
    // The two ends of viridis.
    expect(
      colorsAt(figure, [
        [9.25, 1],
        [10.75, 1],
        [10.75, 3],
      ]),
    ).toEqual(["#440154", "#fde725", "#dddddd"]);
    expect(figure.texts("title")).toEqual(["mass", "Density", "Barred"]);
    expect(figure.texts("n").join(" ")).toBe("23 2 23 2 23 2 23 2");
    expect(figure.caption).toContain("Grey cells have n below 5.");
  });

  test("takes another threshold and range, and counts the cells beyond that", async () => {
    const figure = await draw(surveyTable(TWO_AXES), { minN: 2, zRange: [0, 0.5] });
    expect(
      colorsAt(figure, [
        [10.25, 1],
        [9.25, 3],
      ]),
    ).toEqual(["#fde725", "#440154"]);
    expect(figure.caption).toContain("Beyond the range of the colours: 5 cells.");
    expect(figure.caption).not.toContain("Grey");
  });

  test("has a panel for each series, and marks open ends", async () => {
    const figure = await draw(
      surveyTable({ ...TWO_SERIES, ...TWO_AXES, bins2: { kind: "edges", edges: ["-inf", 2, "inf"] } }),
    );
    expect(figure.texts("heading")).toEqual(["bars", "fring"]);
    expect(figure.texts("left-labels")).toEqual(["−∞", "2", "∞"]);
  });
});
