import type { Condition } from "../../data";
import { InputError } from "../../engine";
import {
  type Binning,
  type IntervalSettings,
  parseEdges,
  parseNumber,
  type Recipe,
  RECIPE_VERSION,
  type Weighting,
} from "../../tables";
import { guessCatalogue, guessCounts, guessTest, holdsNumbers } from "../../workbook/source/guess";
import type { FoundSource } from "../../workbook/source/source";

export interface ConditionForm {
  column: string;
  test: Condition["test"];
  values: string[];
  threshold: string;
}

/** A recipe while it is being filled in: text as typed, "" for no column, and both kinds' fields side by side. */
export interface TableForm {
  kind: Recipe["kind"];
  group: string;
  total: boolean;

  k: string;
  n: string;
  nIsFailures: boolean;
  labelsAreEdges: boolean;
  label: string;
  low: string;
  high: string;

  success: ConditionForm;
  where: ConditionForm[];
  by: string;
  binKind: Binning["kind"];
  edges: string;
  start: string;
  stop: string;
  step: string;
  binCount: string;
  weight: string;
  weighting: Weighting;
  blank: "" | "no" | "missing";
  missing: string;
  foldCase: boolean;
}

/** Sets some fields of the form. */
export type ChangeForm = (change: Partial<TableForm>) => void;

export function newCondition(column: string, test: Condition["test"] = "is"): ConditionForm {
  return { column, test, values: [], threshold: "" };
}

export function guessForm(found: FoundSource): TableForm {
  const counts = guessCounts(found);
  const catalogue = guessCatalogue(found);
  return {
    kind: counts?.isSure ? "counts" : "catalogue",
    group: "",
    total: false,
    k: counts?.k ?? "",
    n: counts?.n ?? "",
    nIsFailures: counts?.nIsFailures ?? false,
    labelsAreEdges: counts?.edges !== undefined,
    label: counts?.label ?? "",
    low: counts?.edges?.low ?? "",
    high: counts?.edges?.high ?? "",
    success: newCondition(catalogue.success, guessTest(found, catalogue.success)),
    where: [],
    by: catalogue.by,
    binKind: holdsNumbers(found, catalogue.by) ? "width" : "category",
    edges: "",
    start: "",
    stop: "",
    step: "",
    binCount: "5",
    weight: "",
    weighting: "kish",
    blank: "",
    missing: "",
    foldCase: false,
  };
}

/** An empty field is a prompt to go on, not an error. */
function filled(text: string, prompt: string): string {
  if (text.trim() === "") throw new InputError(prompt, "missing");
  return text;
}

const typedNumber = (text: string, what: string): number => parseNumber(filled(text, `Type ${what}.`), what);

function toCondition({ column, test, values, threshold }: ConditionForm, purpose: string): Condition {
  filled(column, `Choose the column for ${purpose}.`);
  if (test === "yes") return { column, test };
  if (test !== "is" && test !== "is-not")
    return { column, test, threshold: typedNumber(threshold, `the threshold on ${column}`) };
  if (values.length === 0) throw new InputError(`Tick the classes of ${column} for ${purpose}.`, "missing");
  return { column, test, values };
}

function toBinning(form: TableForm): Binning {
  const kind = form.binKind;
  if (kind === "category") return { kind };
  if (kind === "edges") return { kind, edges: parseEdges(filled(form.edges, "Type the bin edges.")) };
  if (kind !== "step") return { kind, bins: typedNumber(form.binCount, "the number of bins") };
  const [start, stop, step] = (["start", "stop", "step"] as const).map((key) =>
    typedNumber(form[key], `the bins' ${key}`),
  );
  return { kind, start, stop, step };
}

export function toRecipe(form: TableForm, settings: IntervalSettings): Recipe {
  const shared = { version: RECIPE_VERSION, ...settings, group: form.group || undefined, total: form.total } as const;
  if (form.kind === "counts") {
    const edge = (column: string): string => filled(column, "Choose the columns of bin edges.");
    return {
      ...shared,
      kind: "counts",
      k: filled(form.k, "Choose the column of successes."),
      n: filled(form.n, "Choose the column of totals."),
      nIsFailures: form.nIsFailures,
      ...(form.labelsAreEdges
        ? { edges: { low: edge(form.low), high: edge(form.high) } }
        : { label: form.label || undefined }),
    };
  }
  return {
    ...shared,
    kind: "catalogue",
    success: toCondition(form.success, "a success"),
    where: form.where.map((cut) => toCondition(cut, "the cut")),
    by: filled(form.by, "Choose the column to bin."),
    bins: toBinning(form),
    ...(form.weight !== "" && { weight: form.weight, weighting: form.weighting }),
    blank: form.blank || undefined,
    missing: missingList(form.missing),
    foldCase: form.foldCase,
  };
}

export function missingList(text: string): string[] | undefined {
  return text.trim() === "" ? undefined : text.split(",").map((value) => value.trim());
}

function toConditionForm(condition: Condition): ConditionForm {
  return {
    ...newCondition(condition.column),
    ...condition,
    threshold: "threshold" in condition ? String(condition.threshold) : "",
  };
}

function binFields(bins: Binning): Partial<TableForm> {
  if (bins.kind === "edges") return { edges: bins.edges.join(", ") };
  if (bins.kind === "step") return { start: String(bins.start), stop: String(bins.stop), step: String(bins.step) };
  return bins.kind === "category" ? {} : { binCount: String(bins.bins) };
}

/** The fields that a saved recipe sets. */
export function recipeFields(recipe: Recipe): Partial<TableForm> {
  const shared = { kind: recipe.kind, group: recipe.group ?? "", total: recipe.total ?? false };
  if (recipe.kind === "counts") {
    const { k, n, nIsFailures = false, label = "", edges } = recipe;
    return { ...shared, k, n, nIsFailures, label, labelsAreEdges: edges !== undefined, ...edges };
  }
  const { by, bins, weight = "", weighting = "kish", blank = "", foldCase = false } = recipe;
  return {
    ...shared,
    ...{ by, weight, weighting, blank, foldCase },
    ...binFields(bins),
    binKind: bins.kind,
    success: toConditionForm(recipe.success),
    where: recipe.where.map(toConditionForm),
    missing: recipe.missing?.join(", ") ?? "",
  };
}

/** The columns that the form names, finished or not. */
export function formColumns(form: TableForm): string[] {
  const names =
    form.kind === "counts"
      ? [form.k, form.n, ...(form.labelsAreEdges ? [form.low, form.high] : [form.label])]
      : [form.by, form.weight, form.success.column, ...form.where.map(({ column }) => column)];
  return [...names, form.group].filter((name) => name !== "");
}
