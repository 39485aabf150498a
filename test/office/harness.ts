import { readFileSync } from "node:fs";
import path from "node:path";
import { build } from "esbuild";
import { launchBrowser } from "../support/browser";
import { DIST, ROOT } from "../support/paths";
import { Host } from "./host";
import { cellBlock, mapCells, parseBlock } from "./host/address";
import { installBridge } from "./host/bridge";
import { splice } from "./host/moves";
import { addTable } from "./host/range-object";

export { launchBrowser };

export const OFFICE_FOLDER = "https://appsforoffice.microsoft.com/lib/1/hosted/";
const OFFICE_PACKAGE = path.join(ROOT, "node_modules/@microsoft/office-js/dist");

/** Answers the requests for office.js, and for the files that it loads from its own folder, from node_modules. */
export function routeOfficeJs(page) {
  return page.route(`${OFFICE_FOLDER}**`, (route) =>
    route.fulfill({ path: path.join(OFFICE_PACKAGE, route.request().url().slice(OFFICE_FOLDER.length)) }),
  );
}

const pointAt = (page) => page.evaluate(() => void document.dispatchEvent(new Event("pointerover")));

/**
 * Opens the built taskpane.html on Microsoft's office.js, with the test host in Excel's place and an empty Sheet1.
 * `browser` comes from `launchBrowser()`. `dark` is Office's theme; the system's is light. Resolves once the pane is
 * mounted in `#pane`, to `page`, `errors` and `requests` (see launchBrowser) and all that `drive` returns.
 * `platform` may be "Mac". Without `isPointedAt` the page cannot know that it is seen, as when a formula starts it.
 *
 * `close()` throws if the add-in misused the API, even where the pane caught the error.
 */
export async function openExcelPane(browser, { isPointedAt = true, ...options } = {}) {
  const excel = await openInExcel(browser, options);
  await excel.page.goto(`${browser.url}taskpane.html`);
  await excel.page.locator("[data-notice=loading]").waitFor({ state: "hidden", timeout: 90_000 });
  if (isPointedAt) await pointAt(excel.page);
  return excel;
}

/** The same without the pane: only functions.js, and the Workbook for `callWorkbook` and `watchWorkbook`. */
export async function openExcelWorkbook(browser, options?) {
  const excel = await openInExcel(browser, options);
  const { page } = excel;
  const scripts = `<script src="${OFFICE_FOLDER}office.js"></script><script src="functions.js"></script>`;
  await page.route("**/bare.html", (route) => route.fulfill({ contentType: "text/html", body: scripts }));
  await page.goto(`${browser.url}bare.html`);
  const entryPoints = [path.join(ROOT, "src/hosts/excel/workbook.ts")];
  const { outputFiles } = await build({ entryPoints, bundle: true, write: false, globalName: "bundle" });
  await page.addScriptTag({ content: outputFiles[0].text });
  await page.evaluate("Office.onReady().then(() => void (window.workbook = bundle.excelWorkbook()))");
  await pointAt(page);

  return {
    ...excel,
    async callWorkbook(method, ...args) {
      // As text, because Playwright is slow to pass large arrays.
      const call = async ([method, args]) => JSON.stringify([await window.workbook[method](...JSON.parse(args))]);
      return JSON.parse(await page.evaluate(call, [method, JSON.stringify(args)]))[0];
    },
    async watchWorkbook() {
      const watcher = await page.evaluateHandle(async () => {
        const events = [];
        const stop = window.workbook.watch((event) => events.push(event));
        // Requests are answered in order, so after these the subscription is in place.
        await window.workbook.sheets().then(window.workbook.sheets, () => undefined);
        return { events, stop };
      });
      return {
        events: () => watcher.evaluate(({ events }) => events),
        stop: () => watcher.evaluate(({ stop }) => stop()),
      };
    },
  };
}

/** A blank page that will find the host when it loads office.js. */
export async function openInExcel(
  browser,
  { width = 350, height = 800, dark = false, excelApi = "1.12", platform } = {},
) {
  const permissions = ["clipboard-read", "clipboard-write"];
  const { page, context, errors, requests } = await browser.newPage({ viewport: { width, height }, permissions });
  const metadata = JSON.parse(readFileSync(path.join(DIST, "functions.json"), "utf8"));
  // Messages for a page that is closing or reloading are lost, as in Excel.
  const deliver = (messages) => page.evaluate((sent) => window.hostDeliver(sent), messages).catch(() => undefined);
  const host = new Host(metadata, deliver);
  await page.exposeFunction("hostExecute", (request, flags) => host.execute(request, flags));
  await page.exposeFunction("hostOpenUrl", (url) => void host.openedUrls.push(url));
  await page.addInitScript(installBridge, { dark, excelApi, platform });
  await routeOfficeJs(page);

  async function close() {
    await context.close();
    if (host.violations.length > 0) throw new Error(`Office.js was misused:\n${host.violations.join("\n")}`);
  }
  return { page, errors, requests, host, ...drive(host), close };
}

