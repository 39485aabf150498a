import { launchBrowser } from "../support/browser";

export { launchBrowser };

const ROWS_PER_WRITE = 2000;

/** Runs in the page: the open sheet's `workbook` (the pane's Workbook), `api` (Univer's facade) and `book`. */
const SESSION = 'globalThis[Symbol.for("binomci.app")]?.session';

/** Resolves when the sheet is drawn and calculated, after a reload too. */
export async function sheetIsReady(page) {
  await page.locator("#save:enabled").waitFor({ timeout: 90_000 });
}

/**
 * Opens the browser sheet on its example, with empty storage. `browser` comes from `launchBrowser()`; options other than
 * `dark` go to Playwright's `newContext`. The pane is inside `#pane`.
 *
 * Sheets are given by name and cells by address ("B2", "A1:C9", "A:C"). A cell is as in the Workbook interface: a
 * string is text, `{ formula: "=1+1" }` a formula, `{ error: "#N/A" }` an error and null a blank.
 */
export async function openSheet(browser, { dark = false, ...contextOptions } = {}) {
  const permissions = ["clipboard-read", "clipboard-write"];
  const opened = await browser.newPage({ colorScheme: dark ? "dark" : "light", permissions, ...contextOptions });
  await opened.page.goto(browser.url);
  await sheetIsReady(opened.page);
  return { ...opened, ...drive(opened.page), close: () => opened.context.close() };
}

/** The means to work a page that shows the sheet. */
export function drive(page) {
  let clicks = 0;

  /** Runs `action(session, argument)` in the page. */
  async function inPage(action, argument?) {
    const session = await page.evaluateHandle(SESSION);
    return session.evaluate(action, argument);
  }

  /** The pane's Workbook, with each call carried out in the page. */
  const callWorkbook = (method, ...args) =>
    inPage(({ workbook }, [method, args]) => workbook[method](...JSON.parse(args)), [method, JSON.stringify(args)]);

  /** Runs one of Univer's commands on a sheet. */
  async function runOnSheet(name, id, params) {
    await inPage(
      ({ book }, [id, sheetId, params]) => book.run({ id }, book.sheet(sheetId), params),
      [id, await idOf(name), params],
    );
  }

  async function idOf(name) {
    const sheet = (await callWorkbook("sheets")).find((each) => each.name === name);
    if (!sheet) throw new Error(`There is no sheet named ${name}.`);
    return sheet.id;
  }

  const blockAt = (name, address) =>
    inPage(
      ({ api }, [name, address]) => {
        const range = api.getActiveWorkbook().getSheetByName(name).getRange(address);
        return {
          row: range.getRow(),
          column: range.getColumn(),
          rowCount: range.getHeight(),
          columnCount: range.getWidth(),
        };
      },
      [name, address],
    );

  /** Writes rows of cells from an address on. */
  async function setCells(name, address, rows) {
    const [id, { row, column }] = [await idOf(name), await blockAt(name, address)];
    for (let start = 0; start < rows.length; start += ROWS_PER_WRITE) {
      await callWorkbook("write", id, row + start, column, rows.slice(start, start + ROWS_PER_WRITE));
    }
  }

  /** Brings the sheet to the front and selects the address, or several joined by commas, with the keyboard in the grid. */
  async function select(name, address) {
    await callWorkbook("activate", await idOf(name));
    // Two clicks on one spot would open the cell for editing.
    await page
      .locator("#grid canvas[id^=univer-sheet-main]")
      .click({ position: { x: 80 + 200 * (clicks++ % 2), y: 32 } });
    await inPage(({ api, book }, addresses) => {
      const sheet = api.getActiveWorkbook().getActiveSheet();
      const selections = addresses.map((address) => {
        const range = sheet.getRange(address).getRange();
        const { startRow, startColumn } = range;
        const primary = {
          startRow,
          startColumn,
          endRow: startRow,
          endColumn: startColumn,
          actualRow: startRow,
          actualColumn: startColumn,
        };
        return { range, primary, style: null };
      });
      book.run({ id: "sheet.operation.set-selections" }, sheet.getSheet(), { selections });
    }, address.split(","));
  }

  /** Calculated values from A1 to the last used cell, or of the address. With `entries`, formulas rather than results. */
  async function readSheet(name, address?, { entries = false } = {}) {
    const id = await idOf(name);
    const used = address ? undefined : await callWorkbook("usedBlock", id);
    if (used === null) return [];
    const block = used
      ? { row: 0, column: 0, rowCount: used.row + used.rowCount, columnCount: used.column + used.columnCount }
      : await blockAt(name, address);
    return callWorkbook(entries ? "readEntries" : "read", id, block);
  }

  return {
    inPage,
    callWorkbook,
    setCells,
    select,
    readSheet,
    /** Collects what the Workbook's `watch` reports. */
    async watchWorkbook() {
      const watch = await (
        await page.evaluateHandle(SESSION)
      ).evaluateHandle(({ workbook }) => {
        const events = [];
        return { events, stop: workbook.watch((event) => events.push(event)) };
      });
      return { events: () => watch.evaluate(({ events }) => events), stop: () => watch.evaluate(({ stop }) => stop()) };
    },
    sheetNames: async () => (await callWorkbook("sheets")).map(({ name }) => name),
    /** Adds a sheet, with these rows from A1, and brings it to the front. */
    async addSheet(name, rows = []) {
      const { id } = await callWorkbook("addSheet", name);
      await setCells(name, "A1", rows);
      await callWorkbook("activate", id);
    },
    /** Types into a cell and presses Enter. */
    async type(name, address, text) {
      await select(name, address);
      await page.keyboard.type(text);
      // On a slow machine the list of functions can outlast the name, and would take the Enter.
      await page.locator("ul[data-u-comp=sheets-formula-editor]").waitFor({ state: "hidden" });
      await page.keyboard.press("Enter");
      await page.waitForFunction(
        ({ api }) => !api.getActiveWorkbook().isCellEditing(),
        await page.evaluateHandle(SESSION),
      );
    },
    /** Pastes through the real clipboard at the selection, so call `select` first. What was pasted is then selected. */
    async paste(text) {
      await page.evaluate((text) => navigator.clipboard.writeText(text), text);
      const changed = await (
        await page.evaluateHandle(SESSION)
      ).evaluateHandle(({ book }) => ({
        promise: new Promise((resolve) => book.onChange(resolve)),
      }));
      await page.keyboard.press("ControlOrMeta+V");
      await changed.evaluate(({ promise }) => promise);
    },
    /** Rows are numbered as the sheet shows them, from 1. The selection stays where it is. */
    hideRows(name, rowNumbers) {
      const ranges = rowNumbers.map((row) => ({ startRow: row - 1, endRow: row - 1, startColumn: 0, endColumn: 0 }));
      return runOnSheet(name, "sheet.mutation.set-row-hidden", { ranges });
    },
    /** Inserts rows or columns before an index from 0, or with a negative count deletes them from there on. */
    splice: (name, axis, index, count) =>
      inPage(
        ({ api }, [name, method, index, count]) =>
          void api.getActiveWorkbook().getSheetByName(name)[method](index, count),
        [name, `${count > 0 ? "insert" : "delete"}${axis === "row" ? "Rows" : "Columns"}`, index, Math.abs(count)],
      ),
    renameSheet: (name, newName) => runOnSheet(name, "sheet.command.set-worksheet-name", { name: newName }),
    deleteSheet: async (name) => callWorkbook("deleteSheet", await idOf(name)),
    async reload() {
      await page.reload();
      await sheetIsReady(page);
    },
  };
}
