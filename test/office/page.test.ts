import { launchBrowser, OFFICE_FOLDER, openExcelPane, openInExcel, routeOfficeJs } from "./harness";

let browser;
beforeAll(async () => (browser = await launchBrowser()));
afterAll(() => browser.close());

const PANE_CODE = /\/pane\/(?!main\.)[^/]*\.js$/;
const FORMULA = [[{ formula: "=BINOMCI.ESTIMATE(1,4)" }]];

async function notice(page) {
  await page.goto(`${browser.url}taskpane.html`);
  return page.getByRole("alert").innerText();
}

/** From 0 for black to 255 for white. */
async function backgroundBrightness(page) {
  const root = page.locator("#pane .fui-FluentProvider").first();
  const colour = await root.evaluate((element) => getComputedStyle(element).backgroundColor);
  return Math.max(...colour.match(/\d+/g).slice(0, 3).map(Number));
}

test("in Excel the pane opens, functions calculate, and nothing outside is asked for but office.js", async () => {
  const excel = await openExcelPane(browser);
  await excel.page.getByRole("tab").first().waitFor();
  excel.addSheet("Data", FORMULA);
  expect(await excel.readSheet("Data")).toEqual([[0.25]]);
  expect(await backgroundBrightness(excel.page)).toBeGreaterThan(200);
  // The other two are office.js's own parts, which it fetches from its folder.
  expect(excel.requests.toSorted()).toEqual(
    ["en-us/office_strings.js", "excel-win32-16.01.js", "office.js"].map((file) => OFFICE_FOLDER + file),
  );
  expect(excel.errors).toEqual([]);
  await excel.close();
});

test("the pane is dark when Office is, though the system is light", async () => {
  const excel = await openExcelPane(browser, { dark: true });
  expect(await backgroundBrightness(excel.page)).toBeLessThan(80);
  await excel.close();
});

test("functions calculate even when the pane's code cannot be fetched, and the page says what to do", async () => {
  const excel = await openInExcel(browser);
  await excel.page.route(PANE_CODE, (route) => route.abort());
  expect(await notice(excel.page)).toMatch(/did not load[^]*binomci serve --excel/);
  excel.addSheet("Data", FORMULA);
  expect(await excel.readSheet("Data")).toEqual([[0.25]]);
  await excel.close();
});

test("an Excel below the baseline is told so", async () => {
  const excel = await openInExcel(browser, { excelApi: "1.11" });
  expect(await notice(excel.page)).toMatch(/too old/);
  await excel.close();
});

test("without office.js the page names the address that must be reachable", async () => {
  const { page, context } = await browser.newPage();
  expect(await notice(page)).toContain("appsforoffice.microsoft.com");
  await context.close();
});

test("in an ordinary browser the page points to the installation steps and the browser sheet", async () => {
  const { page, context } = await browser.newPage();
  await routeOfficeJs(page);
  expect(await notice(page)).toMatch(/belongs inside Excel/);
  expect(await page.getByRole("link").evaluateAll((links) => links.map((link) => link.getAttribute("href")))).toEqual([
    "help/installing.html",
    "manifest.xml",
    "index.html",
  ]);
  await context.close();
});
