// The same text as a file, pasted onto a sheet, and as that sheet saved, must give the same table.
import fc from "fast-check";
import { readPastedText } from "../../src/readers/pasted-text";
import { read, workbookOf } from "./reading";
import { gridOf, readGrid } from "./sheet-grid";

const ROUTES = {
  file: (text, kind) => read(text, { kind }),
  paste: (text, kind) => readGrid(gridOf(readPastedText(text).cells), { row: 0, column: 0 }, { kind }),
  xlsx: (text, kind) => read(workbookOf(readPastedText(text).cells), { kind }),
};

async function expectEverywhere(text, kind, expected) {
  for (const [route, readBy] of Object.entries(ROUTES)) {
    const { names, rows, notes } = await readBy(text, kind);
    expect({ route, names, rows, notes }).toMatchObject({ route, ...expected });
  }
}

const NAMES = ["z", "k", "n"];
const ROWS = [
  [0.5, 3, 10],
  [1.5, 5, 20],
  [2.5, 0, 7],
];
const COUNTS = "z,k,n\n0.5,3,10\n1.5,5,20\n2.5,0,7\n";
const LABELLED = "type,k,n\nSa,3,10\nSb,5,20\nSc,0,7\n";
const TYPES = ROWS.map(([, k, n], at) => [`S${"abc"[at]}`, k, n]);

test.each([
  ["commas", COUNTS],
  ["tabs", COUNTS.replaceAll(",", "\t")],
  ["semicolons and decimal commas", COUNTS.replaceAll(",", ";").replaceAll(".", ",")],
  ["bars", COUNTS.replaceAll(",", "|")],
  ["Markdown", COUNTS.replace("\n", "\n---,---,---\n").replaceAll(",", " | ").replace(/.+/g, "| $& |")],
  ["spaces", COUNTS.replaceAll(",", "  ")],
  ["a commented header", `# Made up\n# ${COUNTS.replaceAll(",", " ")}`],
  ["a commented header and tabs", `# ${COUNTS.replaceAll(",", "\t")}`],
  ["commas in the comment only", `# z, k, n\n${COUNTS.slice(6).replaceAll(",", " ")}`],
  ["a numbered list of names", `# 1 z\n# 2 k\n# 3 n\n${COUNTS.slice(6).replaceAll(",", " ")}`],
  ["a title and a note", `Bars in the survey\n\n${COUNTS}\nNote: made up\n`],
  ["a title and a note among spaces", `Bars in the survey\n\n${COUNTS.replaceAll(",", " ")}\nNote: all made up here\n`],
  ["column numbers and units", `1,2,3\n${COUNTS.replace("\n", "\n(Mpc),(count),(count)\n")}`],
  [
    "a comment, a blank row and the header again",
    COUNTS.replace("1.5", "# a remark\nz,k,n\n1.5").replace("2.5", "\n2.5"),
  ],
  ["a second table", `${COUNTS}\nControl\nm,k,n\n9,1,2\n`],
  ["a formula's results below", `${COUNTS},,\n,,\n,,\n,,\n,0.199,0.469\n`],
  ["Fortran exponents and en dashes", COUNTS.replace("0.5", "5.0D–01")],
])("%s", (_, text) => expectEverywhere(text, "counts", { names: NAMES, rows: ROWS }));

test("a decimal comma beside 1.234 makes that a thousand", () =>
  expectEverywhere("0,5\t1.234\t2.468", "counts", { names: ["col1", "col2", "col3"], rows: [[0.5, 1234, 2468]] }));

test("so it does in cells that a sheet holds as text", async () => {
  const cells = [["0,5", "1.234", "2.468"]];
  expect((await readGrid(gridOf(cells), { row: 0, column: 0 })).rows).toEqual([[0.5, 1234, 2468]]);
  expect((await read(workbookOf(cells))).rows).toEqual([[0.5, 1234, 2468]]);
});

test.each(["k;n\n1,234;2,468\n", "k\tn\n1.234\t2.468\n12\t987\n"])(
  "%j needs its decimal mark by every route",
  async (text) => {
    for (const readBy of Object.values(ROUTES)) await expect(readBy(text)).rejects.toMatchObject({ option: "decimal" });
  },
);

test("a repeated name is numbered", () =>
  expectEverywhere(COUNTS.replace("z,k,n", "z,n,n"), "counts", { names: ["z", "n", "n_2"], rows: ROWS }));

test("names with spaces in aligned columns stay whole", () =>
  expectEverywhere(
    "name       z   bar\nNGC 1300  0.5  SB\nIC 342         SAB\nM31       1.5\nNGC 7     2.5  SA\n",
    "catalogue",
    {
      names: ["name", "z", "bar"],
      rows: [
        ["NGC 1300", 0.5, "SB"],
        ["IC 342", null, "SAB"],
        ["M31", 1.5, null],
        ["NGC 7", 2.5, "SA"],
      ],
    },
  ));

describe.each([
  ["Total", "Total,8,37", ["Total", 8, 37]],
  ["All", "All,8,37", ["All", 8, 37]],
  ["an unlabelled sum", ",8,37", [null, 8, 37]],
  ["Total below a gap and above a note", "\nTotal,8,37\nNote: made up", ["Total", 8, 37]],
])("%s", (_, last, row) => {
  test("is a row of a counts table", () =>
    expectEverywhere(`${LABELLED}${last}\n`, "counts", { rows: [...TYPES, row] }));
  test("is no object of a catalogue", () =>
    expectEverywhere(`${LABELLED}${last}\n`, "catalogue", {
      rows: TYPES,
      notes: expect.stringMatching(/1 summary row/),
    }));
});

test("any tidy table is the same by every route [slow]", async () => {
  const number = fc.integer({ min: -1e5, max: 1e5 }).map((whole) => whole / 100);
  const row = fc.tuple(
    fc.nat(999).map((id) => `G${id}`),
    number,
    fc.nat(50),
    fc.constantFrom("SA", "SB", "E"),
  );
  const style = fc.record({
    delimiter: fc.constantFrom(",", ";", "\t", "|", " ", "   "),
    mark: fc.constantFrom("", "# ", "#"),
    title: fc.constantFrom("", "# Made up for the test\n"),
    end: fc.constantFrom("", "\n", "\n\nSource: none\n"),
  });
  const property = fc.asyncProperty(
    fc.array(row, { minLength: 2, maxLength: 8 }),
    style,
    (rows, { delimiter, mark, title, end }) => {
      const names = ["id", "z", "arms", "type"];
      const text = title + mark + [names, ...rows].map((cells) => cells.join(delimiter)).join("\n") + end;
      return expectEverywhere(text, "catalogue", { names, rows });
    },
  );
  await fc.assert(property, { seed: 2011, numRuns: 100 });
});
