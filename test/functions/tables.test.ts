import { METHODS } from "../../src/engine";
import { misses, readReference } from "../engine/reference";
import { call, CellError, column, filledColumn, notAvailable, valueError } from "./worksheet";

const countsOf = (binned) => binned.slice(1).map((row) => row.slice(0, 4));

test("TABLE reads any shape row by row, and keeps the counts of a row that fails", () => {
  const rows = call(
    "TABLE",
    [
      [2, 11],
      [null, 0],
    ],
    [
      [4, 10],
      [10, 0],
    ],
    null,
    "wald",
  );
  expect(rows.slice(1)).toEqual([
    [2, 4, 0.5, 0.25, 0.75, 0.25, 0.25],
    [11, 10, ...Array(5).fill(valueError(/more than n/))],
    [notAvailable(), 10, ...Array(5).fill(notAvailable(/k is blank/))],
    [0, 0, ...Array(5).fill(notAvailable(/empty bin/))],
  ]);
});

test("REFTABLE reproduces both of the paper's tables", () => {
  const tables = { "1sigma": call("REFTABLE", 20), "3sigma": call("REFTABLE", 20, "3sigma") };
  const errorOf = ({ level, k, n, lower, upper }) =>
    Math.max(Math.abs(tables[level][2 * n - 1][k + 2] - upper), Math.abs(tables[level][2 * n][k + 2] - lower));
  expect(misses(readReference("cameron-tables.csv"), errorOf, 0.00051)).toEqual([]);
});

test("METHODS has a row for every method, and a method that cannot serve spoils only its own", () => {
  const rows = call("METHODS", 2.5, 10).slice(1);
  expect(rows.map(([id]) => id)).toEqual(METHODS.map(({ id }) => id));
  expect(rows.map(([, lower]) => lower instanceof CellError)).toEqual(METHODS.map(({ wholeCounts }) => wholeCounts));
  expect(call("METHODS", column(1, 2), 10)).toEqual(valueError(/k has 2 cells/));
  expect(call("METHODS", 11, 10)).toEqual(valueError(/more than n/));
});

test("METHODS serves the quick methods at the largest n", () => {
  expect(call("METHODS", 3e11, 1e12)[1][4]).toBeCloseTo(0.6827, 4);
});

