// Remakes the pictures of docs/methods.md: npx tsx scripts/method-pictures.ts
import { writeFileSync } from "node:fs";
import path from "node:path";
import { parseLevel, parseMethod, runToEnd } from "../src/engine";
import type { Figure } from "../src/figures/figure";
import { coverageMapFigure, meanWidthFigure } from "../src/figures/paper-figures";
import { coverageMapSteps, meanWidthNumbers } from "../src/figures/paper-numbers";
import { figurePicture } from "../src/figures/render";

const IMAGES = path.join(__dirname, "../docs/images");
const WIDTH = 420;

export async function makeMethodPictures(): Promise<void> {
  const level = parseLevel();
  const methods = ["bayes", "wald", "clopper-pearson"].map((id) => parseMethod(id));
  const figures: Record<string, Figure> = { "mean-width": meanWidthFigure(meanWidthNumbers(10, level, methods)) };
  for (const method of methods) {
    figures[`coverage-${method.id}`] = coverageMapFigure(runToEnd(coverageMapSteps(50, level, method)));
  }
  for (const [name, figure] of Object.entries(figures)) {
    writeFileSync(path.join(IMAGES, `${name}.png`), await figurePicture(figure, { width: WIDTH }));
  }
}

if (require.main === module) void makeMethodPictures();
