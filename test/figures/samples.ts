import { parseLevel, parseMethod, runToEnd } from "../../src/engine";
import { fractionFigure } from "../../src/figures/fraction-figure";
import { coverageMapFigure, normalApproximationFigure } from "../../src/figures/paper-figures";
import { coverageMapSteps, normalApproximationNumbers } from "../../src/figures/paper-numbers";
import { posteriorFigure } from "../../src/figures/posterior-plot";
import { showFigure } from "../../src/figures/render";
import { binnedTable, countsTable } from "../support/result-tables";
import { surveyTable, TWO_AXES, TWO_SERIES } from "./survey";

/** One figure of each make. This module runs both in Node and in the browser. */
export function sampleFigures() {
  const [level, methods] = [parseLevel(0.95), ["bayes", "wald", "clopper-pearson"].map(parseMethod)];
  const names = ["<i>Ultra-diffuse</i> galaxies & WAVES MMT dwarfs", "Brightest cluster galaxies", "E"];
  const titles = {
    xTitle: String.raw`$\log(M_\star/M_\odot)$, $\sqrt{\bar x^2}\neq\left(\frac{a'}{\mathcal M}\right)\,\AA \lesssim 10^{-3}$`,
    yTitle: String.raw`Géron's $f_{\rm bar}$`,
  };
  const overlays = [
    { kind: "counts", name: "Other", x: [9.2, 10.2], k: [1, 2], n: [10, 30] },
    { kind: "band", name: "Model", x: [8, 12], y: [0.1, 0.3], lower: [0.05, 0.2], upper: [0.15, 0.4] },
  ];
  return [
    fractionFigure(binnedTable({ methods: ["bayes", "wilson"] }), { limitArrows: true }),
    fractionFigure(
      countsTable([
        [1e8, 1, 1e6],
        [1e12, 0, 10],
      ]),
      { logX: true, logY: true },
    ),
    fractionFigure(
      countsTable(
        names.map((name) => [name, 1, 4, name]),
        { group: "sample" },
      ),
      { showN: true },
    ),
    posteriorFigure({ k: 0, n: 9, level, methods }),
    normalApproximationFigure(normalApproximationNumbers(6)),
    coverageMapFigure(runToEnd(coverageMapSteps(10, level, methods[0]))),
    fractionFigure(surveyTable({ fits: ["linear"], crossings: [0.5] }), { ...titles, overlays, showN: true }),
    fractionFigure(surveyTable({ ...TWO_SERIES, ...TWO_AXES }), { showN: true }),
    fractionFigure(surveyTable({ ...TWO_SERIES, bins: { kind: "edges", edges: ["-inf", 9.5, 10, 10.5, "inf"] } }), {
      looks: ["band", "points"],
    }),
    fractionFigure(surveyTable({ ...TWO_SERIES, by: undefined, bins: undefined }), { showN: true }),
  ];
}

export function drawSamples(width, height) {
  return Promise.all(sampleFigures().map((figure) => showFigure(figure, { width, height, theme: "light" })));
}
