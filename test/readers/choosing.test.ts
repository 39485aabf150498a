// What the user can say where guessing fails: the table, the header row and the range.
import { gzipSync } from "node:zlib";
import { listSheets } from "../../src/readers";
import { read, refusal, sample, sampleText, sourceOf, workbookOf } from "./reading";

const GALAXY_NAMES = ["NGC 1", "UGC 22", "1-2", "IC 4"];
const second = (text) => text.replaceAll("NGC 1", "NGC 9");
const namesIn = async (content, sheet) => (await read(content, { sheet, only: ["name"] })).rows.flat();

describe("any table of a file", () => {
  test.each([
    ["FITS", sample("kinds.fits"), ["1", "MORE"]],
    ["gzipped FITS", gzipSync(sample("kinds.fits")), ["1", "MORE"]],
    ["a VOTable", sampleText("kinds.vot").replace(/(<\/TABLE>\s*<TABLE)/, '$1 name="II/1/more"'), ["1", "II/1/more"]],
    ["a binary VOTable", sampleText("kinds-binary.vot").replace(/(<\/TABLE>\s*<TABLE)/, '$1 ID="more"'), ["1", "more"]],
    [
      "VizieR",
      second(sampleText("vizier.tsv")) + sampleText("vizier.tsv").replace("galaxies:", "x:\n#Name: J/X/1/more"),
      ["galaxies", "J/X/1/more"],
    ],
    [
      "LaTeX",
      second(sampleText("deluxe.tex")) + sampleText("galaxies.tex").replace("\\end{table}", "\\label{more}$&"),
      ["1", "more"],
    ],
  ])("of %s is listed, and chosen by name or number", async (_, content, names) => {
    expect(await listSheets(sourceOf(content))).toEqual(names);
    for (const sheet of [names[1], "More", "2"]) expect(await namesIn(content, sheet)).toEqual(GALAXY_NAMES);
    expect((await read(content, { sheet: "2" })).notes).toBe("");
    expect(await refusal(content, { sheet: "3" })).toMatchObject({ option: "sheet", choices: { length: 2 } });
  });

  test.each(["galaxies.csv", "galaxies.ecsv", "galaxies.tbl", "galaxies.mrt"])(
    "of %s is chosen by number",
    async (name) => {
      const content = `${second(sampleText(name))}\n${sampleText(name)}`;
      expect(await namesIn(content, "2")).toEqual(GALAXY_NAMES);
      expect((await refusal(content, { sheet: "3" })).message).toMatch(/no table 3.*ends with table 2/);
    },
  );

  test("a name means nothing to a CSV file, which says so", async () => {
    expect((await read("k,n\n1,2\n", { sheet: "Data" })).notes).toMatch(/"Data" was ignored/);
  });
});

describe.each([
  ["CSV", (grid) => grid.map((row) => row.join(",")).join("\n")],
  ["xlsx", workbookOf],
  ["LaTeX", (grid) => `\\begin{tabular}{l}${grid.map((row) => row.join("&")).join("\\\\")}\\end{tabular}`],
])("in %s", (_, write) => {
  const FILE = write([
    ["Survey", "deep", "field", "north"],
    ["id", "z", "k", "n"],
    ["A", 0.5, 3, 10],
    ["B", 1.5, 5, 20],
    ["C", 2.5, 0, 7],
    ["set", 2019, 2020, 2021],
    ["D", 1, 2, 4],
  ]);

  test.each([
    [{ headerRow: 6 }, ["set", "2019", "2020", "2021"], [["D", 1, 2, 4]]],
    [{ headerRow: 0, range: "A7:D7" }, ["col1", "col2", "col3", "col4"], [["D", 1, 2, 4]]],
    [
      { range: "C2:D4" },
      ["k", "n"],
      [
        [3, 10],
        [5, 20],
      ],
    ],
    [
      { range: "$c$4:$d$5" },
      ["k", "n"],
      [
        [5, 20],
        [0, 7],
      ],
    ],
    [{ range: "B2:B3" }, ["z"], [[0.5]]],
    [{ range: "4:4", headerRow: 1 }, ["Survey", "deep", "field", "north"], [["B", 1.5, 5, 20]]],
    [{ range: "D:D", headerRow: 2 }, ["n"], [[10], [20], [7], [2021], [4]]],
  ])("%j gives what was asked for", async (options, names, rows) => {
    expect(await read(FILE, options)).toMatchObject({ names, rows, notes: expect.not.stringMatching(/Skipped/) });
  });

  test.each([
    [{ headerRow: 90 }, /no table under a header in row 90/],
    [{ range: "X1:Z9" }, /no table in X1:Z9/],
    [{ range: "20:30" }, /no table in 20:30/],
    [{ range: "D4:A1" }, /not a range/],
    [{ range: "lots" }, /not a range/],
    [{ headerRow: 1.5 }, /whole number/],
    [{ headerRow: 5, range: "1:5" }, /no rows below/],
  ])("%j is refused", async (options, message) => expect((await refusal(FILE, options)).message).toMatch(message));
});

test("the header may be a comment, or lie below any amount of other text", async () => {
  expect((await read("# z k\n# a b\n1 2\n", { headerRow: 1 })).names).toEqual(["z", "k"]);
  const { names, rows } = await read(`${'some "text\n'.repeat(6000)}k;n\n1;2\n`, { headerRow: 6001 });
  expect([names, rows]).toEqual([["k", "n"], [[1, 2]]]);
});

test("a range of rows keeps the names of a commented header", async () => {
  expect(await read("# z k\n1 2\n3 4\n5 6\n", { range: "3:3" })).toMatchObject({ names: ["z", "k"], rows: [[3, 4]] });
});

test("a range with a last row is read past what would end the table", async () => {
  expect((await read("k,n\n1,2\n\nk,n\n3,4\n", { range: "1:5" })).rows).toEqual([
    [1, 2],
    [3, 4],
  ]);
});

test("a range of columns does not hide a row whose values have shifted", async () => {
  expect((await refusal("id,k,n\nA,1,2\nB,7,3,4\nC,5,6\n", { range: "B:C" })).message).toMatch(/Line 3 has 4 values/);
});

test.each(["galaxies.fits", "galaxies.vot", "galaxies.ecsv", "snappy.parquet"])(
  "%s takes no header row",
  async (name) => {
    expect((await refusal(sample(name), { headerRow: 1 })).message).toMatch(/describes its own columns/);
  },
);
