import { crc32, inflateSync } from "node:zlib";
import { InputError, METHODS, parseLevel, parseMethod, runToEnd } from "../../src/engine";
import {
  coverageMapFigure,
  likelihoodFigure,
  meanWidthFigure,
  normalApproximationFigure,
} from "../../src/figures/paper-figures";
import {
  coverageMapSteps,
  likelihoodNumbers,
  meanWidthNumbers,
  normalApproximationNumbers,
} from "../../src/figures/paper-numbers";
import { posteriorFigure } from "../../src/figures/posterior-plot";
import { showFigure } from "../../src/figures/render";
import { parseXml } from "../support/xml-tree";
import { near, OPTIONS, readFigure } from "./figure-reader";

const ONE_SIGMA = parseLevel("1sigma");
const [bayes, wald, wilson] = ["bayes", "wald", "wilson"].map(parseMethod);
const show = async (figure) => (await showFigure(figure, OPTIONS)).replace(/<style>.*/, "");
const textsOf = (svg) =>
  parseXml(svg)
    .all("text")
    .map(({ text }) => text);
const rowAt = ({ rows }, key) => rows.find(([first]) => first === key);

describe("the numbers", () => {
  test("likelihoods are (n + 1) times the binomial probability", () => {
    const table = likelihoodNumbers(6).table();
    expect(table.header).toEqual(["p", "k = 1", "k = 2", "k = 3", "k = 4", "k = 5"]);
    expect(rowAt(table, 0.5).slice(1)).toEqual([6, 15, 20, 15, 6].map((ways) => expect.closeTo((7 * ways) / 64, 12)));
  });

  test("the narrow likelihoods of a large n are resolved, each with an area of 1", () => {
    const { ps, curves } = likelihoodNumbers(1e8);
    for (const { values } of curves) {
      const area = ps.slice(1).reduce((sum, p, at) => sum + ((p - ps[at]) * (values[at] + values[at + 1])) / 2, 0);
      expect(area).toBeCloseTo(1, 2);
    }
  });

  test("the binomial stands beside a normal of the same mean and variance", () => {
    const { header, rows } = normalApproximationNumbers(6).table();
    expect(rows.map(([k]) => k)).toEqual([0, 1, 2, 3, 4, 5, 6]);
    expect(rows[3][header.indexOf("binomial, p = 1/2")]).toBeCloseTo(20 / 64, 13);
    expect(rows[3][header.indexOf("normal, p = 1/2")]).toBeCloseTo(1 / Math.sqrt(3 * Math.PI), 13);
  });

  test("Wald's mean width at n = 2 is that of k = 1, times its probability", () => {
    const table = meanWidthNumbers(2, ONE_SIGMA, [wald]).table();
    expect(rowAt(table, 0.25)[1]).toBeCloseTo(2 * 0.25 * 0.75 * Math.SQRT1_2, 13);
  });

  test("the map agrees with the paper's footnote 6, and with the 40-digit mean coverage [slow]", () => {
    const { header, rows } = runToEnd(coverageMapSteps(300, parseLevel(0.95), wald)).table();
    const column = header.indexOf("p = 0.1");
    expect([rows.length, header.length]).toEqual([300, 2 + 951]);
    expect(rows.findLast((row) => row[column] < 0.93)[0]).toBe(285);
    expect(runToEnd(coverageMapSteps(6, ONE_SIGMA, bayes)).meanCoverage[5]).toBeCloseTo(0.717491750349177, 11);
  });

  test("a slow method pauses within one n, and progress rises to 1", () => {
    const progress = [...coverageMapSteps(4, ONE_SIGMA, { ...wilson, cost: () => 10_000 })];
    expect(progress.length).toBeGreaterThan(2 + 3 + 4 + 5);
    expect(progress).toEqual(progress.toSorted((a, b) => a - b));
    expect(progress.at(-1)).toBe(1);
  });

  test.each([0, -1, 2.5, NaN, 1e13])("n = %d is refused", (n) => {
    expect(() => likelihoodNumbers(n)).toThrow(InputError);
    expect(() => normalApproximationNumbers(n)).toThrow(InputError);
    expect(() => meanWidthNumbers(n, ONE_SIGMA, [bayes])).toThrow(InputError);
    expect(() => coverageMapSteps(n, ONE_SIGMA, bayes).next()).toThrow(InputError);
  });
});

