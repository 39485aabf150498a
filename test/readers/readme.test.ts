import { gzipSync } from "node:zlib";
import { openTableFile, sourceOfFiles } from "../../src/readers";
import { read, refusal, sourceOf } from "./reading";

const RULE = "-".repeat(80);
const description = (files, ...fields) =>
  [
    `Byte-by-byte Description of file: ${files}`,
    RULE,
    " Bytes Format Units Label Explanations",
    RULE,
    ...fields,
    RULE,
    "",
  ].join("\n");
const FIELDS = [
  "  1-  4 A4 --- Name Name",
  "  6-  9 F4.2 --- z Redshift",
  " 10- 14 F5.2 --- logM ? Mass",
  "     16 A1 --- bar Barred",
];
const README = `File Summary:\n${RULE}\ntable1.dat 16 2 Objects\n${RULE}\n${description("table1.dat, field[1-3]*.dat", ...FIELDS)}${description("refs.dat", "  1- 16 A16 --- Ref Source")}(End)\n`;
const DATA = "NG 1 0.2510.50 Y\nIC 2 1.50\n";
const ROWS = [
  ["NG 1", 0.25, 10.5, "Y"],
  ["IC 2", 1.5, null, null],
];
const named = (name, isChosen = false) => ({ source: { name, readMe: { source: sourceOf(README), isChosen } } });

test.each(["table1.dat", "TABLE1.DAT", "field2b.dat"])("%s is read by the ReadMe that names it", async (name) => {
  expect(await read(DATA, named(name))).toMatchObject({ names: ["Name", "z", "logM", "bar"], rows: ROWS, notes: "" });
});

test("so is its gzipped copy, and rows that it lacks are pointed out", async () => {
  expect((await read(gzipSync(DATA + DATA), named("table1.dat.gz"))).notes).toMatch(
    /announces 2 rows, but the file has 4/,
  );
});

test("a ReadMe nearby is ignored for another file, and where the user describes the file", async () => {
  expect((await read("k n\n1 2\n", named("field4.dat"))).names).toEqual(["k", "n"]);
  expect((await read("k n\n1 2\n", { ...named("table1.dat"), headerRow: 1 })).names).toEqual(["k", "n"]);
});

test("for a file that was renamed, the user says which table it is", async () => {
  expect(await refusal(DATA, named("mine.txt", true))).toMatchObject({
    option: "sheet",
    message: expect.stringMatching(/not name "mine.txt"/),
  });
  expect((await read(DATA, { ...named("mine.txt", true), sheet: "table1.dat" })).rows).toEqual(ROWS);
});

test("a page takes the two files in either order, and no other pair", async () => {
  const files = [new File([README], "ReadMe"), new File([DATA], "table1.dat")];
  for (const pair of [files, files.toReversed()]) {
    expect((await openTableFile(await sourceOfFiles(pair))).columnNames).toHaveLength(4);
  }
  await expect(sourceOfFiles([files[1], files[1]])).rejects.toThrow(/Choose one file/);
});

describe("a description that does not fit its rows", () => {
  const table = (row) => `${description("t", ...FIELDS)}NG 1 0.2510.50 Y\n${row}\n`;

  test.each([
    ["a value that runs into a gap", "NG 110.2510.50 Y", "z"],
    ["a name that runs into a gap", "NG 12 0.2510.50", "Name"],
    ["touching columns that have slipped", "NG 1  0.2510.5 Y", "logM"],
  ])("is refused for %s", async (_, row, name) => {
    expect((await refusal(table(row), { only: [name] })).message).toMatch(/line 11, \w+ runs outside/);
  });

  test.each([
    ["a flag that lies in a gap", "NG 1 0.25     Y", /Line 11 has "Y" after byte 14/],
    ["text past the last column", "NG 1 0.2510.50 Y 7.5", /Line 11 has "7.5" after byte 16/],
  ])("is warned about for %s", async (_, row, note) => expect((await read(table(row))).notes).toMatch(note));
});
