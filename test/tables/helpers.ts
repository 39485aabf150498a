import { Dataset, parseCondition } from "../../src/data";
import { parseBinning, tabulate } from "../../src/tables";

/** A dataset from `{ name: cells }`. */
export function datasetOf(columns) {
  const cells = Object.values<unknown[]>(columns);
  return Dataset.fromRows(
    Object.keys(columns),
    cells[0].map((_, row) => cells.map((column) => column[row])),
  );
}

const SETTINGS = { version: 1, level: "1sigma", methods: ["bayes"] };

/** Bins the column x, with conditions and bins spelt as on the command line. */
export function bin(columns, { bins = "0,100", success = "s", where = [], ...rest } = {}) {
  const recipe = {
    ...SETTINGS,
    kind: "catalogue",
    by: "x",
    bins: parseBinning(bins),
    success: parseCondition(success),
    where: where.map((text) => parseCondition(text)),
    ...rest,
  };
  const length = Object.values<unknown[]>(columns)[0].length;
  return tabulate(recipe, datasetOf({ x: Array(length).fill(1), s: Array(length).fill(1), ...columns }));
}

export function counts(columns, rest = {}) {
  return tabulate({ ...SETTINGS, kind: "counts", k: "k", n: "n", ...rest }, datasetOf(columns));
}

export const fractions = (table) => table.rows.map(({ k, n }) => `${k}/${n}`);
export const edgesOf = ({ rows }) => [rows[0].low, ...rows.map(({ high }) => high)];
