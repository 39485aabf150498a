import path from "node:path";
import { Column, Dataset, findColumn } from "../data";
import { InputError } from "../engine";
import { ReadChoiceError } from "../readers";
import type { ReadOptions, TableFile } from "../readers/table-file";
import {
  BlankChoiceError,
  describeAccounting,
  neededColumns,
  parseSettings,
  type Recipe,
  type ResultTable,
  tabulate,
} from "../tables";
import { TEXT_FORMATS, writeText } from "../writers/text";
import { isSameFile, writeOutput } from "./files";
import { checkPlotOptions, type PlotOptions, renderPlot } from "./plotting";
import { openTable } from "./reading";

type Format = (typeof TEXT_FORMATS)[number] | "xlsx";

export interface JobOptions extends ReadOptions, PlotOptions {
  format?: Format;
  output?: string;
  digits?: number;
  percent?: boolean;
  formulas?: boolean;
}

const FORMAT_BY_ENDING: Record<string, Format> = {
  ".csv": "csv",
  ".json": "json",
  ".md": "markdown",
  ".tex": "aastex",
  ".xlsx": "xlsx",
};

async function checkOutputs(file: string | undefined, format: Format, options: JobOptions): Promise<void> {
  const { output, plot } = options;
  if (format === "xlsx" && !output && process.stdout.isTTY) throw new InputError("xlsx needs --output FILE.");
  if (options.formulas && format !== "xlsx") throw new InputError("--formulas applies to --format xlsx only.");
  if ((options.digits !== undefined || options.percent) && ["csv", "json", "xlsx"].includes(format)) {
    throw new InputError(`--digits and --percent do not apply to ${format}, which holds fractions at full precision.`);
  }
  checkPlotOptions(options);
  if (plot && path.resolve(plot) === path.resolve(output ?? "-")) {
    throw new InputError("The table and the plot would go to the same place. Give each its own file.");
  }
  for (const target of [output, plot]) {
    if (file && target && (await isSameFile(file, target))) {
      throw new InputError(`Writing ${target} would overwrite the input. Choose another name.`);
    }
  }
}

/** The reader's notes often explain an absent column: a file without a header, or another sheet. */
function locateColumn({ columnNames, notes }: TableFile, name: string): number {
  try {
    return findColumn(columnNames, name);
  } catch (error) {
    throw new InputError([(error as InputError).message, ...notes].join(" "));
  }
}

async function readDataset(file: TableFile, recipe: Recipe): Promise<Dataset> {
  const indexes = [...new Set(neededColumns(recipe).map((name) => locateColumn(file, name)))];
  const columns = indexes.map((index) => new Column(file.columnNames[index]));
  for await (const batch of file.batches(indexes)) batch.columns.forEach((cells, at) => columns[at].append(cells));
  return new Dataset(columns);
}

async function renderTable(table: ResultTable, format: Format, options: JobOptions): Promise<string | Uint8Array> {
  if (format !== "xlsx") return writeText(table, format, { digits: options.digits, percent: options.percent });
  const [{ writeTableWorkbook }, { SERIES_COLORS }] = await Promise.all([
    import("../writers/sheet/table-workbook"),
    import("../figures/palette"),
  ]);
  const chart = { logX: options.logX ?? false, logY: options.logY ?? false, colors: SERIES_COLORS };
  return writeTableWorkbook(table, { mode: options.formulas ? "plain" : "values", chart });
}

/** Adds the flag that settles a question which the shared code can only ask. */
function withFlagHint(error: unknown): unknown {
  if (error instanceof BlankChoiceError) return new InputError(`${error.message} Add --blank no or --blank missing.`);
  if (!(error instanceof ReadChoiceError)) return error;
  const flags = error.choices.map(({ value }) => `--${error.option} ${JSON.stringify(value)}`);
  return new InputError(`${error.message} Add ${flags.join(" or ")}.`);
}

/** Reads a file, carries out the recipe made for its columns, and writes the results. */
export async function runJob(
  fileName: string | undefined,
  options: JobOptions,
  makeRecipe: (columnNames: string[]) => Recipe,
): Promise<void> {
  const format = options.format ?? FORMAT_BY_ENDING[path.extname(options.output ?? "").toLowerCase()] ?? "text";
  await checkOutputs(fileName, format, options);
  try {
    const file = await openTable(fileName, options);
    const recipe = makeRecipe(file.columnNames);
    // A mistyped level should not have to wait for a long file.
    parseSettings(recipe);
    const table = tabulate(recipe, await readDataset(file, recipe));
    table.warnings.unshift(...file.notes);

    const content = await renderTable(table, format, options);
    if (options.plot) await writeOutput(options.plot, await renderPlot(table, options));
    await writeOutput(options.output, content);
    for (const warning of table.warnings) console.error(`warning: ${warning}`);
    const showsAccounting = !options.output && (format === "text" || format === "json");
    if (!showsAccounting) console.error(describeAccounting(table.accounting));
  } catch (error) {
    throw withFlagHint(error);
  }
}
