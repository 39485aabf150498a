import fc from "fast-check";
import { WORKSHEET_FUNCTIONS } from "../../src/functions";
import { forWorksheet } from "../../src/functions/call";
import { buildMetadata } from "../../scripts/metadata";
import { call, CellError, column, filledColumn, notAvailable, valueError } from "./worksheet";

/** Wald's bounds at 1σ, which are simple enough to work out here. */
const [lower, upper] = [-1, 1].map(
  (side) => (k, n) => expect.closeTo(k / n + side * Math.sqrt((k * (n - k)) / n ** 3), 14),
);
const both = (k, n) => [lower(k, n), upper(k, n)];

describe("shapes", () => {
  test("two cells spill to the right of a cell or a column, and below a row", () => {
    expect(call("WALD", 3, 10)).toEqual([both(3, 10)]);
    expect(call("WALD", column(1, 2, 3), [[10]])).toEqual([both(1, 10), both(2, 10), both(3, 10)]);
    expect(call("WALD", [[1, 2, 3]], 10)).toEqual([lower, upper].map((bound) => [1, 2, 3].map((k) => bound(k, 10))));
  });

  test("a column and a row make a grid, which has room for one part only", () => {
    const grid = [1, 2].map((k) => [10, 20, 30].map((n) => upper(k, n)));
    expect(call("WALD", column(1, 2), [[10, 20, 30]], null, "upper")).toEqual(grid);
    expect(call("WALD", column(1, 2), [[10, 20, 30]])).toEqual(valueError(/2 × 3.*"lower"/));
  });

  test("a range that is too short gives #N/A past its end", () => {
    const short = notAvailable(/n is 2 × 1 cells/);
    expect(call("WALD", column(1, 2, 3), column(10, 20), null, "lower")).toEqual(
      column(lower(1, 10), lower(2, 20), short),
    );
    expect(
      call(
        "ESTIMATE",
        [[1, 2, 3]],
        [
          [4, 8],
          [5, 10],
        ],
      ),
    ).toEqual([
      [0.25, 0.25, notAvailable()],
      [0.2, 0.2, notAvailable()],
    ]);
  });

  test("the level takes a range too", () => {
    expect(call("WALD", 2, 4, [["1sigma", "2 σ"]], "plus")).toEqual([[0.25, 0.5]]);
  });

  test("every part is a bound or its distance from k/n", () => {
    const parts = ["lower", "upper", "minus", "plus", "errors", "BOTH"].map(
      (part) => call("WALD", 2, 4, null, part)[0],
    );
    expect(parts).toEqual([[0.25], [0.75], [0.25], [0.25], [0.25, 0.25], [0.25, 0.75]]);
    const [[low, high]] = call("BAYES", 1, 4);
    expect(call("BAYES", 1, 4, null, "errors")).toEqual([[0.25 - low, high - 0.25]]);
  });

  test("whole columns end at their last row of data [slow]", () => {
    const [k, n] = [
      [1, 0, 0],
      [10, 0, 20],
    ].map((cells) => filledColumn(1_048_576, (row) => cells[row] ?? 0));
    expect(call("ESTIMATE", k, n)).toEqual(column(0.1, notAvailable(), 0));
    const withTrueBlanks = filledColumn(1_048_576, (row) => [1, 0][row] ?? null);
    expect(call("ESTIMATE", withTrueBlanks, 10)).toEqual(column(0.1, 0));
    expect(call("BINNED", k, n, 2)).toEqual(valueError(/whole column/));
    expect(call("TREND", k, k, 1)).toEqual(valueError(/whole column/));
  });
});

