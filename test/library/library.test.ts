import * as library from "../../src/library";
import { WORKSHEET_FUNCTIONS } from "../../src/functions";
import { call } from "../functions/worksheet";

const { binned, difference, InputError, interval, limit, methods, ratio, refTable, table, trend } = library;

const bounds = ({ lower, upper }) => [[lower, upper]];
const single = (value) => [[value]];
const tableCells = ({ k, n, fraction, lower, upper, minus, plus }) => [k, n, fraction, lower, upper, minus, plus];
const level = "2sigma";
const method = "wilson";

/** Scripts depend on these exports, arguments and options. Add to the list, and never change it. */
const RELEASED = [
  ["interval", [3, 10], { level, method: "hpd", prior: [2, 3] }, [level, null, "hpd", [[2, 3]]], bounds],
  ["bayes", [3, 10], { level, prior: "jeffreys" }, [level, null, "jeffreys"], bounds],
  ...["jeffreys", "wilson", "wald", "clopperPearson"].map((name) => [name, [3, 10], { level }, [level], bounds]),
  ["limit", [3, 10], { level, side: "lower", method }, [level, "lower", method], single],
  ["estimate", [3, 10], { kind: "median", prior: "jeffreys" }, ["median", "jeffreys"], single],
  ["format", [3, 10], { level, style: "text%", digits: 3, method }, [level, "text%", 3, method], single],
  ["coverage", [0.2, 10], { level, method }, [level, method], single],
  ["meanCoverage", [10], { level, method, pMin: 0.1, pMax: 0.4 }, [level, method, 0.1, 0.4], single],
  ["meanWidth", [0.2, 10], { level, method }, [level, method], single],
  ["sampleSize", [0.2, 0.1], { level, method }, [level, method], single],
  ["difference", [3, 10, 9, 12], { level, method: "newcombe" }, [level, null, "newcombe"], bounds],
  ["ratio", [3, 10, 9, 12], { level, method: "miettinen-nurminen" }, [level, null, "miettinen-nurminen"], bounds],
  ["pGreater", [3, 10, 9, 12], { prior: [2, 3] }, [[[2, 3]]], single],
  ["fisher", [3, 10, 9, 12], { side: "less" }, ["less"], single],
];

const RELEASED_TABLES = [
  [
    "table",
    [
      [3, 4],
      [10, 12],
    ],
    { level, method },
    [level, method],
    (rows) => rows.map(tableCells),
  ],
  [
    "binned",
    [
      [1, 2, 3, 4],
      [1, 0, 0, 1],
      [0, 2.5, 5],
    ],
    { level, method, weights: [1, 2, 3, 4], weighting: "count" },
    [level, method, [[1, 2, 3, 4]], "count"],
    ({ rows }) => rows.map((row) => [row.low, row.high, ...tableCells(row)]),
  ],
  [
    "refTable",
    [1],
    { level, method },
    [level, method],
    (rows) => ["upper", "lower"].map((bound) => [1, bound, ...rows.map((row) => row[bound])]),
  ],
  [
    "methods",
    [3, 10],
    { level },
    [level],
    (rows) => rows.map((r) => [r.method, r.lower, r.upper, r.width, r.coverage]),
  ],
  [
    "trend",
    [[1, 2, 3], [1, 4, 6], 10],
    { level },
    [level],
    (fit) => [
      ...["slope", "intercept"].map((name) => [name, fit[name].estimate, fit[name].lower, fit[name].upper]),
      ["p", fit.pValue, "", ""],
      ["sigma", fit.sigma, "", ""],
    ],
  ],
];

test.each([...RELEASED, ...RELEASED_TABLES])(
  "%s gives the same digits as its cell",
  (name, args, options, rest, toCells) => {
    const headerRows = RELEASED_TABLES.some(([other]) => other === name) ? 1 : 0;
    const cells = (...optional) =>
      call(name.toUpperCase(), ...args.map((value) => [[value].flat()]), ...optional).slice(headerRows);
    expect(toCells(library[name](...args, options))).toEqual(cells(...rest));
    expect(toCells(library[name](...args))).toEqual(cells());
  },
);

test("every worksheet function has an export, with BINNEDNOTES part of binned", () => {
  const exported = Object.keys(library).map((name) => name.toUpperCase());
  expect(Object.keys(WORKSHEET_FUNCTIONS).filter((id) => !exported.includes(id))).toEqual(["BINNEDNOTES"]);
});