/**
 * Acts as the user, and looks into the workbook. Sheets are given by name and cells by address ("B2", "A1:C9", "A:C").
 * A cell is as in the Workbook interface: a string is text, `{ formula }`, `{ error }`, and null a blank.
 * Only `readSheet` and `errorMessage` need to be awaited.
 */
function drive(host) {
  const { book } = host;

  function sheetOf(name) {
    if (!book.sheetNamed(name)) throw new Error(`There is no sheet named ${name}.`);
    return book.sheetNamed(name);
  }

  function setCells(name, address, rows) {
    const [sheet, { row, column }] = [sheetOf(name), parseBlock(address)];
    rows.forEach((cells, r) => cells.forEach((cell, c) => sheet.set(row + r, column + c, cell)));
    book.notify("DataChanged", sheet);
  }

  function atCell(name, address, method) {
    const { row, column } = parseBlock(address);
    return sheetOf(name)[method](row, column);
  }

  return {
    setCells,
    /** Adds a sheet, with these rows from A1, and brings it to the front. */
    addSheet(name, rows = []) {
      book.activate(book.addSheet(name));
      setCells(name, "A1", rows);
    },
    /** Several areas are joined by commas. Without an address, a chart is selected. */
    select(name, address?) {
      book.activate(sheetOf(name));
      book.selection.blocks = address?.split(",").map(parseBlock) ?? [];
      book.notify("SelectionChanged", sheetOf(name));
    },
    /** Calculated values from A1 to the last used cell, or of the address. With `entries`, formulas rather than results. */
    async readSheet(name, address?, { entries = false } = {}) {
      await host.calculated();
      const sheet = sheetOf(name);
      const used = sheet.usedBlock();
      if (!address && !used) return [];
      const fromA1 = () => ({
        ...cellBlock(0, 0),
        rowCount: used.row + used.rowCount,
        columnCount: used.column + used.columnCount,
      });
      return mapCells(address ? parseBlock(address) : fromA1(), (row, column) => {
        const cell = entries ? sheet.entry(row, column) : sheet.value(row, column);
        if (cell?.formula) return { formula: cell.formula };
        return cell?.error ? { error: cell.error } : cell;
      });
    },
    /** What a BINOMCI function said about the error in a cell. */
    errorMessage: (name, address) => host.calculated().then(() => atCell(name, address, "value").message),
    /** Such as `{ bold, italic, color, fill, numberFormat, horizontalAlignment, wrapText, rowHeight, columnWidth }`. */
    styleAt: (name, address) => atCell(name, address, "styleAt"),
    sheetNames: () => book.sheets.map(({ name }) => name),
    activeSheet: () => book.selection.sheet.name,
    /** Rows are numbered as the sheet shows them, from 1. All other rows are shown. */
    hideRows(name, rowNumbers) {
      sheetOf(name).hiddenRows = new Set(rowNumbers.map((number) => number - 1));
      book.notify("RowHiddenChanged", sheetOf(name));
    },
    /** The address takes in the header, and the totals row if there is one. */
    addTable: (name, address, { totals = false } = {}) => void addTable(sheetOf(name), parseBlock(address), totals),
    /** Inserts rows or columns (`axis` is "row" or "column") at an index from 0. A negative count deletes. */
    splice: (name, axis, at, count) => splice(sheetOf(name), axis, at, count),
    renameSheet: (name, newName) => book.renameSheet(sheetOf(name), newName),
    deleteSheet: (name) => book.deleteSheet(sheetOf(name)),
    /** Protects a sheet, or without a name the workbook. Returns the way to undo that. */
    protect(name?) {
      const target = name === undefined ? book : sheetOf(name);
      target.isProtected = true;
      return () => void (target.isProtected = false);
    },
    /** Starts editing a cell. Returns the way to finish. */
    editCell: () => host.editCell(),
    /**
     * Fails the nth sync from now, counted from 1, once. With `cellWrites` only syncs that write cells are counted, so
     * that the pane's previews do not upset the count, and a large one fails when half of its cells are written.
     */
    failSync(nth, code = "GeneralException", { cellWrites = false } = {}) {
      host.fault = { nth, code, cellWrites };
    },
    /** Each is `{ name, anchor, xAxis, yAxis, legend, series: [{ name, chartType, x, y, legendEntry }] }`, x and y blocks. */
    charts: (name) => sheetOf(name).charts,
    /** Each is `{ png, left, top, width, height }`, in points. */
    pictures: (name) => sheetOf(name).pictures,
    /** The workbook's own Map of keys to texts, which a test may change. It outlives `page.reload()`. */
    settings: book.settings,
    /** In base 64. */
    openedWorkbooks: host.openedWorkbooks,
    openedUrls: host.openedUrls,
  };
}
