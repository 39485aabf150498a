import { call, column, filledColumn, valueError } from "./worksheet";

/** Rows that share one array, which spares the test their memory. */
const repeated = (rows, row) => new Array(rows).fill(row);

test("a million rows of small counts go through BAYES", () => {
  const result = call(
    "BAYES",
    filledColumn(1e6, (row) => row % 21),
    20,
  );
  expect(result).toHaveLength(1e6);
  expect(result.every((cells, row) => cells[0] === result[row % 21][0] && cells[1] === result[row % 21][1])).toBe(true);
  // The last row has k = 0, where the upper bound has a closed form.
  expect(result[999_999][1]).toBeCloseTo(1 - 0.15865525393145707 ** (1 / 21), 14);
});

test("too many cells in or out are refused", () => {
  expect(call("BAYES", repeated(1e6, [1, 1, 1, 1, 1, 1]), 10)).toEqual(valueError(/k has 6,000,000 cells/));
  expect(call("ESTIMATE", repeated(3000, [1]), [repeated(2000, 10)])).toEqual(valueError(/result has 6,000,000 cells/));
  expect(call("REFTABLE", 1001)).toEqual(valueError(/nMax is 1001/));
});

test("an error weighs ten cells in a result", () => {
  expect(call("ESTIMATE", 0, repeated(490_000, [0]))).toHaveLength(490_000);
  expect(call("ESTIMATE", 0, repeated(510_000, [0]))).toEqual(valueError(/too many errors.*n is 0/));
});

test("a formula that is wrong in every row fails once, with the reason", () => {
  expect(call("BAYES", repeated(200_000, ["x"]), 10)).toEqual(valueError(/More than 100,000.*k is "x"/));
});

test.each([
  ["INTERVAL", [repeated(1e6, [300]), 1000, null, null, "blaker"]],
  ["DIFFERENCE", [repeated(10_000, [3]), 10, 5, 10]],
  ["PGREATER", [repeated(100_000, [3]), 10, 5, 10]],
  ["TREND", [repeated(1e6, [1, 2, 3, 4]), repeated(1e6, [0, 1, 0, 1]), 1]],
])("too much work for %s is refused, with how much would fit", (id, args) => {
  expect(call(id, ...args)).toEqual(valueError(/too much work.*Give about [\d,]+ at a time/));
});

test("the elements of a diagnostic share one budget", () => {
  expect(call("MEANCOVERAGE", 500)).toEqual([[expect.closeTo(0.683, 2)]]);
  expect(call("MEANCOVERAGE", repeated(20_000, [500]))).toEqual(valueError(/too much work/));
});

test("counts past a method's own limit spoil only their cell", () => {
  expect(call("INTERVAL", 0, column(10, 1e13), null, "lower", "blaker")).toEqual(column(0, valueError(/at most 1e12/)));
});
