import fc from "fast-check";
import { InputError } from "../../src/engine";
import { fractionFigure } from "../../src/figures/fraction-figure";
import { binnedTable, countsTable } from "../support/result-tables";
import { draw, near, piecesOf } from "./figure-reader";
import { surveyTable, TWO_SERIES } from "./survey";

// At 1σ, Wilson's bounds are (k + 1/2 ± √(k(n - k)/n + 1/4)) / (n + 1).
const wilson = { methods: ["wilson"] };
const upright = (lines) => lines.filter(([[x], [otherX]]) => x === otherX);
const along = (axis, lines) => lines.map((line) => line.map((point) => point[axis]));

describe("points", () => {
  test("lie at the median of their bin and at k/n, also where that is 0 or 1 and the bar has one side", async () => {
    const figure = await draw(binnedTable({ ...wilson, total: true }));
    const half = Math.sqrt(1.25) / 5;
    expect(along(0, figure.markers())).toEqual(near([[0.3, 1.3, 3.5]]));
    expect(along(1, figure.markers())).toEqual(near([[0.5, 0, 1]]));
    const bars = [
      [0.5 - half, 0.5 + half],
      [0, 1 / 3],
      [3 / 4, 1],
    ];
    expect(along(1, upright(figure.strokes("error bars")[0]))).toEqual(near(bars));
    expect(along(0, figure.strokes("bins")[0])).toEqual(
      near([
        [0, 1],
        [1, 2],
        [3, 4],
      ]),
    );
    expect(figure.strokes("arrows")).toEqual([]);
  });

  test("lie at the centres on request, which on a log axis are geometric", async () => {
    const table = binnedTable({ bins: { kind: "edges", edges: [0.1, 1, 10] } });
    const [linear, log] = await Promise.all([false, true].map((logX) => draw(table, { position: "centre", logX })));
    expect(along(0, linear.markers())).toEqual(near([[0.55, 5.5]]));
    expect(along(0, log.markers())).toEqual(near([[Math.sqrt(0.1), Math.sqrt(10)]]));
    expect(log.caption).toContain("centre of its bin");
  });

  test("have asymmetric bars", async () => {
    const [[bar]] = (
      await draw(
        countsTable(
          [
            [1, 1, 9],
            [2, 5, 9],
          ],
          wilson,
        ),
      )
    ).strokes("error bars");
    const half = Math.sqrt(8 / 9 + 1 / 4);
    expect(bar.map(([, y]) => y)).toEqual(near([(1.5 - half) / 10, (1.5 + half) / 10]));
  });

  test("at k = 0 and k = n become arrows from the bound on request", async () => {
    const figure = await draw(binnedTable(wilson), { limitArrows: true });
    const shafts = figure.strokes("arrows")[0].filter((line) => line.length === 2);
    expect(along(1, shafts)).toEqual(
      near([
        [1 / 3, 0],
        [3 / 4, 1],
      ]),
    );
    expect(figure.markers("open markers")).toEqual(
      near([
        [
          [1.3, 1 / 3],
          [3.5, 3 / 4],
        ],
      ]),
    );
    expect(figure.caption).toContain("is a limit");
  });

  test("of an open-ended bin stand at its median, on a line that ends in an arrowhead", async () => {
    const figure = await draw(surveyTable({ bins: { kind: "edges", edges: ["-inf", 9.5, 10.5, "inf"] } }), {
      position: "centre",
    });
    expect(along(0, figure.markers())).toEqual(near([[9.25, 10, 10.75]]));
    const tips = figure
      .strokes("bins")[0]
      .filter(({ length }) => length === 3)
      .map(([, [x]]) => x);
    expect(tips.map((x) => [x < 9.2, x > 10.8])).toEqual([
      [true, false],
      [false, true],
    ]);
    expect(figure.caption).toContain("open-ended");
  });
});

