import { readFileSync } from "node:fs";
import { guessForm, recipeFields, toRecipe } from "../../src/taskpane/table/form";
import { buildOnNewSheet } from "../../src/workbook/output/build";
import { loadSlots } from "../../src/workbook/output/saved-tables";
import { freeSheetName } from "../../src/workbook/sheets";
import { Task } from "../../src/workbook/task";
import { fixture } from "../support/paths";
import { build, locate, prepare, refresh, resultsOn, workbookWith } from "./helpers";

const COUNTS = [
  ["type", "k", "n"],
  ["Sa", 3, 10],
  ["Sb", 5, 20],
];

async function built(rows = COUNTS, address = "A1", ...how) {
  const { workbook, sheet } = workbookWith(rows);
  return { workbook, data: sheet, result: await build(workbook, address, ...how) };
}

test("a build adds a sheet and changes no other", async () => {
  const { workbook, data, result } = await built();
  expect(data.rows).toEqual(COUNTS);
  expect(resultsOn(result)).toEqual(["Sa 3/10", "Sb 5/20"]);
  expect(result.rows[1][0]).toMatch(/68\.27%[^]*Cameron 2011, PASA 28, 128/);
  expect(result.rows[2][0]).toMatch(/From Data!A1:C3: 2 rows read, 2 used/);
  expect((await build(workbook, "A1")).name).toBe("Fractions (2)");
});

test("sheet names are made valid", async () => {
  const { workbook } = workbookWith([]);
  const names = ["data", "History", "'by [3.6]/x'", "x".repeat(40), "?"];
  expect(await Promise.all(names.map((name) => freeSheetName(workbook, name)))).toEqual([
    "data (2)",
    "History (2)",
    "by 3.6 x",
    "x".repeat(31),
    "BinomCI",
  ]);
});

test("a refresh follows data that changed, grew, moved and were renamed", async () => {
  const { workbook, data, result } = await built();
  data.name = "Renamed";
  data.rows = [
    ["A new title"],
    [],
    ["note", "n", "type", "k"],
    [null, 10, "Sa", 4],
    [null, 20, "Sb", 5],
    [],
    [null, 9, "Sc", 1],
  ];
  expect(await refresh(workbook)).toBe(result);
  expect(resultsOn(result)).toEqual(["Sa 4/10", "Sb 5/20", "Sc 1/9"]);
});

test("a refresh clears the rows that have gone", async () => {
  const { workbook, data, result } = await built();
  data.rows.pop();
  await refresh(workbook);
  expect(result.rows[6].filter((cell) => cell !== null)).toEqual([]);
});

test("a selection that stopped short of the data's end stays as chosen", async () => {
  const { workbook, data, result } = await built(COUNTS, "A1:C2");
  data.rows.push(["Sc", 1, 9]);
  await refresh(workbook);
  expect(resultsOn(result)).toEqual(["Sa 3/10"]);
});

test("notes around the table survive a refresh without a question", async () => {
  const { workbook, data, result } = await built();
  result.rows[5][9] = "check this";
  result.rows[12] = ["My own sum"];
  data.rows.push(["Sc", 1, 9]);
  await refresh(workbook);
  expect([result.rows[5][9], result.rows[12][0], result.rows[7][0]]).toEqual(["check this", "My own sum", "Sc"]);
});

describe.each([
  ["a cell typed into the table", ({ result }) => (result.rows[6][1] = 99), /would overwrite your changes in A7:H7/],
  [
    "a note in the way of a new row",
    ({ result, data }) => ((result.rows[7] = ["mine"]), data.rows.push(["Sc", 1, 9])),
    /would overwrite your cells A8/,
  ],
  [
    "a note beside rows that move",
    ({ result, data }) => ((result.rows[5][9] = "mine"), data.rows.splice(1, 0, ["S0", 1, 9])),
    /J6 would lie beside other bins/,
  ],
])("with %s", (_, edit, message) => {
  test("a refresh asks, and changes nothing if the user backs out", async () => {
    const made = await built();
    edit(made);
    const before = made.workbook.snapshot();
    await expect(refresh(made.workbook)).rejects.toThrow(message);
    expect(made.workbook.snapshot()).toEqual(before);
  });

  test("a refresh can go to a new sheet, which takes the recipe over", async () => {
    const made = await built();
    edit(made);
    const before = structuredClone(made.result.rows);
    const moved = await refresh(made.workbook, async () => "new-sheet");
    expect(moved.name).toBe("Fractions (2)");
    expect(made.result.rows).toEqual(before);
    expect(await refresh(made.workbook)).toBe(moved);
  });

  test("a refresh can go ahead, and does not ask again", async () => {
    const made = await built();
    edit(made);
    await refresh(made.workbook, async () => "overwrite");
    expect(resultsOn(await refresh(made.workbook))).toEqual(
      made.data.rows.slice(1).map(([type, k, n]) => `${type} ${k}/${n}`),
    );
  });
});

