import { YES } from "../data/conditions";
import type { Dataset } from "../data/dataset";
import { checkLimit } from "../data/limits";
import type { Steps } from "../data/steps";
import { InputError } from "../engine";
import { categorise, type Partition } from "./categories";
import { binLabels, computeEdges, findBin } from "./edges";
import { MAX_BINNED_ROWS, MAX_BINS, MAX_GROUPS } from "./limits";
import { median } from "./median";
import type { CatalogueRecipe } from "./recipe";
import { type CountedRow, type CountedTable, TOTAL_LABEL } from "./result";
import { type Sample, selectSample } from "./sample";
import { Tally } from "./tally";

interface Bins extends Partition {
  rows: Int32Array;
  edges?: number[];
}

function gather(numbers: Float64Array, rows: Int32Array): Float64Array {
  const values = new Float64Array(rows.length);
  for (let index = 0; index < rows.length; index++) values[index] = numbers[rows[index]];
  return values;
}

function placeInBins(recipe: CatalogueRecipe, dataset: Dataset, { ledger }: Sample, warnings: Set<string>): Bins {
  const column = dataset.column(recipe.by);
  if (recipe.bins.kind === "category") {
    const rows = ledger.usedRows(warnings);
    return {
      rows,
      ...categorise(column, rows, { limit: MAX_BINS, role: "bins", foldCase: recipe.foldCase, warnings }),
    };
  }
  const x = column.numbers;
  const edges = computeEdges(recipe.bins, () => gather(x, ledger.usedRows(warnings)), warnings);
  ledger.exclude("outside the bins", (row) => x[row] < edges[0] || x[row] > edges[edges.length - 1]);
  const rows = ledger.usedRows(warnings);
  return { rows, edges, labels: binLabels(edges, recipe.bins), places: rows.map((row) => findBin(edges, x[row])) };
}

function readWeights(name: string, dataset: Dataset, rows: Int32Array): Float64Array {
  const weights = gather(dataset.column(name).numbers, rows);
  const negative = weights.findIndex((weight) => weight < 0);
  if (negative >= 0) {
    throw new InputError(
      `The weight ${name} is ${weights[negative]} in ${dataset.describeRow(rows[negative])}. ` +
        "Weights cannot be negative: cut such rows, or list the value as missing.",
    );
  }
  return weights;
}

/** The median of the values in each place, by a counting sort. */
function medians(values: Float64Array, places: Int32Array, tallies: Tally[]): (number | undefined)[] {
  let start = 0;
  const ends = Int32Array.from(tallies, ({ objects }) => (start += objects) - objects);
  const arranged = new Float64Array(values.length);
  for (let index = 0; index < values.length; index++) arranged[ends[places[index]]++] = values[index];
  return tallies.map(({ objects }, place) =>
    objects > 0 ? median(arranged.subarray(ends[place] - objects, ends[place])) : undefined,
  );
}

/** Counts the successes of a catalogue in each bin of each group. */
export function* countCatalogue(recipe: CatalogueRecipe, dataset: Dataset): Steps<CountedTable> {
  const warnings = new Set<string>();
  const sample = yield* selectSample(recipe, dataset, warnings);
  const { rows, edges, labels, places } = placeInBins(recipe, dataset, sample, warnings);
  yield 0;

  const groupColumn = recipe.group ? dataset.column(recipe.group) : undefined;
  const groups =
    groupColumn &&
    categorise(groupColumn, rows, { limit: MAX_GROUPS, role: "groups", foldCase: recipe.foldCase, warnings });
  const groupLabels = groups?.labels ?? [undefined];
  checkLimit(groupLabels.length * labels.length, MAX_BINNED_ROWS, "bins in all groups", "Use fewer of either.");
  const weights = recipe.weight ? readWeights(recipe.weight, dataset, rows) : undefined;
  const weighting = weights && (recipe.weighting ?? "kish");
  const unit = weights?.reduce((a, b) => Math.max(a, b));
  yield 0;

  const tallies = Array.from({ length: groupLabels.length * labels.length }, () => new Tally(unit));
  const totals = groupLabels.map(() => new Tally(unit));
  for (let index = 0; index < rows.length; index++) {
    const group = groups ? groups.places[index] : 0;
    const isSuccess = sample.success[rows[index]] === YES;
    const weight = weights ? weights[index] : 1;
    places[index] += group * labels.length;
    tallies[places[index]].add(isSuccess, weight);
    totals[group].add(isSuccess, weight);
  }
  yield 0;

  const column = dataset.column(recipe.by);
  const middles = edges && medians(gather(column.numbers, rows), places, tallies);
  const counted = groupLabels.flatMap((group, groupIndex) => {
    const series = labels.map((label, bin): CountedRow => {
      const place = groupIndex * labels.length + bin;
      const extent = edges && { low: edges[bin], high: edges[bin + 1], median: middles?.[place] };
      return { label, group, ...extent, ...tallies[place].counts(weighting) };
    });
    if (recipe.total)
      series.push({ label: TOTAL_LABEL, group, isTotal: true, ...totals[groupIndex].counts(weighting) });
    return series;
  });
  return {
    labelTitle: column.name,
    groupTitle: groupColumn?.name,
    rows: counted,
    accounting: sample.ledger.accounting(),
    warnings: [...warnings],
  };
}