describe("the figures", () => {
  test.each([1, 36, 1e12])("each has labelled axes at n = %d", async (n) => {
    const figures = [
      [await show(likelihoodFigure(likelihoodNumbers(n))), "True fraction p", "Normalised likelihood"],
      [await show(normalApproximationFigure(normalApproximationNumbers(n))), "Observed fraction k/n", "Probability"],
      [await show(meanWidthFigure(meanWidthNumbers(n, ONE_SIGMA, [wilson]))), "True fraction p", "Mean width"],
    ];
    for (const [svg, ...titles] of figures) {
      expect(textsOf(svg)).toEqual(expect.arrayContaining(titles));
      expect(svg).not.toMatch(/NaN|Infinity/);
    }
  });

  test.each(METHODS.map(({ id }) => id))("%s has a map", async (id) => {
    const svg = await show(coverageMapFigure(runToEnd(coverageMapSteps(3, parseLevel("3sigma"), parseMethod(id)))));
    expect(textsOf(svg)).toEqual(expect.arrayContaining(["Sample size n", "Mean coverage", "0.9973"]));
  });

  function decodePng(url) {
    const bytes = Buffer.from(url.split(",")[1], "base64");
    const chunks = {};
    for (let at = 8; at < bytes.length; at += 12 + bytes.readUInt32BE(at)) {
      const body = bytes.subarray(at + 4, at + 8 + bytes.readUInt32BE(at));
      expect(bytes.readUInt32BE(at + 4 + body.length)).toBe(crc32(body));
      chunks[body.toString("latin1", 0, 4)] = body.subarray(4);
    }
    const [width, pixels] = [chunks.IHDR.readUInt32BE(0), inflateSync(chunks.IDAT)];
    return (share, row) => {
      const shade = pixels[row * (width + 1) + 1 + Math.floor(share * width)];
      return [...chunks.PLTE.subarray(3 * shade, 3 * shade + 3)];
    };
  }

  test("the map is one image: red below nominal, neutral at it and blue above, with p rising upwards", async () => {
    const map = runToEnd(coverageMapSteps(2, ONE_SIGMA, bayes));
    map.coverage[0].fill(ONE_SIGMA.confidence);
    map.coverage[1].fill(0).fill(1, 500);
    const colorAt = decodePng(parseXml(await show(coverageMapFigure(map))).all("image")[0].attributes["xlink:href"]);
    // The two ends of ColorBrewer's RdBu.
    expect([colorAt(0.75, 950), colorAt(0.75, 0)]).toEqual([
      [103, 0, 31],
      [5, 48, 97],
    ]);
    expect(Math.min(...colorAt(0.25, 0))).toBeGreaterThan(230);
  });
});

describe("the posterior", () => {
  test("each method's interval is drawn under its name", async () => {
    const svg = await show(posteriorFigure({ k: 2, n: 4, level: ONE_SIGMA, methods: [wald, wilson] }));
    const figure = readFigure(svg);
    const bars = figure.strokes("curve").slice(-2);
    const ends = (name) => bars[figure.texts("labels").indexOf(name)][0].map(([x]) => x);
    expect(ends("Wald")).toEqual(near([0.25, 0.75]));
    expect(ends("Wilson")).toEqual(near([0.5 - Math.sqrt(0.05), 0.5 + Math.sqrt(0.05)]));
  });

  test.each([
    [0, 9],
    [9, 9],
    [0.2, 0.5],
    [1, 1e12],
    [1e12, 1e12],
  ])("%d of %d is drawn under a prior that is infinite at the ends", async (k, n) => {
    const figure = posteriorFigure({ k, n, level: ONE_SIGMA, methods: [bayes, wald], prior: { a: 0.5, b: 0.5 } });
    expect(await show(figure)).not.toMatch(/NaN|Infinity/);
    expect(figure.notes[0]).toContain("Jeffreys prior");
  });
});
