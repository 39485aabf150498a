import { nextTurn } from "../../src/data";
import { interval, parseLevel, parseMethod } from "../../src/engine";
import { WORKSHEET_FUNCTIONS } from "../../src/functions";
import { call, column, filledColumn, valueError } from "./worksheet";

/** Rows that share one array, which spares the test their memory. */
const repeated = (rows, row) => new Array(rows).fill(row);

test("a million rows of small counts go through BAYES", async () => {
  const result = await call(
    "BAYES",
    filledColumn(1e6, (row) => row % 21),
    20,
  );
  expect(result).toHaveLength(1e6);
  expect(result.every((cells, row) => cells[0] === result[row % 21][0] && cells[1] === result[row % 21][1])).toBe(true);
  // The last row has k = 0, where the upper bound has a closed form.
  expect(result[999_999][1]).toBeCloseTo(1 - 0.15865525393145707 ** (1 / 21), 14);
});

test("too many cells in or out are refused", async () => {
  expect(await call("BAYES", repeated(1e6, [1, 1, 1, 1, 1, 1]), 10)).toEqual(valueError(/k has 6,000,000 cells/));
  expect(await call("ESTIMATE", repeated(3000, [1]), [repeated(2000, 10)])).toEqual(
    valueError(/result has 6,000,000 cells/),
  );
  expect(await call("REFTABLE", 1001)).toEqual(valueError(/nMax is 1001/));
});

test("an error weighs ten cells in a result", async () => {
  expect(await call("ESTIMATE", 0, repeated(490_000, [0]))).toHaveLength(490_000);
  expect(await call("ESTIMATE", 0, repeated(510_000, [0]))).toEqual(valueError(/too many errors.*n is 0/));
});

test("a formula that is wrong in every row fails once, with the reason", async () => {
  expect(await call("BAYES", repeated(200_000, ["x"]), 10)).toEqual(valueError(/More than 100,000.*k is "x"/));
});

test.each([
  ["INTERVAL", [repeated(1e6, [3000]), 10_000, null, null, "blaker"]],
  ["DIFFERENCE", [repeated(10_000, [3]), 10, 5, 10]],
  ["PGREATER", [repeated(100_000, [3]), 10, 5, 10]],
  ["TREND", [repeated(1e6, [1, 2, 3, 4]), repeated(1e6, [0, 1, 0, 1]), 1]],
])("too much work for %s is refused, with how much would fit", async (id, args) => {
  expect(await call(id, ...args)).toEqual(valueError(/too much work.*Give about [\d,]+ at a time/));
});

test("the elements of a diagnostic share one budget", async () => {
  expect(await call("MEANCOVERAGE", 500)).toEqual([[expect.closeTo(0.683, 2)]]);
  expect(await call("MEANCOVERAGE", repeated(20_000, [500]))).toEqual(valueError(/too much work/));
});

test("counts that only one method refuses spoil only their cell", () => {
  const lowerBy = (method) => call("INTERVAL", 0, column(10, 10.5), null, "lower", method);
  expect(lowerBy("blaker")).toEqual(column(0, valueError(/n is 10.5, but the method "blaker" needs whole numbers/)));
  expect(lowerBy("wilson")).toEqual(column(0, 0));
});

test("a count past the limit of every method spoils only its cell", () => {
  expect(call("WILSON", 0, column(10, 1e13), null, "lower")).toEqual(column(0, valueError(/at most 1e12/)));
});

test("repeated counts give what each gives alone, whatever came before them", () => {
  const ks = [3, 3, "3", 3.5, 11, 11, 0, 0, null, 3, 3, 1001, 1001];
  const ns = [10, 10, 10, 10, 10, 10, 0, 0, 10, 11, 10, 2000, 2000];
  const alone = ks.map((k, row) => call("BAYES", [[k]], ns[row], null, "lower")).map((cells) => cells[0] ?? [cells]);
  expect(call("BAYES", column(...ks), column(...ns), null, "lower")).toEqual(alone);
  expect(call("WALD", column(2, 2), 4, column("1sigma", "2sigma"), "plus")).toEqual(column(0.25, 0.5));
});

