// The flags that fill in a recipe.
import { type Command, InvalidArgumentError, Option } from "commander";
import { InputError, METHODS } from "../engine";
import {
  type CatalogueRecipe,
  type CountsRecipe,
  type Join,
  type OtherTable,
  parseBinning,
  parseNumber,
  type Recipe,
  scopeOf,
  type Weighting,
  WEIGHTINGS,
  withVersion,
} from "../tables";
import { collect, once } from "./flags";

/** A flag's values, each with the number of times that another flag had been given before it. */
type Scoped = { value: string; after: number }[];

interface SharedFlags {
  level: string;
  method?: string[];
  prior?: string;
  total?: boolean;
  define?: string[];
  stack?: string[];
  join?: string[];
  on?: string[];
  fit?: string[];
  crossing?: string[];
}

export interface CountsFlags extends SharedFlags {
  k: string;
  n?: string;
  failures?: string;
  label?: string;
  low?: string;
  high?: string;
  group?: string;
}

export interface CatalogueFlags extends SharedFlags, Partial<Record<"success" | "where" | "weight" | "group", Scoped>> {
  by?: string;
  bins?: string;
  by2?: string;
  bins2?: string;
  closed?: "left" | "right";
  series?: string[];
  weighting?: Weighting;
  blank?: "no" | "missing";
  missing?: string;
  foldCase?: boolean;
}

function addSharedFlags(command: Command): Command {
  return command
    .option("--total", "add a total row")
    .option("--define <NAME=EXPR>", "name a calculated column; repeat it for more", collect)
    .optionsGroup("More tables:")
    .option("--stack <FILE>", "append this table's rows; the column _file numbers the tables", collect)
    .option("--join <FILE>", "add this table's columns to the rows with the same key", collect)
    .option("--on <KEY[=OTHER]>", "the key of each join, and its name in the joined table if that differs", collect)
    .optionsGroup("Interval:")
    .option("--level <C>", "such as 0.68, 95% or 2sigma", "1sigma")
    .option("--method <M>", `one or more of ${METHODS.map(({ id }) => id).join(", ")} (default: bayes)`, collect)
    .option("--prior <PRIOR>", "for bayes and hpd: uniform, jeffreys or a,b")
    .optionsGroup("Fits:")
    .option("--fit <MODEL>", "a logistic regression: linear, quadratic or terms such as logM,log10(size)", collect)
    .option("--crossing <P,...>", "find where the fraction passes these values", collect);
}

export function addCountsFlags(command: Command): Command {
  command
    .requiredOption("--k <COL>", "the column of successes", once)
    .option("--n <COL>", "the column of totals", once)
    .addOption(new Option("--failures <COL>", "the column of failures, in place of --n").conflicts("n"))
    .option("--label <COL>", "the column that names each row", once)
    .option("--low <COL>", "the column of lower bin edges", once)
    .option("--high <COL>", "the column of upper bin edges", once)
    .option("--group <COL>", "one series for each value of this column", once);
  return addSharedFlags(command);
}

export function addCatalogueFlags(command: Command): Command {
  const inSeries = (value: string, earlier: Scoped = []): Scoped => [
    ...earlier,
    { value, after: command.opts<CatalogueFlags>().series?.length ?? 0 },
  ];
  const oncePerSeries = (value: string, earlier: Scoped = []): Scoped => {
    const all = inSeries(value, earlier);
    if (all.at(-1)?.after === earlier.at(-1)?.after) throw new InvalidArgumentError("It is given twice.");
    return all;
  };
  command
    .option("--by <COL>", "the column to bin; without it, the whole sample is one row", once)
    .option(
      "--bins <BINS>",
      "auto (default), edges (0,1,2.5,inf), a count, start:stop:step, log:N, equal-count:N or category",
      once,
    )
    .option("--by2 <COL>", "a second column to bin, for a map", once)
    .option("--bins2 <BINS>", "its bins", once)
    .addOption(new Option("--closed <SIDE>", "the edge that each bin holds (default: left)").choices(["left", "right"]))
    .option("--success <COND>", "what counts towards k", oncePerSeries)
    .option("--where <COND>", "a cut on the sample; repeat it for more", inSeries)
    .option("--weight <COL>", "the column of weights", oncePerSeries)
    .option("--group <COL>", "one series for each value of this column", oncePerSeries)
    .option("--series <NAME>", "start a series: the four flags above then apply to it alone", collect)
    .addOption(
      new Option("--weighting <RULE>", "how weights set n (default: kish; robust is safer)").choices(WEIGHTINGS),
    )
    .addOption(new Option("--blank <MEANING>", "what a blank success cell means").choices(["no", "missing"]))
    .option(
      "--missing <LIST>",
      "the values that mean missing, in place of the usual ones; COL=VALUE adds to them",
      once,
    )
    .option("--fold-case", "match classes whatever their case");
  return addSharedFlags(command);
}