describe("cells", () => {
  test("numbers stored as text are read, and other text is not guessed at", () => {
    expect(call("ESTIMATE", column(" 3 ", "3e0", "3,5", "three", true), "10")).toEqual(
      column(0.3, 0.3, valueError(/k is "3,5".*1234\.5/), valueError(/k is "three"/), valueError(/k is TRUE/)),
    );
  });

  test("blanks and empty bins give #N/A, and bad counts #VALUE!, each in its own cell", () => {
    expect(call("ESTIMATE", column(null, "", 0, 1, 11, -1, 1), column(10, 10, 0, " ", 10, 10, 10))).toEqual(
      column(
        notAvailable(/k is blank/),
        notAvailable(/k is blank/),
        notAvailable(/n is 0/),
        notAvailable(/n is blank/),
        valueError(/k is 11, more than n = 10/),
        valueError(/k is -1/),
        0.1,
      ),
    );
  });

  test("a blank level is an error, however it arrives, and never the default", () => {
    expect(call("WALD", 2, 4, column(null, "", 0, 2, false), "plus")).toEqual(
      column(
        notAvailable(/c is blank/),
        notAvailable(),
        valueError(/c is 0 or blank/),
        valueError(/"2sigma"/),
        valueError(),
      ),
    );
  });

  test("an error cell passes through, ahead of any complaint of ours", () => {
    const error = new CellError("#DIV/0!");
    expect(call("ESTIMATE", column(1, "x"), column(10, error))).toMatchObject([[0.1], [{ code: "#DIV/0!" }]]);
    expect(call("BAYES", 1, 10, null, null, error)).toMatchObject({ code: "#DIV/0!" });
    expect(call("BAYES", 1, 10, null, error)).toMatchObject({ code: "#DIV/0!" });
  });

  test("an error that an add-in may not return becomes #VALUE! and is named", () => {
    expect(call("BAYES", [[new CellError("#REF!")]], 10)).toEqual(valueError(/k is the error #REF!/));
  });

  test("the failure of a lone element is thrown, so that Excel shows its message", () => {
    expect(() => WORKSHEET_FUNCTIONS.BAYES([[11]], [[10]])).toThrow(CellError);
  });

  test("the arguments are left as they were", () => {
    const k = Object.freeze(column(1, "x").map(Object.freeze));
    expect(call("ESTIMATE", k, 10)).toEqual(column(0.1, valueError(/k is "x"/)));
  });
});

describe("keywords and priors", () => {
  test("keywords ignore case and punctuation, and a blank one is the default", () => {
    expect(call("INTERVAL", 3, 10, null, " Lower", [["Clopper_Pearson"]])).toEqual(
      call("CLOPPERPEARSON", 3, 10, null, "lower"),
    );
    expect(call("INTERVAL", 3, 10, null, "", "", [[""]])).toEqual(call("BAYES", 3, 10));
  });

  test.each([
    [["BAYES", 3, 10, null, "lowr"], /part is "lowr".*"lower"/],
    [["BAYES", 3, 10, null, [["lower", "upper"]]], /part has 2 cells/],
    [["INTERVAL", 3, 10, null, null, "beta"], /ambiguous/],
    [["INTERVAL", 3, 10, null, null, "wilson", "jeffreys"], /takes no prior/],
    [["BAYES", 3, 10, null, null, 0], /prior is 0 or blank/],
    [["BAYES", 3, 10, null, null, [[1, 2, 3]]], /prior has 3 cells/],
    [["BAYES", 3, 10, null, null, [[1, 0]]], /positive/],
    [["FORMAT", 3, 10, null, null, 1.5], /digits is 1.5/],
    [["LIMIT", 3, 10, null, null, "blaker"], /one-sided/],
  ])("%j is refused", (args, message) => {
    expect(call(...args)).toEqual(valueError(message));
  });

  test("a prior is a word, or two cells in a row or a column", () => {
    expect(call("ESTIMATE", 3, 10, "mean", [["Jeffreys"]])).toEqual([[3.5 / 11]]);
    expect(call("ESTIMATE", 3, 10, "mean", [[2, 3]])).toEqual([[5 / 15]]);
    expect(call("ESTIMATE", 3, 10, "mean", column("2", 3))).toEqual([[5 / 15]]);
  });
});

describe("Excel's calling convention", () => {
  test("omitted arguments may be null or absent, with or without the invocation object", () => {
    const expected = [both(3, 10)];
    expect(call("WALD", [[3]], [[10]], null, null)).toEqual(expected);
    expect(call("WALD", [[3]], [[10]], null)).toEqual(expected);
    expect(WORKSHEET_FUNCTIONS.WALD(3, 10)).toEqual(expected);
  });

  test("an argument that only newer metadata knows is refused, unless it is omitted", () => {
    expect(call("WALD", 3, 10, null, null, "new")).toEqual(valueError(/takes 4 arguments/));
    expect(call("WALD", 3, 10, null, null, null)).toEqual([both(3, 10)]);
  });

  test("nothing that Excel would show as 0, and no ragged array, gets out", () => {
    const returning = (result) =>
      forWorksheet(
        () =>
          function* () {
            yield 0;
            return result;
          },
      );
    expect(returning([[1, NaN, Infinity, null]])()).toEqual([[1, valueError(), valueError(), valueError()]]);
    for (const result of [[], [[]], [[1, 2], [3]], [[NaN]]]) expect(returning(result)).toThrow(CellError);
  });

  test.each(buildMetadata("").functions)(
    "$id answers any cells with a rectangle or a message",
    ({ id, parameters }) => {
      const odd = fc.constantFrom(null, "", "x", "4", true, -1, 0, 0.5, 1e-300, 1e300, NaN, new CellError("#N/A"), {
        type: "Entity",
      });
      const cell = fc.oneof({ arbitrary: fc.integer({ min: 1, max: 9 }), weight: 5 }, odd);
      const range = fc
        .tuple(fc.integer({ min: 1, max: 3 }), fc.integer({ min: 1, max: 2 }))
        .chain(([rows, columns]) =>
          fc.array(fc.array(cell, { minLength: columns, maxLength: columns }), { minLength: rows, maxLength: rows }),
        );
      const given = fc.oneof(cell, range);
      const args = parameters.map(({ optional }) =>
        optional ? fc.oneof({ arbitrary: fc.constant(null), weight: 6 }, given) : given,
      );
      const property = fc.property(fc.tuple(...args), (values) => {
        const result = call(id, ...values);
        const rows = result instanceof CellError ? [[result]] : result;
        expect(rows.every((row) => row.length > 0 && row.length === rows[0].length)).toBe(true);
        for (const value of rows.flat()) {
          if (value instanceof CellError)
            expect(value.message).not.toMatch(/^$|BinomCI failed|This result|undefined|\[object/);
          else expect(typeof value === "string" || Number.isFinite(value)).toBe(true);
        }
      });
      fc.assert(property, { seed: 2011, numRuns: 80 });
    },
  );
});