describe("series", () => {
  test("groups are named in the legend, and stand slightly to each side of their place", async () => {
    const rows = [
      [1, 2, 9, "field"],
      [2, 3, 9, "field"],
      [1, 2, 9, "cluster"],
    ];
    const figure = await draw(countsTable(rows, { group: "sample" }));
    const [[left, alone], [right]] = along(0, figure.markers());
    expect(figure.texts("legend")).toEqual(["sample:", "field", "cluster"]);
    expect([left + right, alone]).toEqual(near([2, 2]));
    expect(right - 1).toBeGreaterThan(0.002);
    expect(right - 1).toBeLessThan(0.05);
  });

  test.each([2, 3, 7])("%d of them move by at most 0.04 dex on a long log axis, as the caption says", (count) => {
    const rows = Array.from({ length: count }, (_, group) => [1, 1e3, 1e6].map((x) => [x, 1, 4, `g${group}`])).flat();
    const { panels, key } = fractionFigure(countsTable(rows, { group: "sample" }), { logX: true });
    const moves = panels[0].layers.flatMap(({ points }) => points.map(({ x, offset }) => Math.log10(1 + offset / x)));
    expect(Math.max(...moves.map(Math.abs))).toBeCloseTo(0.04, 9);
    expect(key.join(" ")).toContain("at most 0.04 dex");
  });

  test("a narrow bin among wide ones keeps its points within a tenth of its own width", () => {
    const table = surveyTable({ ...TWO_SERIES, bins: { kind: "edges", edges: [9, 9.04, 11] } });
    const offsets = fractionFigure(table).panels[0].layers.map(({ points }) => points[0].offset);
    expect(offsets.map((offset) => Math.abs(offset) < 0.004 && Math.sign(offset))).toEqual([-1, 1]);
  });

  test("one can be a band and the next points", async () => {
    const figure = await draw(surveyTable(TWO_SERIES), { looks: ["band", "points"] });
    expect(figure.strokes("curve")).toEqual(
      near([
        [
          [
            [9.25, 0],
            [9.75, 0.4],
            [10.25, 0.6],
            [10.75, 1],
          ],
        ],
      ]),
    );
    expect(figure.strokes("band")[0][0][1]).toEqual(near([9.75, 8 / 26]));
    expect(along(1, figure.markers())).toEqual(near([[0.2, 0.2, 0.2, 0.2]]));
    expect(figure.texts("legend")).toEqual(["bars", "fring"]);
  });

  test("an empty bin breaks a band", async () => {
    expect((await draw(binnedTable(), { looks: ["band"] })).strokes("band")[0]).toHaveLength(2);
  });

  test("whole samples stand side by side under their names", async () => {
    const figure = await draw(surveyTable({ ...TWO_SERIES, by: undefined, bins: undefined }));
    expect(figure.texts("bottom-labels")).toEqual(["bars", "fring"]);
    expect(along(1, figure.markers())).toEqual(near([[0.5], [0.2]]));
    expect(figure.texts("legend")).toEqual([]);
  });

  test("n is printed once where they share it, and for each where they do not", async () => {
    const cut = { name: "dense", where: [{ column: "density", test: ">", threshold: 2 }] };
    const tables = [TWO_SERIES, { series: [{ name: "all" }, cut] }].map(surveyTable);
    const [shared, apart] = await Promise.all(tables.map((table) => draw(table, { showN: true })));
    expect(shared.texts("n").join(" ")).toBe("n = 25 25 25 25");
    expect(apart.texts("n").join(" ")).toBe("n = 25 25 25 25 n = 2 2 2 2");
  });

  test("a weighted n is called an effective size", async () => {
    const figure = await draw(binnedTable({ weight: "v_max" }), { showN: true });
    // Kish's n of the weights 1, 3, 1 and 1 is 36/12.
    expect(figure.texts("n")[1]).toBe("3");
    expect(figure.caption).toContain("effective sample size");
  });
});

describe("axes", () => {
  test("log axes place points rightly, and the caption says what they cannot show", async () => {
    const rows = [
      [0, 5, 10],
      [1, 1, 100],
      [10, 0, 100],
      [100, 50, 100],
    ];
    const figure = await draw(countsTable(rows, { methods: ["wald"], level: 0.95 }), { logX: true, logY: true });
    expect(figure.markers()[0].map((point) => point.map(Math.log10))).toEqual(
      near([
        [0, -2],
        [2, Math.log10(0.5)],
      ]),
    );
    expect(figure.caption).toMatch(/x ≤ 0 on a log axis: 1 point.*fraction of 0.*1 point.*Cut off.*1 error bar/);
    expect(figure.texts().join(" ")).not.toMatch(/shown|Cut/);
  });

  test("on a log axis k = 0 is an upper limit", async () => {
    const figure = await draw(binnedTable(wilson), { logY: true });
    expect(figure.markers("open markers")).toEqual(near([[[1.3, 1 / 3]]]));
  });

  test("a range sets the frame, may run backwards, and has what it hides counted", async () => {
    const figure = await draw(surveyTable(), { xRange: [11, 9.5], yRange: [0, 0.65] });
    expect(figure.strokes("frame")[0][0]).toEqual(
      near([
        [11, 0.65],
        [9.5, 0.65],
        [9.5, 0],
        [11, 0],
      ]),
    );
    expect(along(0, figure.markers())).toEqual(near([[9.75, 10.25]]));
    expect(figure.caption).toMatch(/outside the range of the axes: 2 points.*Cut off by the frame: 1 error bar/);
  });

  test.each([
    [{ logY: true, yRange: [0, 1] }, /above 0/],
    [{ xRange: [20, null] }, /nothing to draw/],
    [{ xTitle: "$\\input{x}$" }, /\\input is not among/],
  ])("%j is refused", (settings, message) => {
    expect(() => fractionFigure(surveyTable(), settings)).toThrow(message);
  });

  test("labels that are all ranges are bins on a numeric axis", async () => {
    const tableOf = (labels) => countsTable(labels.map((label) => [label, 1, 4]));
    const figure = await draw(tableOf(["-1 to -0.5", "−0.5–0", "0.0-0.2", "0.2 – 1", ">1"]));
    expect(along(0, figure.markers())).toEqual(near([[-0.75, -0.25, 0.1, 0.6, 1.4]]));
    expect(figure.caption).toContain("at an arbitrary place");
    expect((await draw(tableOf(["2019-20", "2020-21"]))).texts("bottom-labels")).toEqual(["2019-20", "2020-21"]);
  });

  test("long names of categories are written out beside the axis", async () => {
    const names = ["Ultra-diffuse galaxies", "Brightest cluster galaxies", "Compact ellipticals", "Dwarfs"];
    const figure = await draw(countsTable(names.map((name) => [name, 1, 4])), {}, { width: 290 });
    expect(figure.texts("left-labels").join(" ")).toBe(names.join(" "));
  });
});

