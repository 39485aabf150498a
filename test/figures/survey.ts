import { Dataset } from "../../src/data";
import { tabulate } from "../../src/tables";

/**
 * Masses of 9.01, 9.03 … 10.99, which fill four bins with 25 each. The first 0, 10, 15 and 25 of them are barred,
 * and every fifth has a ring. The first two of each bin are in a cluster, at a density of 3; the rest are at 1.
 */
const GALAXIES = Array.from({ length: 100 }, (_, index) => {
  const [bin, place] = [Math.floor(index / 25), index % 25];
  return [9.01 + index / 50, place < [0, 10, 15, 25][bin], index % 5 === 0, place < 2 ? 3 : 1];
});

export const TWO_SERIES = {
  series: [{ name: "bars" }, { name: "$f_{\\rm ring}$", success: { column: "ring", test: "yes" } }],
};
export const TWO_AXES = { by2: "density", bins2: { kind: "edges", edges: [0, 2, 4] } };

export function surveyTable(settings = {}) {
  const recipe = {
    ...{ version: 2, kind: "catalogue", by: "mass", where: [], level: "1sigma", methods: ["wilson"] },
    bins: { kind: "step", start: 9, stop: 11, step: 0.5 },
    success: { column: "bar", test: "yes" },
  };
  return tabulate({ ...recipe, ...settings }, Dataset.fromRows(["mass", "bar", "ring", "density"], GALAXIES));
}
