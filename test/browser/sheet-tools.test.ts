import { readFileSync } from "node:fs";
import path from "node:path";
import { fixture, ROOT } from "../support/paths";
import { block, eventually } from "../workbook/suite";
import { launchBrowser, openSheet } from "./sheet-harness";

const formula = (text) => ({ formula: text });
const HEADER = ["Field", "k", "n"];
const [A, B, C] = [
  ["a", 3, 4],
  ["b", 1, 10],
  ["c", 2, 5],
];

let browser;
let sheet;
let page;

beforeAll(async () => {
  browser = await launchBrowser();
  sheet = await openSheet(browser, { viewport: { width: 1280, height: 720 } });
  page = sheet.page;
});
afterAll(() => browser.close());

const press = (name) => page.getByRole("button", { name, exact: true }).click();
const question = () => page.locator("#confirm[open] #question").innerText();

/** Runs `action(sheet, argument)` on Univer's facade of the sheet in front. */
const onSheet = async (action, argument?) =>
  (
    await page.evaluateHandle('globalThis[Symbol.for("binomci.app")].session.api.getActiveWorkbook().getActiveSheet()')
  ).evaluate(action, argument);

async function sort(name, address, choice) {
  await sheet.select(name, address);
  await page.locator("#grid").getByRole("tab", { name: "Data", exact: true }).click();
  await page.locator('#grid [data-u-command="sheet.menu.sheets-sort"]:visible').first().click();
  await page.getByRole("menuitem", { name: choice }).click();
}

test("the example's figure is whole on the first screen", async () => {
  const figure = page.getByRole("region", { name: "Result" }).getByRole("img").first();
  await eventually(() => figure.evaluate((image) => image.naturalWidth > 0), true);
  const { x, y, width, height } = await figure.boundingBox();
  expect([x + width <= 1280, y >= 0, y + height <= 720, height > 150]).toEqual([true, true, true, true]);
});

describe("sorting", () => {
  test("a whole table keeps its heading on top and each formula with its row, and can be undone", async () => {
    const rows = [A, B, C].map((row, i) => [...row, formula(`=BINOMCI.ESTIMATE(B${i + 2},C${i + 2})*$G$1`)]);
    await sheet.addSheet("Whole", [[...HEADER, "%", null, null, 100], ...rows, [], [null, formula("=SUM(B2:B4)")]]);
    await sort("Whole", "B2", "Whole table, ascending");
    const table = () => sheet.readSheet("Whole", "A1:D4");
    await eventually(table, [
      [...HEADER, "%"],
      [...B, 10],
      [...C, 40],
      [...A, 75],
    ]);
    await sheet.select("Whole", "A1");
    await page.keyboard.press("ControlOrMeta+Z");
    await eventually(table, [
      [...HEADER, "%"],
      [...A, 75],
      [...B, 10],
      [...C, 40],
    ]);
  });

  test("k is parted from n only after a question", async () => {
    await sheet.addSheet("Parted", [HEADER, A, B, C]);
    await sort("Parted", "B2:B4", "Selection only, ascending");
    expect(await question()).toMatch(/^Column A is not in the selection/);
    await press("Cancel");
    expect(await sheet.readSheet("Parted")).toEqual([HEADER, A, B, C]);
    await sort("Parted", "B2:B4", "Selection only, ascending");
    await press("Sort anyway");
    await eventually(() => sheet.readSheet("Parted", "B2:B4"), [[1], [2], [3]]);
  });

  test.each([
    ["Running", "D3", "=B3+B2", "D3 uses B2"],
    ["Shifted", "D2", "=B2/G1", "D2 uses G1"],
    ["Pinned", "D2", "=B2/$B$3", "D2 uses $B$3"],
    ["Foreign", "D2", "=Example!B2", "D2 uses Example!B2"],
    ["Part", "F9", "=SUM(B2:B3)", "F9 uses B2:B3"],
  ])("a formula that would take other data is named first: %s", async (name, address, text, words) => {
    await sheet.addSheet(name, [HEADER, A, B, C]);
    await sheet.setCells(name, address, [[formula(text)]]);
    await onSheet((active) => void active.getRange("A2:D4").sort(1));
    expect(await question()).toContain(words);
    await press("Cancel");
    expect(await sheet.readSheet(name, "A2:C4")).toEqual([A, B, C]);
  });

  test("so is a link from another sheet", async () => {
    await sheet.addSheet("Tom's data", [HEADER, A, B, C]);
    await sheet.addSheet("Links", [[formula("='Tom''s data'!B3")]]);
    await sort("Tom's data", "B2", "Whole table, ascending");
    expect(await question()).toContain('A1 on "Links"');
    await press("Cancel");
  });

  test("spilt results are refused, and follow when their data are sorted", async () => {
    await sheet.addSheet("Spilt", [
      [3, 4, formula("=BINOMCI.ESTIMATE(A1:A3,B1:B3)")],
      [1, 10],
      [2, 5],
    ]);
    await sort("Spilt", "A1:C3", "Selection only, ascending");
    await page.getByText("Select only the columns of data").waitFor();
    await press("Confirm");
    await sort("Spilt", "A1:B3", "Selection only, ascending");
    await eventually(
      () => sheet.readSheet("Spilt"),
      [
        [1, 10, 0.1],
        [2, 5, 0.4],
        [3, 4, 0.75],
      ],
    );
  });
});

