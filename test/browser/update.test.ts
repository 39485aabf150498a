import { readFileSync } from "node:fs";
import path from "node:path";
import { launchBrowser, openExcelPane, openInExcel } from "../office/harness";
import { DIST } from "../support/paths";
import { sheetIsReady } from "./sheet-harness";

let browser;
beforeAll(async () => (browser = await launchBrowser()));
afterAll(() => browser.close());

/** The page as another release had it: its own files have other names, which the server does not know. */
const otherRelease = (name) =>
  readFileSync(path.join(DIST, name), "utf8").replace(/\.[0-9a-f]{8}\.(js|css)/g, ".00000000.$1");

/** Answers like a cache that holds an old page, for so many visits. What the page fetches itself goes to the server. */
async function cacheOldPage(page, name, visits) {
  const cache = { hits: 0 };
  await page.route(`**/${name}`, (route) => {
    if (!route.request().isNavigationRequest() || cache.hits === visits) return route.fallback();
    cache.hits++;
    return route.fulfill({ contentType: "text/html", body: otherRelease(name) });
  });
  await page.goto(browser.url + name, { waitUntil: "commit" });
  return cache;
}

test("a cached browser sheet whose scripts are gone opens the new one", async () => {
  const { page, context } = await browser.newPage();
  const cache = await cacheOldPage(page, "index.html", 1);
  await sheetIsReady(page);
  expect([cache.hits, await page.locator("#missing-code").count()]).toEqual([1, 0]);
  await context.close();
});

test("a host that keeps giving Excel the old pane gets one reload, and the user a button that works later", async () => {
  const { page, close } = await openInExcel(browser);
  const cache = await cacheOldPage(page, "taskpane.html", 2);
  await page.getByRole("alert").getByText("has been updated").waitFor();
  expect([cache.hits, await page.getByText("Starting BinomCI").count()]).toEqual([2, 0]);
  await page.getByRole("button", { name: "Reload" }).click();
  await page.getByRole("tab").first().waitFor();
  await close();
});

test("an open pane that needs code which an update has deleted says so, and leaves the reload to the user", async () => {
  const { page, close } = await openExcelPane(browser);
  await page.evaluate(() => (window.isSameVisit = true));
  await page.route("**/pane/*.js", (route) => route.fulfill({ status: 404 }));
  await page.route("**/taskpane.html", (route) => route.fulfill({ body: otherRelease("taskpane.html") }));
  await page.getByRole("tab", { name: "Methods" }).click();
  await page.getByRole("alert").getByText("has been updated").waitFor();
  expect(await page.evaluate(() => window.isSameVisit)).toBe(true);
  await close();
});
