import fc from "fast-check";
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

const SKEWED = { s: [...Array(5).fill(1), ...Array(95).fill(0)], w: [...Array(5).fill(5), ...Array(95).fill(1)] };

test("the robust n of 5 successes of weight 5 among 95 failures of weight 1 is 28.8, in a row, a total or a pool", () => {
  const x = SKEWED.s.map((_, row) => row % 2);
  const table = bin({ ...SKEWED, x }, { bins: "0,0.5,1", weight: "w", weighting: "robust", total: true });
  const [whole] = bin(SKEWED, { weight: "w", weighting: "robust" }).rows;
  for (const { k, n } of [whole, table.rows[2], poolRows(table.rows.slice(0, 2), table)]) {
    expect(n).toBeCloseTo(28.8, 12);
    expect(k).toBeCloseTo(6, 12);
  }
});

test("the robust n is the smaller of Kish's and p(1 - p)/v, and Kish's where p is 0 or 1", () => {
  const object = fc.tuple(fc.integer({ min: 0, max: 1 }), fc.integer({ min: 1, max: 50 }));
  fc.assert(
    fc.property(fc.array(object, { minLength: 1, maxLength: 30 }), (objects) => {
      const sum = (term) => objects.reduce((total, [y, w]) => total + term(y, w), 0);
      const total = sum((_, w) => w);
      const p = sum((y, w) => y * w) / total;
      const kish = total ** 2 / sum((_, w) => w * w);
      const expected =
        p % 1 === 0 ? kish : Math.min(kish, (p * (1 - p) * total ** 2) / sum((y, w) => (w * (y - p)) ** 2));
      const columns = { s: objects.map(([y]) => y), w: objects.map(([, w]) => w) };
      expect(bin(columns, { weight: "w", weighting: "robust" }).rows[0].n / expected).toBeCloseTo(1, 12);
    }),
    { seed: 2011, numRuns: 300 },
  );
});

test.each([50, 100, 400])("where successes weigh 5, robust 1σ bars of %i objects cover, and Kish's do not", (size) => {
  // With two weights a sample is set by its number of successes, so the coverage is an exact binomial sum.
  const chance = 0.05;
  const truth = (5 * chance) / (5 * chance + 1 - chance);
  const covered = { robust: 0, kish: 0 };
  for (let k = 0, probability = (1 - chance) ** size; k <= 60 && k <= size; k++) {
    const s = Array.from({ length: size }, (_, row) => Number(row < k));
    for (const weighting of ["robust", "kish"]) {
      const [{ lower, upper }] = bin({ s, w: s.map((y) => 1 + 4 * y) }, { weight: "w", weighting }).rows[0].intervals;
      if (lower <= truth && truth <= upper) covered[weighting] += probability;
    }
    probability *= ((size - k) / (k + 1)) * (chance / (1 - chance));
  }
  expect(covered.robust).toBeGreaterThan(0.63);
  expect(covered.kish).toBeLessThan(0.56);
});
