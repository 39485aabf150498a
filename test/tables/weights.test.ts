import { poolRows } from "../../src/tables";
import { bin } from "./helpers";

// Σw = 8, Σw² = 22, and the successes weigh 5.
const COLUMNS = { x: [1, 1, 2, 2], s: [1, 0, 0, 1], w: [1, 1, 2, 4] };

test("Kish's rule gives n = (Σw)²/Σw², and the count rule the number of rows", () => {
  const [kish] = bin(COLUMNS, { weight: "w" }).rows;
  expect(kish).toMatchObject({ objects: 4, weightSum: 8 });
  expect(kish.n).toBeCloseTo(64 / 22, 14);
  expect(kish.fraction).toBeCloseTo(5 / 8, 15);
  expect(bin(COLUMNS, { weight: "w", weighting: "count" }).rows[0]).toMatchObject({ k: 2.5, n: 4 });
});

test.each([0.1, 1e200, 1e-200])("equal weights of %d change nothing", (weight) => {
  expect(bin({ s: [1, 1, 0], w: Array(3).fill(weight) }, { weight: "w" }).rows[0]).toMatchObject({ k: 2, n: 3 });
});

test("a bin of successes has a fraction of exactly 1", () => {
  expect(bin({ w: [0.1, 0.7, 1.3] }, { weight: "w" }).rows[0].fraction).toBe(1);
});

test("the total, and bins pooled afterwards, come from the weights and not from the bins' n", () => {
  const table = bin(COLUMNS, { bins: "0,1.5,3", weight: "w", total: true });
  for (const { k, n } of [table.rows[2], poolRows(table.rows.slice(0, 2), table)]) {
    expect(n).toBeCloseTo(64 / 22, 14);
    expect(k).toBeCloseTo(40 / 22, 14);
  }
});

test("zero and missing weights are accounted for, and a negative one is refused", () => {
  expect(bin({ w: [1, 0, null, -99] }, { weight: "w" }).accounting.excluded).toEqual({
    "with zero weight": 1,
    "missing w": 2,
  });
  expect(() => bin({ w: [1, -0.5] }, { weight: "w" })).toThrow(/w is -0.5 in data row 2/);
});

test("a method that needs whole counts says in which bin it cannot serve", () => {
  expect(() => bin(COLUMNS, { weight: "w", methods: ["mid-p"] })).toThrow(/In the bin "0–100".*whole/);
});