describe("the legend", () => {
  const rising = (slope) =>
    ["a", "b"].flatMap((group) => [1, 2, 3, 4, 5].map((x) => [x, 50 + slope * (x - 3), 100, group]));
  const keyOf = async (rows) => (await draw(countsTable(rows, { group: "sample" }))).markers("key")[0][0];

  test("takes the corner that the data leave free", async () => {
    const [[leftX, leftY], [rightX, rightY]] = await Promise.all([20, -20].map(rising).map(keyOf));
    expect([leftX < 2, leftY > 0.7, rightX > 4, rightY > 0.7]).toEqual([true, true, true, true]);
  });

  test("goes above the frame where there is none", async () => {
    const rows = Array.from({ length: 200 }, (_, at) => [at >> 1, (at * 37) % 11, 10, `group ${at % 2}`]);
    expect((await keyOf(rows))[1]).toBeGreaterThan(1.05);
  });
});

test("markup and dollars in a cell stay text", async () => {
  const figure = await draw(countsTable([["<b>&amp;$x^2$", 1, 4, '<script>"\u0000$']], { group: "sample" }));
  expect(figure.texts()).toEqual(expect.arrayContaining(["<b>&amp;$x^2$", '<script>"\ufffd$']));
  expect(figure.root.all("script")).toEqual([]);
});

test("the figure brings its own background, colours and fonts, in either theme", async () => {
  const figures = await Promise.all(["light", "dark"].map((theme) => draw(binnedTable(), {}, { theme })));
  expect(figures.map(({ root }) => root.children[0].attributes.fill)).toEqual(["#ffffff", "#292929"]);
  expect(figures[0].svg).toMatch(/@font-face\{font-family:BinomCI-regular;[^}]*url\(data:font\/woff;base64,d09GR/);
  expect(figures[0].svg).not.toMatch(/currentColor|var\(/);
});

test("a table with too many points, or none, is refused [slow]", () => {
  const rows = Array.from({ length: 20_001 }, (_, x) => [x, 1, 2]);
  expect(() => fractionFigure(countsTable(rows, wilson))).toThrow(/20,000 points/);
  expect(() => fractionFigure(countsTable([["Total", 1, 2]]))).toThrow(InputError);
});

test("any table gives well-formed SVG, with every mark inside the picture [slow]", async () => {
  const label = fc.oneof(fc.constantFrom(0, -3, 1e-9, 1e15, 2.5, 1e15 + 1), fc.integer({ min: -5, max: 5 }));
  const row = fc.tuple(
    label,
    fc.constantFrom(0, 1e-6, 0.3, 1),
    fc.constantFrom(0, 1, 7, 1e9),
    fc.constantFrom("a", "b"),
  );
  const flag = fc.boolean();
  const looks = fc.constantFrom(["points"], ["band", "points"]);
  const settings = fc.record({ logX: flag, logY: flag, showN: flag, limitArrows: flag, looks });
  const cases = [fc.array(row, { minLength: 1, maxLength: 5 }), settings, flag, fc.constantFrom(undefined, 190)];
  const property = fc.asyncProperty(...cases, async (rows, chosen, isNamed, height) => {
    const cells = rows.map(([x, share, n, group]) => [isNamed ? `class ${x}` : x, share * n, n, group]);
    const table = countsTable(cells, { group: "sample", methods: ["bayes", "wald"], level: 0.95 });
    const { svg, root } = await draw(table, chosen, { width: 290, height });
    expect(svg.replace(/<style>.*/, "")).not.toMatch(/NaN|Infinity|undefined/);
    const margins = root
      .all("path")
      .flatMap(piecesOf)
      .flat()
      .map(([x, y]) => Math.min(x, 290 - x, y, root.attributes.height - y));
    expect(Math.min(...margins)).toBeGreaterThanOrEqual(0);
  });
  await fc.assert(property, { seed: 4, numRuns: 120 });
});

test("over a series that is a band, its fit is a thick line without a second band", () => {
  const { panels, key } = fractionFigure(surveyTable({ ...TWO_SERIES, fits: ["linear"] }), {
    looks: ["band", "points"],
  });
  const fits = panels[0].layers.filter(({ kind, sources }) => kind === "curve" && !sources);
  expect(fits.map(({ band, weight }) => [band !== undefined, weight])).toEqual([
    [false, 2],
    [true, undefined],
  ]);
  expect(key.join(" ")).toMatch(/those through points have .* confidence bands/);
});
