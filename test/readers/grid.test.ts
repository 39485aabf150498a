import fc from "fast-check";
import { InputError } from "../../src/engine";
import { findGridTable } from "../../src/readers/grid";
import { gridOf, readGrid } from "./sheet-grid";

const HEADER = ["type", "k", "n"];
const ROWS = [
  ["Sa", 3, 10],
  ["Sb", 5, 20],
  ["Sc", 0, 7],
];
const OTHER = [["E", 1, 4]];
const COLUMNS = [0, 1, 2];
const at = (rows, row, column = 0, options = {}) => readGrid(gridOf(rows), { row, column }, options);
const selected = (rows, row, lastRow, more = {}) => readGrid(gridOf(rows), { row, lastRow, columns: COLUMNS, ...more });

test.each([0, 1, 2, 3, 5, 7, 9])("a cell in row %i stands for the table under the titles", async (row) => {
  const rows = [
    ["Bars", 2024],
    ["Second release"],
    [],
    HEADER,
    ROWS[0],
    [],
    ROWS[1],
    ROWS[2],
    [],
    ["Sc includes Scd."],
  ];
  expect(await at(rows, row)).toMatchObject({ names: HEADER, rows: ROWS, headerRow: 3, lastRow: 7, reachesEnd: true });
});

describe("two tables, one above the other", () => {
  const rows = [HEADER, ...ROWS, [], ["Control sample"], HEADER, ...OTHER];

  test.each([
    [1, ROWS],
    [4, ROWS],
    [5, OTHER],
    [6, OTHER],
    [7, OTHER],
  ])("row %i belongs to its own", async (row, expected) => {
    expect((await at(rows, row)).rows).toEqual(expected);
  });

  test("the upper mentions the lower, and both can be selected by hand", async () => {
    expect((await at(rows, 0)).notes).toMatch(/second table .* row 7/);
    const both = await selected(rows, 0, 7);
    expect([both.rows.at(-1), both.reachesEnd, both.skipped]).toEqual([OTHER[0], false, expect.any(Object)]);
    expect(both.rows).not.toContainEqual(HEADER);
  });

  test("part of the lower takes the lower header", async () => {
    expect(await selected(rows, 7, 7)).toMatchObject({ rows: OTHER, headerRow: 6 });
  });
});

describe.each([
  ["beside no label", [null, 0.199, 0.469]],
  ["from the first column", [0.199, 0.469]],
  ["with a label", ["Sa", 0.199, 0.469]],
  ["alone", [null, 0.3]],
])("a formula's results %s", (_, results) => {
  const rows = [HEADER, ...ROWS, [], [], [], [], results];

  test("are not more rows, even in a loose selection", async () => {
    const expected = { rows: ROWS, lastRow: 3, notes: expect.stringMatching(/row 9.*lies apart/) };
    expect(await at(rows, 1)).toMatchObject(expected);
    expect(await selected(rows, 0, 50)).toMatchObject(expected);
  });

  test("are taken in by an exact range", async () => {
    expect((await selected(rows, 0, 8, { isExact: true })).rows).toHaveLength(4);
  });
});

test("hundreds of results below are left out too, and can be chosen themselves", async () => {
  const rows = [HEADER, ...ROWS, [], [], ...Array.from({ length: 300 }, (_, row) => [null, row / 301, 0.999])];
  expect((await at(rows, 0)).rows).toEqual(ROWS);
  expect((await at(rows, 100, 1)).rows).toHaveLength(300);
});

test("rows like the others go on after a wide gap, with a note", async () => {
  expect(await at([HEADER, ...ROWS, [], [], [], ...OTHER], 0)).toMatchObject({
    rows: [...ROWS, ...OTHER],
    notes: expect.stringMatching(/empty rows .* row 5/),
  });
});

test("part of a table has the names above it, and mentions the rest", async () => {
  expect(await selected([HEADER, ...ROWS], 2, 2)).toMatchObject({
    names: HEADER,
    rows: [ROWS[1]],
    reachesEnd: false,
    notes: expect.stringMatching(/go on below row 3/),
  });
});

test("the header row can be given, or denied", async () => {
  const rows = [
    ["a", "b", "c"],
    [2019, 2020, 2021],
    [1, 2, 3],
    [4, 5, 7],
  ];
  expect(await at(rows, 2, 0, { headerRow: 1 })).toMatchObject({ names: ["2019", "2020", "2021"], firstRow: 2 });
  expect(await at(rows, 2, 0, { headerRow: null })).toMatchObject({ names: ["col1", "col2", "col3"], firstRow: 0 });
});

