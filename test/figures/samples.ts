import { runToEnd } from "../../src/data";
import { parseLevel, parseMethod } from "../../src/engine";
import { drawFractions } from "../../src/figures/fraction-plot";
import { drawCoverageMap, drawNormalApproximation } from "../../src/figures/paper-figures";
import { coverageMapSteps, normalApproximationNumbers } from "../../src/figures/paper-numbers";
import { drawPosterior } from "../../src/figures/posterior-plot";
import { binnedTable, countsTable } from "../support/result-tables";

/** One figure of each make. This module runs both in Node and in the browser. */
export function drawSamples(document, width) {
  const options = { width, theme: "light", document };
  const [level, methods] = [parseLevel(0.95), ["bayes", "wald", "clopper-pearson"].map(parseMethod)];
  const names = ["<i>Ultra-diffuse</i> galaxies & WAVES MMT dwarfs", "Brightest cluster galaxies", "E"];
  return [
    drawFractions(binnedTable({ methods: ["bayes", "wilson"] }), options),
    drawFractions(
      countsTable([
        [1e8, 1, 1e6],
        [1e12, 0, 10],
      ]),
      { ...options, logX: true, logY: true },
    ),
    drawFractions(
      countsTable(
        names.map((name) => [name, 1, 4, name]),
        { group: "sample" },
      ),
      options,
    ),
    drawPosterior({ k: 0, n: 9, level, methods }, options),
    drawNormalApproximation(normalApproximationNumbers(6), options),
    drawCoverageMap(runToEnd(coverageMapSteps(10, level, methods[0])), options),
  ];
}