test("formulas that the spreadsheet rewrote for a renamed source are not edits", async () => {
  const { workbook, data, result } = await built(COUNTS, "A1", {}, { mode: "live" });
  data.name = "Bob's";
  for (const cell of result.rows.flat())
    if (cell?.formula) cell.formula = cell.formula.replaceAll("'Data'", "'Bob''s'");
  await refresh(workbook);
  expect(result.rows[5][1].formula).toBe(`=IF('Bob''s'!B2="","",'Bob''s'!B2+0)`);
});

test("a deleted source or heading gets a plain message and leaves the table", async () => {
  const { workbook, data, result } = await built();
  data.rows[0][1] = "bars";
  await expect(refresh(workbook)).rejects.toThrow(/no longer has a header with "type", "k", "n"/);
  await workbook.deleteSheet(data.id);
  await expect(refresh(workbook)).rejects.toThrow(/"Data", which has been deleted/);
  expect(resultsOn(result)).toEqual(["Sa 3/10", "Sb 5/20"]);
});

test("a deleted result sheet is built again", async () => {
  const { workbook, result } = await built();
  await workbook.deleteSheet(result.id);
  expect(resultsOn(await refresh(workbook))).toEqual(["Sa 3/10", "Sb 5/20"]);
  expect(await loadSlots(workbook)).toHaveLength(1);
});

describe.each([
  [
    "fails",
    () => {
      throw new Error("The sync failed.");
    },
    /sync failed/,
  ],
  ["is cancelled", (controller) => controller.abort(), /aborted/],
])("when a write %s halfway", (_, interrupt, message) => {
  const LONG = [COUNTS[0], ...Array.from({ length: 6000 }, (_, i) => [`row ${i}`, i % 7, 10])];
  function interruptedTask(workbook) {
    const controller = new AbortController();
    let writes = 0;
    workbook.onWrite = () => ++writes === 2 && interrupt(controller);
    return new Task(controller.signal);
  }

  test("a build leaves the workbook as it was", async () => {
    const { workbook } = workbookWith(LONG);
    const [before, prepared] = [workbook.snapshot(), await prepare(workbook, "A1")];
    await expect(buildOnNewSheet(workbook, prepared, interruptedTask(workbook))).rejects.toThrow(message);
    expect(workbook.snapshot()).toEqual(before);
  });

  test("a refresh puts the old table back", async () => {
    const { workbook, data } = await built(LONG);
    data.rows.splice(1, 0, ["new", 1, 2]);
    const before = workbook.snapshot();
    await expect(refresh(workbook, undefined, interruptedTask(workbook))).rejects.toThrow(message);
    expect(workbook.snapshot()).toEqual(before);
  });
});

test.each([
  ['{"version":1,"recipe":{"ver', /damaged/],
  ['{"version":1,"recipe":{"version":1,"kind":"counts"}}', /damaged/],
  ["null", /damaged/],
  ['{"version":2}', /newer BinomCI/],
  ['{"version":1,"recipe":{"version":2}}', /newer BinomCI/],
])("the saved text %s is explained, and never written over", async (text, message) => {
  const { workbook } = workbookWith(COUNTS);
  workbook.settings.set("binomci.table.1", text);
  await build(workbook, "A1");
  const [unreadable, good] = await loadSlots(workbook);
  expect(unreadable.problem).toMatch(message);
  expect(good.table.sheet.name).toBe("Fractions");
  expect(workbook.settings.get("binomci.table.1")).toBe(text);
});

// Workbooks in users' hands hold these. They must open for ever, so the fixtures are never to be changed.
describe.each([
  ["counts", ["0–1 3/10", "1–2 5/20", "Total 8/30"]],
  ["catalogue", ["cluster 1.5/2", "cluster 0/1", "field 1/1", "field 1/2"]],
])("a saved version-1 %s table", (kind, expected) => {
  const { sheets, settings } = JSON.parse(readFileSync(fixture("recipes", `version-1-${kind}.json`), "utf8"));
  function open() {
    const { workbook } = workbookWith(sheets.Data);
    const [name] = Object.keys(sheets).slice(1);
    workbook.settings = new Map(Object.entries(settings));
    return { workbook, result: workbook.add(name, sheets[name]) };
  }

  test("refreshes in place without a question", async () => {
    const { workbook, result } = open();
    expect(await refresh(workbook)).toBe(result);
    expect(resultsOn(result)).toEqual(expected);
  });

  test("loads into the form with nothing lost", async () => {
    const { workbook } = open();
    const [{ table }] = await loadSlots(workbook);
    const { level, methods, prior } = table.recipe;
    const form = { ...guessForm(await locate(workbook, "A1")), ...recipeFields(table.recipe) };
    expect(toRecipe(form, { level, methods, prior })).toEqual(JSON.parse(settings["binomci.table.1"]).recipe);
  });
});