test.each([
  ["in one cell", ["# type k n"]],
  ["split by a spreadsheet", ["#", "type", "k", "n"]],
  ["with its mark in the first cell", ["#type", "k", "n"]],
])("a commented header %s names the columns", async (_, header) => {
  expect(await at([header, ...ROWS], 1)).toMatchObject({ names: HEADER, rows: ROWS });
});

test("a # that means a number stays", async () => {
  expect(
    (
      await at(
        [
          ["# barred", "# total"],
          [3, 10],
        ],
        0,
      )
    ).names,
  ).toEqual(["# barred", "# total"]);
});

test("an empty column parts two tables, but not two groups of columns", async () => {
  const beside = (names, length) =>
    [HEADER, ...ROWS].map((row, at) => [...row, null, ...(at === 0 ? names : at <= length ? [at, 9] : [])]);
  for (const column of [0, 5])
    expect((await at(beside(["z", "m"], 3), 1, column)).names).toEqual([...HEADER, "col4", "z", "m"]);
  expect((await at(beside(["z", "m"], 2), 1)).names).toEqual(HEADER);
  expect((await at(beside(["k", "n"], 3), 1, 5)).columns.map(({ index }) => index)).toEqual([4, 5]);
});

test("cells merged down a column hold for all their rows, wherever a read starts", async () => {
  const rows = [
    ["field", "z"],
    [1, 0.1],
    [null, 0.2],
    [null, 0.3],
    [2, 0.4],
    [null, null],
  ];
  const down = (row, column, rowCount) => ({ row, column, rowCount, columnCount: 1 });
  const table = await readGrid(gridOf(rows, [down(1, 0, 3), down(4, 0, 2), down(4, 1, 2)]), { row: 0, column: 0 });
  expect(table.rows).toEqual([
    [1, 0.1],
    [1, 0.2],
    [1, 0.3],
    [2, 0.4],
  ]);
  expect(await table.read(0, 3, 4)).toEqual([1, 2]);
});

test("a long table is found from one column and a few windows", async () => {
  const names = Array.from({ length: 20 }, (_, column) => `c${column}`);
  const object = names.map((_, column) => (column === 0 ? "G" : column + 0.5));
  const rows = [names, ...Array(100_000).fill(object), ["Mean", 1.5], [], ["m", "k"], [1, 2]];
  [rows[30_000], rows[60_000]] = [[], names];
  const grid = gridOf(rows);
  const table = await findGridTable(grid, { row: 70_000, column: 3 });
  expect(table).toMatchObject({ headerRow: 0, lastRow: 100_001 });
  expect(table.leftOut("catalogue").rows).toEqual([60_000, 100_001]);
  expect(grid.cellsRead).toBeLessThan(2.5 * rows.length);
});

test("any cells and any place end in a table, nothing, or a clear refusal [slow]", async () => {
  const cell = fc.constantFrom(
    null,
    null,
    null,
    1,
    2,
    0.5,
    "z",
    "k",
    "Total",
    "Max",
    "# a b",
    "#",
    "1,234",
    "---",
    true,
  );
  const rows = fc.array(fc.array(cell, { maxLength: 5 }), { minLength: 1, maxLength: 9 });
  const choice = fc.record({
    row: fc.nat(),
    column: fc.nat(),
    more: fc.option(fc.nat(9)),
    isExact: fc.boolean(),
    headerRow: fc.constantFrom(undefined, undefined, null, 1),
  });
  const property = fc.asyncProperty(rows, choice, async (cells, { more, isExact, headerRow, ...seed }) => {
    const grid = gridOf(cells);
    const [row, column] = [seed.row % cells.length, seed.column % grid.used.columnCount];
    const place = more === null ? { row, column } : { row, columns: [0, 1, 2], lastRow: row + more, isExact };
    const table = await findGridTable(grid, place, { headerRow });
    if (!table) return;
    expect(new Set(table.columns.map(({ name }) => name)).size).toBe(table.columns.length);
    expect(table.lastRow).toBeLessThan(cells.length);
    for (const { index } of table.columns) {
      expect(Number.isInteger(index)).toBe(true);
      await table.read(index, table.firstRow, table.lastRow).catch((error) => expect(error).toBeInstanceOf(InputError));
    }
  });
  await fc.assert(property, { seed: 2011, numRuns: 1000 });
});