test("a tally sheet has every row in its place, and its new pairs count as work", async () => {
  const ns = filledColumn(3000, (row) => 1 + ((row * 37) % 60));
  const ks = ns.map(([n], row) => [(row * 7919) % (n + 1)]);
  // Under Wald's formula the upper bound at 1σ is p + √(p(1 - p)/n), as far as 1.
  const expected = ks.map(([k], row) => {
    const [p, n] = [k / ns[row][0], ns[row][0]];
    return [expect.closeTo(Math.min(1, p + Math.sqrt((p * (1 - p)) / n)), 14)];
  });
  expect(call("WALD", ks, ns, null, "upper")).toEqual(expected);

  const everyK = filledColumn(200_000, (row) => row % 500);
  const everyN = filledColumn(200_000, (row) => 500 + Math.floor(row / 500));
  expect(await call("INTERVAL", everyK, everyN, null, null, "hpd")).toEqual(valueError(/too much work/));
});

test("blank rows between the rows of a tally sheet do not make its repeats cost work", async () => {
  const ks = filledColumn(170_000, (row) => (row % 2 ? null : 0));
  const result = await call("INTERVAL", ks, 9, 0.9, "upper", "hpd");
  expect(result.at(-2)).toEqual([expect.closeTo(1 - 0.1 ** (1 / 10), 12)]);
});

test("a level that is wrong spoils every row of a tally sheet", () => {
  const error = valueError(/c is 0 or blank/);
  expect(call("BAYES", column(3, 3, 4), 10, 0, "lower")).toEqual(column(error, error, error));
});

describe("a formula of over half a second's work", () => {
  const ks = filledColumn(10_000, (row) => 2000 + row);
  const long = [ks, 100_000, null, null, "hpd", null];

  test("gives a promise of the same cells, while a smaller one answers at once", async () => {
    const promise = call("INTERVAL", ...long);
    expect(promise).toBeInstanceOf(Promise);
    const { lower, upper } = interval(11_999, 100_000, parseLevel(), parseMethod("hpd"));
    expect(call("INTERVAL", ks.slice(-100), ...long.slice(1)).at(-1)).toEqual([lower, upper]);
    expect((await promise).at(-1)).toEqual([lower, upper]);
  });

  test.each([
    ["INTERVAL", long],
    ["MEANCOVERAGE", [30_000, null, "blaker"]],
    ["MEANWIDTH", [0.3, 3e7, null, "blaker"]],
    ["SAMPLESIZE", [0.5, 0.018, null, "blaker"]],
    ["REFTABLE", [300, null, "hpd"]],
    ["BINNED", [repeated(600_000, [1]), repeated(600_000, [1]), [[0, 2]]]],
    ["TREND", [repeated(600_000, [1]), repeated(600_000, [1]), 1]],
    ["FIT", [repeated(600_000, [1]), repeated(600_000, [1])]],
  ])("%s can be cancelled", async (id, args) => {
    const invocation = {};
    const promise = WORKSHEET_FUNCTIONS[id](...args, invocation);
    invocation.onCanceled();
    await expect(promise).rejects.toMatchObject({ message: expect.stringContaining("cancelled") });
  });

  test("gives the thread back between slices", async () => {
    // A clock that runs a slice down in one step, so that the count does not depend on speed.
    let now = 0;
    const clock = jest.spyOn(Date, "now").mockImplementation(() => (now += 25));
    let [turns, isDone] = [0, false];
    const promise = call("INTERVAL", ...long).then(() => (isDone = true));
    for (; !isDone; turns++) await nextTurn();
    await promise;
    clock.mockRestore();
    expect(turns).toBeGreaterThan(20);
  });
});
