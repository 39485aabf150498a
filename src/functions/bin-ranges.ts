import type { Steps, WorkBudget } from "../engine";
import { binArraysInSteps, type BinnedArrays } from "../tables";
import { orThrow } from "./fault";
import { KEYWORDS, readMethod } from "./keywords";
import { catalogueCells, cellsOf, chargeForObjects, checkParallel, levels, numberIn, single } from "./operands";
import { refuseZeroFilledColumn, suspiciousZeros } from "./zeros";

type BinnedArguments = Record<"x" | "success" | "bins" | "c" | "method" | "weights" | "weighting", unknown>;

export function* binRanges(ranges: BinnedArguments, budget: WorkBudget): Steps<BinnedArrays> {
  const { x, success, bins, c, method, weights, weighting } = ranges;
  refuseZeroFilledColumn(x);
  checkParallel(weights == null ? { x, success } : { x, success, weights });
  chargeForObjects(x, budget);
  yield 0;
  const objects = { x: catalogueCells("x", x), success: catalogueCells("success", success) };
  const table = yield* binArraysInSteps({
    ...objects,
    weights: weights == null ? undefined : catalogueCells("weights", weights),
    bins: cellsOf("bins", bins).map((cell) => orThrow(numberIn("bins", cell))),
    // Left out, it is Kish's too, but with a warning where that is too large.
    weighting: KEYWORDS.WeightRule.readIfGiven(weighting),
    level: single(levels(c)),
    method: readMethod(method),
    budget,
  });
  return { ...table, warnings: [...suspiciousZeros({ x: objects.x }, objects.success), ...table.warnings] };
}