test("homogeneity and fit give the same digits as their cells", () => {
  const { pValue, sigma, method } = library.homogeneity([1, 5, 9], 12);
  expect(call("HOMOGENEITY", [[1, 5, 9]], 12).map(([, value]) => value)).toEqual([pValue, sigma, method]);
  const [x, success, weights] = [
    [1, 2, 3, 4],
    [0, 1, 0, 1],
    [1, 2, 2, 1],
  ];
  const { coefficients, errors, lower, upper } = library.fit(x, success, { weights, level });
  expect(call("FIT", [x], [success], [weights], level)[2]).toEqual([
    "x",
    ...[coefficients, errors, lower, upper].map(([, slope]) => slope),
  ]);
});

test("an interval is its estimate, bounds and error bars", () => {
  expect(interval(2, 4, { method: "wald" })).toEqual({
    estimate: 0.5,
    lower: 0.25,
    upper: 0.75,
    minus: 0.25,
    plus: 0.25,
  });
});

test("an option that is null or undefined is left out", () => {
  expect(interval(3, 10, { level: undefined, method: null })).toEqual(interval(3, 10));
});

test("tables keep empty bins as null, flag an interval that excludes k/n, and take typed arrays", () => {
  expect(table(Int32Array.of(0, 0, 1), [0, 9, 9])).toMatchObject([
    { k: 0, n: 0, fraction: null, lower: null, plus: null },
    { fraction: 0, minus: 0, excludesFraction: true },
    { excludesFraction: false },
  ]);
  expect(refTable(2).map(({ k, n }) => `${k}/${n}`)).toEqual(["0/1", "1/1", "0/2", "1/2", "2/2"]);
});

test("binned accounts for what it left out", () => {
  const { rows, excluded, warnings } = binned([1, 2, NaN, undefined, -99, 7], [true, "no", 1, 1, 1, 1], [0, 5]);
  expect(rows).toMatchObject([{ k: 1, n: 2 }]);
  expect(excluded).toEqual({ "missing x": 3, "outside the bins": 1 });
  expect(warnings).toEqual([expect.stringContaining("-99")]);
});

test("binned takes robust weighting, and names it where Kish's n is far larger", () => {
  const success = Array.from({ length: 100 }, (_, row) => row < 5);
  const weighted = (weighting) =>
    binned(
      success.map(() => 1),
      success,
      [0, 2],
      { weights: success.map((yes) => (yes ? 5 : 1)), weighting },
    );
  expect(weighted("robust")).toMatchObject({
    rows: [{ k: expect.closeTo(6, 12), n: expect.closeTo(28.8, 12) }],
    warnings: [],
  });
  expect(weighted(undefined).warnings).toEqual([expect.stringContaining("robust")]);
});

test("what does not exist is null, never NaN", () => {
  const nothing = { estimate: null, lower: 0, upper: Infinity, minus: null, plus: null };
  expect(ratio(0, 10, 0, 20, { method: "miettinen-nurminen" })).toEqual(nothing);
  expect(methods(2.5, 10).find((row) => row.method === "blaker")).toMatchObject({
    lower: null,
    problem: expect.stringContaining("whole numbers"),
  });
});

test.each([
  [/k is the text "3"/, () => interval("3", 10)],
  [/n is undefined/, () => interval(3)],
  [/k is an array/, () => interval([3], 10)],
  [/k is a bigint/, () => interval(3n, 10)],
  [/k is 11, more than n/, () => interval(11, 10)],
  [/options is 0.95/, () => interval(3, 10, 0.95)],
  [/no option "confidence".*level, method, prior/, () => interval(3, 10, { confidence: 0.95 })],
  [/no option "method"/, () => library.bayes(3, 10, { method: "wald" })],
  [/method is 5/, () => interval(3, 10, { method: 5 })],
  [/prior is an object/, () => interval(3, 10, { prior: { a: 1, b: 2 } })],
  [/level c is NaN/, () => interval(3, 10, { level: NaN })],
  [/side is "uper"/, () => limit(3, 10, { side: "uper" })],
  [/n2 is NaN/, () => difference(3, 10, 4, NaN)],
  [/At index 1: k is 11/, () => table([3, 11], 10)],
  [/n has 1 values where 2/, () => table([3, 4], [10])],
  [/x is the text/, () => binned("12", [1, 0], 2)],
  [/x\[1\] is an object/, () => binned([1, {}], [1, 0], 2)],
  [/two or more edges/, () => binned([1, 2], [1, 0], [2])],
  [/x\[1\] is null/, () => trend([1, null, 3], [1, 2, 3], 5)],
])("bad input throws an InputError like %s", (message, attempt) => {
  expect(attempt).toThrow(message);
  expect(attempt).toThrow(InputError);
});
