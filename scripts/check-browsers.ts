// Tries the built functions and pane in WebKit and Firefox: in the browser sheet, and as Excel loads them.
// Usage: npm run check-browsers -- [--screenshots FOLDER] [webkit] [firefox]
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { startServer } from "../src/cli/server";
import { type Driver, type Launcher, until } from "./browsers/driver";
import { launchFirefox } from "./browsers/firefox";
import { launchWebKit } from "./browsers/webkit";
import { OFFICE_STUB } from "./office-stub";

const DIST = path.resolve(process.env.BINOMCI_DIST ?? path.join(__dirname, "../dist"));
const BROWSERS: Record<string, { launch: Launcher; programs: string[]; packages: string }> = {
  webkit: { launch: launchWebKit, programs: ["WebKitWebDriver", "xvfb-run"], packages: "webkit2gtk-driver xvfb xauth" },
  firefox: { launch: launchFirefox, programs: ["firefox-esr"], packages: "firefox-esr" },
};

/** With k = 0 and n = 1 the posterior is Beta(1, 2), whose 95th percentile is 1 - √0.05. */
const UPPER = 1 - Math.sqrt(0.05);
const SESSION = 'globalThis[Symbol.for("binomci.app")].session';
const TABS = 'document.querySelector("#pane [role=tablist]").querySelectorAll("[role=tab]")';
const FAULT_RECORDER = `
  window.faults = [];
  addEventListener("error", (event) => faults.push(event.message ?? "not loaded: " + event.target.src), true);
  addEventListener("unhandledrejection", (event) => faults.push(String(event.reason)));
  console.error = (...parts) => faults.push(parts.join(" "));`;

/** A copy of the build whose pages record their faults, and take a stub for Microsoft's office.js. */
function prepareSite(site: string): void {
  cpSync(DIST, site, { recursive: true });
  writeFileSync(path.join(site, "assets/faults.js"), FAULT_RECORDER);
  writeFileSync(path.join(site, "assets/office.js"), OFFICE_STUB);
  for (const page of ["index.html", "taskpane.html"].map((name) => path.join(site, name))) {
    const html = readFileSync(page, "utf8")
      .replace("<script", '<script src="assets/faults.js"></script><script')
      .replace(/https:\S+\/office\.js/, "assets/office.js");
    writeFileSync(page, html);
  }
}

async function checkPages(driver: Driver, url: string, photograph: (name: string) => Promise<void>): Promise<void> {
  const value = async (expression: string): Promise<unknown> =>
    JSON.parse(await driver.evaluate(`(async () => JSON.stringify((await (${expression})) ?? null))()`));
  const expectNoFaults = async (): Promise<void> => assert.deepEqual(await value("faults"), []);
  const waitFor = (what: string, condition: string): Promise<unknown> =>
    until(what, () => expectNoFaults().then(() => value(`Boolean(${condition})`))).catch(async (error: Error) => {
      throw new Error(`${error.message}\nThe page says:\n${await value("document.body.innerText")}`);
    });
  const expectUpper = async (expression: string): Promise<void> => {
    const found = await value(expression);
    assert.ok(Math.abs(Number(found) - UPPER) < 1e-14, `${JSON.stringify(found)} should be ${UPPER}`);
  };

  async function visitTabs(host: string): Promise<void> {
    await waitFor("the pane", 'document.querySelector("#pane [role=tab]")');
    const names = (await value(`[...${TABS}].map((tab) => tab.innerText.split("\\n")[0])`)) as string[];
    for (const [index, name] of names.entries()) {
      await value(`${TABS}[${index}].click()`);
      const panel = '[...document.querySelectorAll("#pane [role=tabpanel]")].find((each) => each.offsetHeight)';
      await waitFor(
        `the ${name} tab`,
        `${TABS}[${index}].ariaSelected === "true" && ${panel}?.querySelector("button, a, input")`,
      );
      await photograph(`${host}-${name.toLowerCase()}`);
    }
    await expectNoFaults();
  }

  await driver.goTo(url);
  await waitFor("the sheet", 'document.querySelector("#save:enabled")');
  const build =
    '[...document.querySelectorAll("#pane button:enabled:not([aria-disabled=true])")].find((each) => /^Build/.test(each.innerText))';
  await waitFor("the Build button", build);
  await waitFor("the example's figure", 'document.querySelector("#pane img")?.naturalWidth');
  await photograph("sheet");
  await waitFor("a click on Build", `((button) => (button?.click(), button))(${build})`);
  await waitFor("the built table", `(await ${SESSION}.workbook.selection()).sheet.name !== "Example"`);
  await visitTabs("sheet");
  await expectUpper(`(async ({ workbook }) => {
    const { id } = await workbook.addSheet("Check");
    await workbook.write(id, 0, 0, [[{ formula: '=BINOMCI.BAYES(0,1,0.9,"upper")' }]]);
    return workbook.read(id, { row: 0, column: 0, rowCount: 1, columnCount: 1 });
  })(${SESSION})`);
  await waitFor("the work to be kept", 'document.querySelector("#kept").innerText.startsWith("Kept")');
  await driver.goTo(url);
  await waitFor("the sheet again", 'document.querySelector("#save:enabled")');
  assert.equal(await value(`(await ${SESSION}.workbook.sheets()).at(-1).name`), "Check");

  await driver.goTo(`${url}taskpane.html`);
  await expectUpper('CustomFunctions.associated.BAYES([[0]], [[1]], [[0.9]], "upper", null)');
  await visitTabs("excel");
  // Code that the pane fetches only on demand.
  for (const name of readdirSync(path.join(DIST, "pane")).filter((file) => /^(?!main|runtime).*\.js$/.test(file))) {
    await value(`new Promise((done) => document.head.append(
      Object.assign(document.createElement("script"), { src: "pane/${name}", onload: () => done(), onerror: () => done() })))`);
  }
  await expectNoFaults();
}

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({ options: { screenshots: { type: "string" } }, allowPositionals: true });
  const folder = mkdtempSync(path.join(tmpdir(), "binomci-browsers-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  process.on("SIGINT", () => process.exit(130));
  prepareSite(path.join(folder, "site"));
  const { url } = await startServer(path.join(folder, "site"), 0);
  for (const name of positionals.length > 0 ? positionals : Object.keys(BROWSERS)) {
    assert.ok(Object.hasOwn(BROWSERS, name), `The browsers are ${Object.keys(BROWSERS).join(" and ")}, not ${name}.`);
    const { launch, programs, packages } = BROWSERS[name];
    assert.ok(spawnSync("which", programs).status === 0, `First, on Debian: apt-get install ${packages}`);
    mkdirSync(path.join(folder, name));
    const driver = await launch(path.join(folder, name));
    await checkPages(driver, url, async (step) => {
      if (!values.screenshots) return;
      mkdirSync(values.screenshots, { recursive: true });
      writeFileSync(path.join(values.screenshots, `${name}-${step}.png`), await driver.screenshot(), "base64");
    });
    console.log(`${name} ${driver.version}: the functions and the pane work, in the sheet and as Excel loads them.`);
  }
}

main().then(
  () => process.exit(0),
  (error: Error) => {
    console.error(error.message, error.cause ?? "");
    process.exit(1);
  },
);
