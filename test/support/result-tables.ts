import { Dataset } from "../../src/data";
import { tabulate } from "../../src/tables";

/** A table from rows of [label, k, n, group]. */
export function countsTable(rows, settings = {}) {
  const recipe = { version: 1, kind: "counts", label: "class", k: "k", n: "n", level: "1sigma", methods: ["bayes"] };
  return tabulate({ ...recipe, ...settings }, Dataset.fromRows(["class", "k", "n", "sample"], rows));
}

/** z, barred, weight. The bins hold 2 of 4, 0 of 2, nothing and 3 of 3; one galaxy is outside them. */
const GALAXIES = [
  [0.1, "yes", 1],
  [0.2, "yes", 3],
  [0.4, "no", 1],
  [0.9, "no", 1],
  [1.2, "no", 2],
  [1.4, "no", 2],
  [3.2, "yes", 1],
  [3.5, "yes", 1],
  [4, "yes", 2],
  [7, "no", 1],
];

export function binnedTable(settings = {}) {
  const recipe = {
    ...{ version: 1, kind: "catalogue", by: "z", where: [], level: "1sigma", methods: ["bayes"] },
    bins: { kind: "edges", edges: [0, 1, 2, 3, 4] },
    success: { column: "barred", test: "yes" },
  };
  return tabulate({ ...recipe, ...settings }, Dataset.fromRows(["z", "barred", "v_max"], GALAXIES));
}
