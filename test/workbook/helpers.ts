import { guessForm, toRecipe } from "../../src/taskpane/table/form";
import { buildOnNewSheet, prepareTable } from "../../src/workbook/output/build";
import { refreshTable } from "../../src/workbook/output/refresh";
import { loadSlots } from "../../src/workbook/output/saved-tables";
import { locateSource } from "../../src/workbook/source/locate";
import { Task } from "../../src/workbook/task";
import { blockOf, MemoryWorkbook } from "./memory-workbook";

export function workbookWith(rows) {
  const workbook = new MemoryWorkbook();
  return { workbook, sheet: workbook.add("Data", rows) };
}

export function locate(workbook, address) {
  const { id, name } = workbook.named("Data");
  return locateSource(workbook, { sheet: { id, name }, blocks: address.split(",").map(blockOf) }, new Task());
}

/** Selects an address and prepares the table that the pane would, with some fields changed. */
export async function prepare(workbook, address, fields = {}, job = {}) {
  const found = await locate(workbook, address);
  const recipe = toRecipe({ ...guessForm(found), ...fields }, { level: "1sigma", methods: ["bayes"] });
  return prepareTable(
    workbook,
    { recipe, source: found.source, includeHidden: false, mode: "values", ...job },
    new Task(),
  );
}

export async function build(workbook, ...how) {
  return workbook.named((await buildOnNewSheet(workbook, await prepare(workbook, ...how), new Task())).name);
}

const neverAsked = (clashes) => Promise.reject(new Error(`Asked: ${clashes}`));

export async function refresh(workbook, ask = neverAsked, task = new Task()) {
  const [{ key }] = await loadSlots(workbook);
  return workbook.named((await refreshTable(workbook, key, ask, task)).sheet.name);
}

/** "label k/n" for each row of a result sheet. */
export function resultsOn({ rows }) {
  const [k, n] = ["k", "n"].map((title) => rows[4].indexOf(title));
  return rows.slice(5).flatMap((row) => (row[0] == null ? [] : `${row[0]} ${row[k]}/${row[n]}`));
}
