// The longest that the pane holds its thread while it reads a large catalogue and draws the coverage map.
import path from "node:path";
import type { Page } from "playwright-core";
import { heading, inScratchFolder, milliseconds, report, seededRandom, writeRows } from "./measure";

const ROWS = 100_000;
const LONGEST_BLOCK = 200;

/** The part of the tests' untyped harnesses that is used here. */
interface Host {
  page: Page;
  close(): Promise<void>;
}
interface Browser {
  newPage(options: object): Promise<{ page: Page }>;
  close(): Promise<void>;
}
type Open = (browser: Browser) => Promise<Host>;

/** A path in a variable keeps the untyped test code out of the type check. */
const fromTests = <Module>(name: string): Promise<Module> => import(`../test/${name}.ts`);

/** Playwright decodes a file passed as bytes on the page's own thread, so the catalogue goes through the disk. */
function writeCatalogue(folder: string): string {
  const random = seededRandom(2011);
  const file = path.join(folder, "big.csv");
  writeRows(file, "id,z,mass,barred", ROWS, (id) =>
    [id, (3 * random()).toFixed(4), (8 + 3 * random()).toFixed(3), random() < 0.3 ? "yes" : "no"].join(),
  );
  return file;
}

/** Chromium reports every task of over 50 ms. */
async function longestTask(page: Page, work: () => Promise<void>): Promise<{ longest: number; total: number }> {
  const tasks = await page.evaluateHandle(() => {
    const durations: number[] = [];
    const observer = new PerformanceObserver((list) =>
      durations.push(...list.getEntries().map((task) => task.duration)),
    );
    observer.observe({ type: "longtask" });
    return { durations, observer };
  });
  const start = performance.now();
  await work();
  const total = performance.now() - start;
  await page.waitForTimeout(1000);
  const longest = await tasks.evaluate(({ durations, observer }) => (observer.disconnect(), Math.max(0, ...durations)));
  return { longest, total };
}

async function measure(name: string, { page }: Host, catalogue: string): Promise<void> {
  const pane = page.locator("#pane");
  page.setDefaultTimeout(300_000);
  async function step(what: string, work: () => Promise<void>): Promise<void> {
    const { longest, total } = await longestTask(page, work);
    report(`${name}: ${what} (${(total / 1000).toFixed(1)} s)`, longest > 0 ? milliseconds(longest) : "under 50 ms", {
      text: `at most ${LONGEST_BLOCK} ms`,
      met: longest <= LONGEST_BLOCK,
    });
  }

  await step("open a file and preview", async () => {
    await pane.getByLabel("Catalogue file").setInputFiles(catalogue);
    await pane.getByText("100,000 rows read, 100,000 used").waitFor();
  });
  await step("read the sheet and build", async () => {
    await pane.getByRole("button", { name: "Build table" }).click();
    await pane.getByText(/^Built /).waitFor();
  });
  await pane.getByRole("tab", { name: "Methods" }).click();
  await pane.getByRole("img", { name: /posterior/ }).waitFor();
  await step("draw the coverage map", async () => {
    await pane.getByText("The paper's figures").click();
    await pane.getByRole("img", { name: /^Coverage of/ }).waitFor();
  });
}

export async function run(): Promise<void> {
  heading(`The pane's longest hold on the thread, with ${ROWS.toLocaleString("en")} rows`);
  const { launchBrowser } = await fromTests<{ launchBrowser(): Promise<Browser> }>("support/browser");
  const { openExcelPane } = await fromTests<{ openExcelPane: Open }>("office/harness");
  const { openSheet } = await fromTests<{ openSheet: Open }>("browser/sheet-harness");
  const launched = await launchBrowser();
  const browser: Browser = {
    ...launched,
    async newPage(options) {
      const opened = await launched.newPage(options);
      // tsx wraps functions in this helper, and the harnesses send functions into the page.
      await opened.page.addInitScript("globalThis.__name = (target) => target");
      return opened;
    },
  };
  try {
    for (const [name, open] of Object.entries({ "office.js": openExcelPane, "Browser sheet": openSheet })) {
      const host = await open(browser);
      await inScratchFolder((folder) => measure(name, host, writeCatalogue(folder)));
      await host.close();
    }
  } finally {
    await browser.close();
  }
}
