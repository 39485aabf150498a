import { readFileSync } from "node:fs";
import { strFromU8, unzipSync } from "fflate";
import { fixture } from "../support/paths";
import { eventually } from "../workbook/suite";
import { drive, launchBrowser, openSheet, sheetIsReady } from "./sheet-harness";

const VERSION_1 = readFileSync(fixture("sheet/version-1.binomci"), "utf8");
// From scipy.stats: the 1σ quantiles of Beta(4, 8).
const BOUNDS = [0.1988744029347075, 0.46879963145270087].map((bound) => expect.closeTo(bound, 14));

let browser;
let sheet;
let page;

// Starting the sheet takes seconds, so the tests run in order on one, each leaving it fit for the next.
beforeAll(async () => {
  browser = await launchBrowser();
  sheet = await openSheet(browser);
  page = sheet.page;
});
afterAll(() => browser.close());

const press = (name) => page.getByRole("button", { name, exact: true }).click();
const notice = (text) => page.locator(".notice", { hasText: text }).waitFor();
const isKept = () => page.getByText("Kept in this browser", { exact: true }).waitFor();
const chooseFile = (name, text) =>
  page.locator("#file").setInputFiles({ name, mimeType: "", buffer: Buffer.from(text) });

async function downloadBy(button) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(button)]);
  return readFileSync(await download.path());
}

async function confirmReplacing() {
  // "Keeping" shows too briefly for polling to be sure of seeing it.
  const keeping = await page.locator("#kept").evaluateHandle((label) => ({
    seen: new Promise((resolve) => {
      const check = () => label.textContent.startsWith("Keeping") && resolve(true);
      new MutationObserver(check).observe(label, { childList: true });
    }),
  }));
  await press("Replace");
  await keeping.evaluate(({ seen }) => seen);
  await isKept();
}

async function expectVersion1() {
  expect(await sheet.sheetNames()).toEqual(["Counts", "Tom's notes"]);
  expect(await sheet.readSheet("Counts")).toEqual([
    ["Bin", "k", "n", "Fraction", "Lower", "Upper"],
    ["1-2", 3, 10, 0.3, ...BOUNDS],
    ["007", 1, 4, 0.25, null, null],
  ]);
  expect((await sheet.readSheet("Tom's notes")).flat()).toEqual([
    "=1+1",
    true,
    { error: "#N/A" },
    0.12345678901234568,
    14,
  ]);
  expect(await sheet.readSheet("Counts", "D2:D3", { entries: true })).toEqual([
    [{ formula: "=B2/C2" }],
    [{ formula: "=B3/C3" }],
  ]);
  expect(await sheet.callWorkbook("loadSetting", "note")).toBe("σ");
  const looks = await sheet.inPage(({ api }) => {
    const counts = api.getActiveWorkbook().getSheetByName("Counts");
    return [
      counts.getRange("A1").getCellStyleData().bl,
      counts.getRange("D2").getDisplayValue(),
      counts.getColumnWidth(0),
    ];
  });
  expect(looks).toEqual([1, "0.300", 160]);
}

// First, because Chromium remembers for a while how much room there was.
test("full storage is reported with a way out, and the message goes when there is room again", async () => {
  const browserTools = await sheet.context.newCDPSession(page);
  const origin = new URL(browser.url).origin;
  await browserTools.send("Storage.overrideQuotaForOrigin", { origin, quotaSize: 1 });
  await sheet.setCells("Example", "H1", [["x".repeat(30_000)]]);
  await notice("storage is full");
  expect(String(await downloadBy("Save them now"))).toContain("x".repeat(30_000));
  await browserTools.send("Storage.overrideQuotaForOrigin", { origin });
  await sheet.setCells("Example", "H1", [["room"]]);
  await isKept();
  expect(await page.locator("#notice-storage").count()).toBe(0);
});

test("a file that is damaged, newer or not saved work is refused, and nothing is replaced without a yes", async () => {
  await chooseFile("cut.binomci", VERSION_1.slice(0, 500));
  await notice("cut.binomci is damaged");
  await chooseFile("next.binomci", VERSION_1.replace('"version":1', '"version":2'));
  await notice("newer BinomCI");
  await chooseFile("galaxies.csv", "k,n\n1,2\n");
  await notice("To bring in a catalogue");
  await chooseFile("old.binomci", VERSION_1);
  await press("Cancel");
  expect(await sheet.sheetNames()).toEqual(["Example"]);
});

