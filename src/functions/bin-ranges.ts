import type { Cell } from "../data";
import { binArrays, type ResultTable } from "../tables";
import { errorCodeOf, orThrow } from "./fault";
import { KEYWORDS, readMethod } from "./keywords";
import {
  budgetForObjects,
  cellsOf,
  checkParallel,
  levels,
  numberIn,
  refuseZeroFilledColumn,
  shown,
  single,
} from "./operands";

type BinnedArguments = Record<"x" | "success" | "bins" | "c" | "method" | "weights" | "weighting", unknown>;

/** As in any catalogue, an error cell is a missing value. */
function catalogueCells(name: string, argument: unknown): Cell[] {
  return cellsOf(name, argument).map((cell) => {
    if (typeof cell !== "object" || cell === null) return (cell ?? null) as Cell;
    const error = errorCodeOf(cell);
    return error ? { error } : shown(cell);
  });
}

export function binRanges({ x, success, bins, c, method, weights, weighting }: BinnedArguments): ResultTable {
  refuseZeroFilledColumn(x);
  checkParallel(weights == null ? { x, success } : { x, success, weights });
  const budget = budgetForObjects(x);
  return binArrays({
    x: catalogueCells("x", x),
    success: catalogueCells("success", success),
    weights: weights == null ? undefined : catalogueCells("weights", weights),
    bins: cellsOf("bins", bins).map((cell) => orThrow(numberIn("bins", cell))),
    weighting: KEYWORDS.WeightRule.read(weighting),
    level: single(levels(c)),
    method: readMethod(method),
    budget,
  });
}