describe("filters, find and pictures", () => {
  const hiddenRows = async () => {
    const { id } = (await sheet.callWorkbook("sheets")).find(({ name }) => name === "Filtered");
    return sheet.callWorkbook("hiddenRows", id, block(0, 0, 4, 3));
  };

  test("the pane is told of filtered rows, as hidden ones", async () => {
    await sheet.addSheet("Filtered", [HEADER, A, B, C]);
    await onSheet((active) => void active.getRange("A1:C4").createFilter());
    const watch = await sheet.watchWorkbook();
    await onSheet(
      (active) => void active.getFilter().setColumnFilterCriteria(0, { colId: 0, filters: { filters: ["a", "c"] } }),
    );
    await eventually(hiddenRows, [2]);
    expect(await watch.events()).toContainEqual(expect.objectContaining({ kind: "edit" }));
    await watch.stop();
  });

  test("a paste never overwrites a filtered row", async () => {
    await sheet.select("Filtered", "C2:C4");
    await sheet.paste("9");
    await page.evaluate(() => navigator.clipboard.writeText("7\n8"));
    await page.keyboard.press("ControlOrMeta+V");
    await page.locator(".notice", { hasText: "rows that a filter hides" }).waitFor();
    expect(await sheet.readSheet("Filtered", "C2:C4")).toEqual([[9], [10], [9]]);
  });

  test("Ctrl+F goes to the cell", async () => {
    await sheet.setCells("Filtered", "B300", [["NGC 1300"]]);
    await sheet.select("Filtered", "A1");
    await page.keyboard.press("ControlOrMeta+F");
    await page.getByPlaceholder("Find").fill("ngc 13");
    await page.keyboard.press("Enter");
    await page.getByText("1/1").waitFor();
    await page.keyboard.press("Escape");
    await eventually(async () => (await sheet.callWorkbook("selection")).blocks, [block(299, 1, 1, 1)]);
  });

  test("filters, pictures, names and the pane's width are there after a reload and in a saved file", async () => {
    const picture = `data:image/png;base64,${readFileSync(path.join(ROOT, "assets/icon-32.png"), "base64")}`;
    await onSheet((active, source) => active.insertImage(source, 5, 1), picture);
    await sheet.inPage(({ api }) => void api.getActiveWorkbook().insertDefinedName("Totals", "Filtered!$C$2:$C$4"));
    await sheet.setCells("Filtered", "E1", [[formula("=SUM(Totals)")]]);
    await page.getByRole("separator", { name: "Width of the pane" }).press("ArrowLeft");
    const width = await paneWidth();
    async function expectAll() {
      await eventually(hiddenRows, [2]);
      expect(await sheet.readSheet("Filtered", "E1")).toEqual([[28]]);
      const sources = ({ api }) =>
        api
          .getActiveWorkbook()
          .getSheetByName("Filtered")
          .getImages()
          .map((image) => image.toBuilder().getSource());
      expect(await sheet.inPage(sources)).toEqual([picture]);
    }
    await page.getByText("Kept in this browser", { exact: true }).waitFor();
    await sheet.reload();
    await expectAll();
    expect(await paneWidth()).toBe(width);
    expect((await sheet.callWorkbook("selection")).sheet.name).toBe("Filtered");

    const [download] = await Promise.all([page.waitForEvent("download"), press("Save to a file")]);
    await sheet.deleteSheet("Filtered");
    const buffer = readFileSync(await download.path());
    await page.locator("#file").setInputFiles({ name: "mine.binomci", mimeType: "", buffer });
    await press("Replace");
    await eventually(sheet.sheetNames, expect.arrayContaining(["Filtered"]));
    await expectAll();
  });
});

// Their readers are fetched on demand, and must run under the page's Content-Security-Policy.
test.each(["binary2.vot", "zstd.parquet", "galaxies.tex"])("%s opens in the pane", async (name) => {
  await page.locator("#pane").getByLabel("Catalogue file").setInputFiles(fixture("read", name));
  await page.locator("#pane").getByText(`${name} · 4 rows`).first().waitFor();
});

test("a paste is split and read as a file is", async () => {
  await sheet.addSheet("Pasted");
  await sheet.select("Pasted", "A1");
  await sheet.paste("z\tk\tn\n0,5\t1.234\t2.468\n");
  expect(await sheet.readSheet("Pasted", "A2:C2")).toEqual([[0.5, 1234, 2468]]);
});

const paneWidth = async () => (await page.locator("#pane").boundingBox()).width;

test("the pane is widened by dragging or by keyboard, and neither side can vanish", async () => {
  const divider = page.getByRole("separator", { name: "Width of the pane" });
  await divider.press("Home");
  await divider.press("ArrowRight");
  expect(await paneWidth()).toBe(320);
  const { x } = await divider.boundingBox();
  await page.mouse.move(x + 3, 400);
  await page.mouse.down();
  await page.mouse.move(x - 197, 400, { steps: 3 });
  await page.mouse.up();
  await page.mouse.move(x - 400, 400);
  expect(await paneWidth()).toBe(520);
  await divider.press("End");
  await eventually(() => divider.getAttribute("aria-valuenow"), "1000");
  await eventually(async () => (await page.locator("#grid canvas[id^=univer-sheet-main]").boundingBox()).width, 274);
  expect(sheet.errors).toEqual([]);
});