describe("BINNED", () => {
  test("one bins cell is a count, and 0.3 falls in the bin that starts there", () => {
    const rows = countsOf(call("BINNED", column(0, 0.3, 1), column("no", true, 1), 10));
    expect(rows).toHaveLength(10);
    expect(rows.filter(([, , , n]) => n > 0)).toEqual([
      [0, 0.1, 0, 1],
      [0.3, 0.4, 1, 1],
      [0.9, 1, 1, 1],
    ]);
  });

  test("blanks, errors and placeholders are in neither k nor n, and BINNEDNOTES says so", () => {
    const args = [column(1, 2, "", new CellError("#N/A"), -99, 3), [[1, 0, 1, 1, 1, null]], [[0, 5]]];
    expect(countsOf(call("BINNED", ...args))).toEqual([[0, 5, 1, 2]]);
    expect(call("BINNEDNOTES", ...args)).toEqual(
      column(
        expect.stringMatching(/6 rows read, 2 used.*3 missing x; 1 missing success/),
        expect.stringMatching(/-99 in x/),
      ),
    );
  });

  test("weights give Kish's n, or the number of objects", () => {
    const weighted = (rule) => countsOf(call("BINNED", [[1, 2]], [[1, 0]], [[0, 5]], null, null, [[3, 1]], rule))[0];
    expect(weighted(null)).toEqual([0, 5, expect.closeTo(1.2, 14), expect.closeTo(1.6, 14)]);
    expect(weighted("count")).toEqual([0, 5, 1.5, 2]);
  });

  test("robust weighting gives the smaller n where successes weigh more, and Kish's says so", () => {
    const each = (cellAt) => filledColumn(100, cellAt);
    const args = [each(() => 1), each((row) => row < 5), [[0, 2]], null, null, each((row) => (row < 5 ? 5 : 1))];
    expect(countsOf(call("BINNED", ...args, "robust"))).toEqual([
      [0, 2, expect.closeTo(6, 12), expect.closeTo(28.8, 12)],
    ]);
    expect(call("BINNEDNOTES", ...args).join()).toContain("robust");
    expect(call("BINNEDNOTES", ...args, "robust")).toHaveLength(1);
  });

  test.each([
    [[1, 2, 3, 0, 0], [1, 0, 1, 0, 0], /ends in 2 rows of nothing but zeros/],
    [[1, 2, 3, 0], [true, false, true, false], /ends in 1 row of/],
    [[1.3, 0, 2.7, 3.1], [1, 0, 0, 1], /x is exactly 0 in 1 row/],
    [[1, 2, 3, 4], ["yes", 0, "no", "yes"], /success is exactly 0 in 1 row/],
  ])("BINNEDNOTES doubts the zeros of %j and %j", (x, success, note) => {
    expect(call("BINNEDNOTES", [x], [success], [[0, 5]])).toContainEqual([expect.stringMatching(note)]);
  });

  test.each([
    [
      [0, 1, 2, 0, 3],
      [1, 0, 1, 0, 0],
    ],
    [
      [1.3, null, 2.7, 0],
      [1, 0, 0, 0],
    ],
  ])("it does not doubt those of %j and %j", (x, success) => {
    expect(call("BINNEDNOTES", [x], [success], [[0, 5]]).join()).not.toMatch(/blank cell/);
  });

  test("edges that were computed in cells are read as the sheet shows them", () => {
    const edges = [[0, 1, 2, 3, 4].map((i) => 0.1 * i)];
    expect(countsOf(call("BINNED", [[0.3, 0.4]], [[1, 0]], edges)).at(-1)).toEqual([0.3, 0.4, 1, 2]);
  });

  test("ranges that do not pair off, and bad edges, are refused", () => {
    expect(call("BINNED", column(1, 2, 3), column(1, 0), 2)).toEqual(
      valueError(/x is 3 × 1 cells but success is 2 × 1/),
    );
    expect(
      call(
        "BINNED",
        [
          [1, 2],
          [3, 4],
        ],
        column(1, 0, 1, 0),
        2,
      ),
    ).toEqual(valueError(/same size/));
    expect(call("BINNED", [[1, 2]], [[1, 0]], [[0, 5, 0]])).toEqual(valueError(/must rise/));
    expect(call("BINNED", [[1, 2]], [[1, 0]], [[0, null]])).toEqual(notAvailable(/bins is blank/));
  });
});

describe("comparisons", () => {
  test("an infinite bound of RATIO spoils only that part", () => {
    const unbounded = valueError(/no upper bound/);
    expect(call("RATIO", 0, 10, 0, 20, null, null, "miettinen-nurminen")).toEqual([[0, unbounded]]);
    expect(call("RATIO", 5, 10, 0, 20, null, "upper", "miettinen-nurminen")).toEqual(unbounded);
    expect(call("RATIO", 5, 10, 0, 20, null, "minus")).toEqual(valueError(/k2 is 0/));
  });

  test("two-sample arguments broadcast, and messages name them", () => {
    expect(call("FISHER", column(5, 5.5, 5), 5, 1, column(5, 5, 0))).toEqual(
      column(expect.closeTo(1 / 21, 14), valueError(/k1 is 5.5/), notAvailable(/n2 is 0/)),
    );
  });

  test("HOMOGENEITY skips empty rows, takes one n for all, and names a bad row", () => {
    const expected = [
      ["p", expect.closeTo(34 / 70, 14)],
      ["sigma", expect.any(Number)],
      ["method", "exact"],
    ];
    expect(call("HOMOGENEITY", column(3, 0, "", 1), column(4, 0, "", 4))).toEqual(expected);
    expect(call("HOMOGENEITY", [[3, 1]], 4)).toEqual(expected);
    expect(call("HOMOGENEITY", column(3, "x"), 4)).toEqual(valueError(/Row 2: k is "x"/));
  });
});
