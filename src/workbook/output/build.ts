import { neededColumns } from "../../tables";
import { relocateSource } from "../source/locate";
import { namingOthers } from "../source/other-tables";
import type { FoundSource } from "../source/source";
import { SourceData } from "../source/source-data";
import type { Task } from "../task";
import type { Workbook } from "../workbook";
import { writeBeside } from "./beside";
import type { Built, ComputedTable } from "./record";
import { buildOnNewSheet } from "./result-sheet";
import type { TableJob } from "./saved-tables";

export async function computeTable(
  workbook: Workbook,
  job: ComputedTable["job"],
  [found, ...others]: FoundSource[],
  task: Task,
): Promise<ComputedTable> {
  // Each row has its own result there, so a filter is no reason to leave one without.
  const data = await SourceData.open(workbook, found, job.includeHidden || job.beside === true, others, job.recipe);
  const recipe = namingOthers(job.recipe, others);
  return { job: { ...job, recipe }, data, table: await data.tabulate(recipe, task) };
}

/** Finds the sources of a table that is being set up again, and computes it. */
export async function prepareTable(workbook: Workbook, job: TableJob, task: Task): Promise<ComputedTable> {
  const chosen = [job.source, ...(job.others ?? [])];
  const sources: FoundSource[] = [];
  for (const source of chosen) {
    const names = source.columns.map(({ name }) => name);
    // Which columns each of several tables gives is known only once they are combined, so all must still be there.
    sources.push(
      await relocateSource(workbook, source, chosen.length > 1 ? names : neededColumns(job.recipe, names), task),
    );
  }
  return computeTable(workbook, job, sources, task);
}

/** Computes a table from its data as they are now, writes it, and saves its recipe in the workbook. */
export async function buildTable(workbook: Workbook, job: TableJob, task: Task): Promise<Built> {
  const computed = await prepareTable(workbook, job, task);
  return job.beside ? writeBeside(workbook, computed, task) : buildOnNewSheet(workbook, computed, task);
}
