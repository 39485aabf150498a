import { type Command, InvalidArgumentError, Option } from "commander";
import { parseCondition } from "../data";
import { InputError, METHODS } from "../engine";
import {
  type CatalogueRecipe,
  type CountsRecipe,
  type IntervalSettings,
  parseBinning,
  RECIPE_VERSION,
  type Weighting,
} from "../tables";
import { TEXT_FORMATS } from "../writers/text";
import { type JobOptions, runJob } from "./job";
import { addPlotOptions } from "./plotting";
import { addReadingOptions } from "./reading";

interface SharedOptions extends JobOptions {
  level: string;
  method?: string[];
  prior?: string;
  group?: string;
  total?: boolean;
}

interface TableOptions extends SharedOptions {
  k: string;
  n?: string;
  failures?: string;
  label?: string;
  low?: string;
  high?: string;
}

interface BinOptions extends SharedOptions {
  by: string;
  bins: string;
  success: string;
  where?: string[];
  weight?: string;
  weighting?: Weighting;
  blank?: "no" | "missing";
  missing?: string;
  foldCase?: boolean;
}

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

/** Left to itself the last of two would win, and the first would be dropped without a word. */
function once(value: string, earlier?: string): string {
  if (earlier !== undefined) throw new InvalidArgumentError("It is given twice.");
  return value;
}

function parseDigits(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("Give a whole number of decimals.");
  return Number(text);
}

function addSharedOptions(command: Command): Command {
  command
    .argument("[FILE]", "a table in any supported format; - or none reads standard input")
    .option("--group <COL>", "one series for each value of this column", once)
    .option("--total", "add a total row")
    .optionsGroup("Interval:")
    .option("--level <C>", "such as 0.68, 95% or 2sigma", "1sigma")
    .option("--method <M>", `one or more of ${METHODS.map(({ id }) => id).join(", ")} (default: bayes)`, collect)
    .option("--prior <PRIOR>", "for bayes and hpd: uniform, jeffreys or a,b")
    .optionsGroup("Output:")
    .addOption(
      new Option("--format <FORMAT>", "(default: by the ending of --output, else text)").choices([
        ...TEXT_FORMATS,
        "xlsx",
      ]),
    )
    .option("--output <FILE>", "write there instead of to standard output")
    .option("--digits <N>", "decimals in text and journal tables", parseDigits)
    .option("--percent", "per cent in text and journal tables")
    .option("--formulas", "in xlsx, plain Excel formulas in place of values");
  return addReadingOptions(addPlotOptions(command));
}

function sharedFields(options: SharedOptions): IntervalSettings & Pick<SharedOptions, "group" | "total"> {
  return {
    level: options.level,
    methods: options.method?.flatMap((list) => list.split(",")) ?? ["bayes"],
    prior: options.prior,
    group: options.group,
    total: options.total,
  };
}

function countsRecipe(options: TableOptions): CountsRecipe {
  const { k, n, failures, label, low, high } = options;
  const second = n ?? failures;
  if (second === undefined) throw new InputError("Give the column of totals with --n, or of failures with --failures.");
  if ((low === undefined) !== (high === undefined)) throw new InputError("--low and --high go together.");
  return {
    version: RECIPE_VERSION,
    kind: "counts",
    k,
    n: second,
    nIsFailures: failures === undefined ? undefined : true,
    label,
    edges: low && high ? { low, high } : undefined,
    ...sharedFields(options),
  };
}

function catalogueRecipe(options: BinOptions, columnNames: string[]): CatalogueRecipe {
  const { by, weight, weighting, blank, foldCase } = options;
  if (weighting && !weight) throw new InputError("--weighting needs a column of weights: add --weight.");
  return {
    version: RECIPE_VERSION,
    kind: "catalogue",
    by,
    bins: parseBinning(options.bins),
    success: parseCondition(options.success, columnNames),
    where: (options.where ?? []).map((text) => parseCondition(text, columnNames)),
    weight,
    weighting,
    blank,
    foldCase,
    missing: options.missing?.split(","),
    ...sharedFields(options),
  };
}

export function addTableCommands(program: Command): void {
  const table = program
    .command("table")
    .description("intervals for a table that holds k and n")
    .requiredOption("--k <COL>", "the column of successes", once)
    .option("--n <COL>", "the column of totals", once)
    .addOption(new Option("--failures <COL>", "the column of failures, in place of --n").conflicts("n"))
    .option("--label <COL>", "the column that names each row", once)
    .option("--low <COL>", "the column of lower bin edges", once)
    .option("--high <COL>", "the column of upper bin edges", once);
  addSharedOptions(table)
    .addHelpText(
      "after",
      `
Examples:
  binomci table counts.csv --k barred --n total --label type
  binomci table counts.csv --k yes --failures no --level 95% --method bayes,wilson
  cat counts.csv | binomci table --k k --n n --format json`,
    )
    .action((file: string | undefined, options: TableOptions) => runJob(file, options, () => countsRecipe(options)));

  const bin = program
    .command("bin")
    .description("a binned fraction table from a catalogue with one row for each object")
    .requiredOption("--by <COL>", "the column to bin", once)
    .requiredOption(
      "--bins <BINS>",
      "edges (0,1,2.5), a count, start:stop:step, log:N, equal-count:N or category",
      once,
    )
    .requiredOption("--success <COND>", "what counts towards k", once)
    .option("--where <COND>", "a cut on the sample; repeat it for more", collect)
    .option("--weight <COL>", "the column of weights", once)
    .addOption(new Option("--weighting <RULE>", "how weights set n (default: kish)").choices(["kish", "count"]))
    .addOption(new Option("--blank <MEANING>", "what a blank success cell means").choices(["no", "missing"]))
    .option("--missing <LIST>", "the values that mean missing, in place of the usual ones", once)
    .option("--fold-case", "match classes whatever their case");
  addSharedOptions(bin)
    .addHelpText(
      "after",
      `
Conditions (quote them for the shell):
  col=a,b    any of these; * is a wildcard, and case matters
  col!=a,b   none of these
  col>x      also >=, < and <=
  col        a yes/no column

Examples:
  binomci bin galaxies.csv --by z --bins 0.5,1,1.5,2 --success "bar=Weak,Strong" --where in_sample
  binomci bin ngc.fits --by logM --bins 8.5:11:0.25 --success "type=SB*" --where "type=S*" --plot bars.svg
  binomci bin zoo.vot --by mass --bins equal-count:6 --success "p_bar>=0.5" --group env --format aastex`,
    )
    .action((file: string | undefined, options: BinOptions) =>
      runJob(file, options, (columnNames) => catalogueRecipe(options, columnNames)),
    );
}