/** Splits NAME=REST at the first sign that stands outside backticks. */
function splitAtEquals(text: string): [string, string | undefined] {
  const [, inBackticks, bare, rest] = /^\s*(?:`([^`]*)`\s*(?==|$)|([^=]*))(?:=([^]*))?$/.exec(text) as string[];
  return [inBackticks ?? bare.trim(), rest?.trim()];
}

export function otherTables({ stack, join = [], on = [] }: SharedFlags): { stack?: OtherTable[]; join?: Join[] } {
  if (on.length !== join.length && !(on.length === 1 && join.length > 1)) {
    throw new InputError("--join and --on go together: give one --on for each --join, or one for them all.");
  }
  const joins = join.map((file, index) => {
    const [key, other] = splitAtEquals(on[index] ?? on[0]);
    return { file, on: key, other: other?.replace(/^`(.*)`$/, "$1") };
  });
  return { stack: stack?.map((file) => ({ file })), join: joins };
}

function parseDefinition(text: string): { name: string; expression: string } {
  const [name, expression] = splitAtEquals(text);
  if (expression !== undefined && name !== "" && !/[<>!]$/.test(name)) return { name, expression };
  throw new InputError(`--define takes NAME=EXPR, such as "colour=g-r", and not "${text}".`);
}

function parseFraction(text: string): number {
  const isPercent = text.trim().endsWith("%");
  const value = parseNumber(isPercent ? text.trim().slice(0, -1) : text, "each fraction to cross");
  return isPercent ? Number((value / 100).toPrecision(15)) : value;
}

function sharedFields(flags: SharedFlags, group: string | undefined): Omit<Recipe, "version" | "kind"> {
  return {
    level: flags.level,
    methods: flags.method?.flatMap((list) => list.split(",")) ?? ["bayes"],
    prior: flags.prior,
    group,
    total: flags.total,
    define: flags.define?.map(parseDefinition),
    ...otherTables(flags),
    fits: flags.fit,
    crossings: flags.crossing?.flatMap((list) => list.split(",")).map(parseFraction),
  };
}

export function countsRecipe(flags: CountsFlags, columnNames: readonly string[]): CountsRecipe {
  const { k, n, failures, label, low, high } = flags;
  const second = n ?? failures;
  if (second === undefined) throw new InputError("Give the column of totals with --n, or of failures with --failures.");
  if ((low === undefined) !== (high === undefined)) throw new InputError("--low and --high go together.");
  const nIsFailures = failures === undefined ? undefined : true;
  const edges = low && high ? { low, high } : undefined;
  const shared = sharedFields(flags, flags.group);
  return withVersion({ kind: "counts", k, n: second, nIsFailures, label, edges, ...shared }, columnNames);
}

function checkCatalogueFlags({ by, bins, by2, bins2, closed, success, weight, weighting }: CatalogueFlags): void {
  if (!success) throw new InputError("Say what counts towards k with --success.");
  if (weighting && !weight) throw new InputError("--weighting needs a column of weights: add --weight.");
  if (!by && (bins || by2 || closed)) throw new InputError("Give the column to bin with --by.");
  if (!by2 && bins2) throw new InputError("--bins2 needs a second column to bin: add --by2.");
}

export function catalogueRecipe(flags: CatalogueFlags, columnNames: readonly string[]): CatalogueRecipe {
  checkCatalogueFlags(flags);
  const { by, bins, by2, bins2, closed, weighting, blank, foldCase } = flags;
  const given = (flag: Scoped | undefined, series: number): string[] =>
    (flag ?? []).filter(({ after }) => after === series).map(({ value }) => value);
  const shared = sharedFields(flags, given(flags.group, 0).at(0));
  const scope = scopeOf(columnNames, shared.define);
  const tests = (series: number): Pick<CatalogueRecipe, "success" | "where" | "weight"> => ({
    success: given(flags.success, series)
      .map((text) => scope.readTest(text))
      .at(0),
    where: given(flags.where, series).map((text) => scope.readTest(text)),
    weight: given(flags.weight, series).at(0),
  });
  const series = flags.series?.map((name, index) => ({
    name,
    ...tests(index + 1),
    group: given(flags.group, index + 1).at(0),
  }));
  const recipe = {
    kind: "catalogue",
    ...{ by, bins: by ? parseBinning(bins ?? "auto") : undefined },
    ...{ by2, bins2: by2 ? parseBinning(bins2 ?? "auto") : undefined, closed },
    ...{ ...tests(0), series, weighting, blank, foldCase, missing: flags.missing?.split(",") },
    ...shared,
  } as const;
  return withVersion(recipe, columnNames);
}
