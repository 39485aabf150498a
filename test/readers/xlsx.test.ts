import { listSheets } from "../../src/readers";
import { read, refusal, sample, sourceOf, workbook, workbookOf } from "./reading";

const SHEETS = sample("sheets.xlsx");

test("the sheets of a workbook are listed, and other files have none", async () => {
  expect(await listSheets(sourceOf(SHEETS))).toEqual(["Read me", "Sample", "Kinds", "Empty"]);
  expect(await listSheets(sourceOf(sample("galaxies.csv")))).toEqual([]);
});

test("the first sheet with a table is read, wherever on it the table lies", async () => {
  const { names, rows, notes } = await read(SHEETS);
  expect(await read(sample("galaxies.xlsx"))).toMatchObject({ names, rows });
  expect(notes).toMatch(/"Sample", and not "Read me", "Kinds"[^]*Table 1[^]*row 11, "Source/);
});

test.each(["Kinds", "kinds", "3"])("the sheet %s gives its logicals, errors and dates", async (sheet) => {
  expect((await read(SHEETS, { sheet, only: ["barred", "ratio", "seen"] })).rows).toEqual([
    [true, { error: "#DIV/0!" }, "2024-02-29"],
    [false, 0.5, "2024-03-01T12:30:00"],
  ]);
});

test.each(["Missing", "5", "Empty"])("the sheet %s is refused with the choices", async (sheet) => {
  const { option, choices } = await refusal(SHEETS, { sheet });
  expect([option, choices.length]).toEqual(["sheet", 4]);
});

test("a formula that was saved without its result is refused", async () => {
  expect((await refusal(SHEETS, { sheet: "Kinds" })).message).toMatch(
    /twice has a formula without a saved result in row 2/,
  );
});

test("rich text, escapes, saved results and long integers are read exactly", async () => {
  const strings = "<si><t>x</t></si><si><r><t>S</t></r><r><t>Bc</t></r><rPh><t>esubi</t></rPh></si>";
  const cells = [
    't="s"><v>0</v>',
    "><f>1/10*3</f><v>0.29999999999999999</v>",
    't="s"><v>1</v>',
    't="inlineStr"><is><t>a_x000A_b &amp; c</t></is>',
    't="str"><f>"007"</f><v>007</v>',
    "><v>1237648720693755918</v>",
  ];
  const { rows } = await read(workbook(cells.map((cell) => `<row><c ${cell}</c></row>`).join(""), strings));
  expect(rows.flat()).toEqual([0.3, "SBc", "a\nb & c", "007", "1237648720693755918"]);
});

test.each([
  ["below", [["k", "n"], [1, 2], [3, 4], [], ["z", "m"], [5, 6]]],
  [
    "to the right",
    [
      ["k", "n", null, "z", "m"],
      [1, 2, null, 5, 6],
      [3, 4],
    ],
  ],
])("a second table %s is mentioned and not merged", async (_, grid) => {
  expect(await read(workbookOf(grid))).toMatchObject({
    names: ["k", "n"],
    rows: [
      [1, 2],
      [3, 4],
    ],
    notes: expect.stringContaining("second table"),
  });
});

test("hidden rows are read, and said to be", async () => {
  const { rows, notes } = await read(workbook('<row><c><v>1</v></c></row><row hidden="1"><c><v>2</v></c></row>'));
  expect(rows).toEqual([[1], [2]]);
  expect(notes).toMatch(/hidden.*row 2/);
});

test("text with thousands points is not passed on to be read as a fraction", async () => {
  const book = workbookOf([
    ["z", "n"],
    ["0,5", "1.200"],
  ]);
  expect(await read(book)).toMatchObject({ rows: [[0.5, 1200]], notes: expect.stringContaining("read as 1200") });
  expect((await read(book, { decimal: "." })).rows).toEqual([["0,5", "1.200"]]);
});

test("text with thousands commas among numbers is a number, and a list of references stays text", async () => {
  const book = workbookOf([
    ["mass", "refs"],
    [12.5, 3],
    ["1,234.5", "1,2"],
  ]);
  expect((await read(book)).rows[1]).toEqual([1234.5, "1,2"]);
  expect((await read(book, { only: ["refs"] })).rows[1]).toEqual(["1,2"]);
});

test("a workbook that is cut short or has a changed byte is refused", async () => {
  const stored = Buffer.from(workbook("<row><c><v>12345</v></c></row>", "", { level: 0 }));
  expect((await refusal(stored.subarray(0, -30))).message).toContain("damaged or cut short");
  stored.write("9", stored.indexOf("12345"));
  expect((await refusal(stored)).message).toContain("damaged or cut short");
});