test("a version 1 workbook opens whole", async () => {
  await chooseFile("old.binomci", VERSION_1);
  await confirmReplacing();
  await expectVersion1();
});

test("the export keeps plain formulas, and gives values for what Excel could not calculate", async () => {
  const parts = unzipSync(await downloadBy("Export to xlsx"));
  await notice("went out as their values");
  const [counts, notes] = [1, 2].map((number) => strFromU8(parts[`xl/worksheets/sheet${number}.xml`]));
  expect([...`${counts}${notes}`.matchAll(/<f[^>]*>(.*?)<\/f>/g)].map(([, formula]) => formula)).toEqual([
    "B2/C2",
    "B3/C3",
  ]);
  const valueOf = (xml, address) => Number(new RegExp(`<c r="${address}"[^>]*><v>(.*?)</v>`).exec(xml)[1]);
  expect([valueOf(counts, "E2"), valueOf(counts, "F2"), valueOf(notes, "A5")]).toEqual([...BOUNDS, 14]);
});

test("work saved to a file comes back after starting afresh, and stays through a reload", async () => {
  const saved = await downloadBy("Save to a file");
  await press("Start afresh");
  await confirmReplacing();
  expect(await sheet.sheetNames()).toEqual(["Example"]);
  expect(await sheet.callWorkbook("loadSetting", "note")).toBeNull();
  await chooseFile("mine.binomci", saved);
  await confirmReplacing();
  await sheet.reload();
  await expectVersion1();
  expect(sheet.errors).toEqual([]);
});

test("a second tab waits, then takes over with the edit made as the first one closed", async () => {
  const first = page;
  page = await sheet.context.newPage();
  await page.goto(browser.url);
  await notice("open in another tab");
  // Stops the usual save, however slowly the tab closes.
  await first.evaluate(() => (indexedDB.open = () => ({})));
  await sheet.setCells("Counts", "H1", [["last"]]);
  await first.close();
  await sheetIsReady(page);
  sheet = { ...sheet, ...drive(page) };
  expect(await sheet.readSheet("Counts", "H1")).toEqual([["last"]]);
});

test.each([
  ["newer", VERSION_1.replace('"version":1', '"version":2'), "newer BinomCI"],
  ["damaged", VERSION_1.replace('"rowCount":12000', '"rowCount":"many"'), "is damaged"],
])("%s stored work is left untouched, and can be downloaded", async (_, text, message) => {
  const readStored = () =>
    page.evaluate(async () => {
      const settled = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
      const database = await settled(indexedDB.open("binomci"));
      return (await settled(database.transaction("work").objectStore("work").get("current"))).contents.text();
    });
  await page.goto(`${browser.url}help/index.html`);
  await page.evaluate(
    (text) =>
      new Promise((resolve) => {
        indexedDB.open("binomci").onsuccess = ({ target }) => {
          const transaction = target.result.transaction("work", "readwrite");
          transaction.objectStore("work").put({ time: Date.now(), contents: new Blob([text]) }, "current");
          transaction.oncomplete = resolve;
        };
      }),
    text,
  );
  await page.goto(browser.url);
  await notice(message);
  await sheetIsReady(page);
  await sheet.setCells("Example", "J1", [["meanwhile"]]);
  expect(String(await downloadBy("Download the stored work"))).toBe(text);
  // Any save that is due or done shows in the bar at once. The other way to storage is taken as the page closes.
  expect(await page.locator("#kept").innerText()).toBe("Not kept");
  await page.evaluate(() => dispatchEvent(new Event("pagehide")));
  expect(await page.evaluate(() => localStorage.getItem("binomci-last-moment") ?? "")).not.toContain("meanwhile");
  expect(await readStored()).toBe(text);
  await press("Discard it and keep this instead");
  await eventually(readStored, expect.stringContaining("meanwhile"));
  await isKept();
});
