import type { TrendPoint } from "../engine/compare";
import { Fault } from "./fault";
import { cellsOf, checkParallel, isBlankCell, isBlankOrZero, numberIn, refuseZeroFilledColumn } from "./operands";

function numberAt(name: string, cell: unknown, index: number): number {
  const value = numberIn(name, cell);
  if (value instanceof Fault) throw new Fault(value.code, `Point ${index + 1}: ${value.message}`);
  return value;
}

/** Empty bins and blank rows say nothing about a trend, and count as n = 0. Any other gap is refused. */
export function readTrendPoints(x: unknown, k: unknown, n: unknown): TrendPoint[] {
  const [xs, ks, ns] = [cellsOf("x", x), cellsOf("k", k), cellsOf("n", n)];
  const isShared = ns.length === 1;
  checkParallel(isShared ? { x, k } : { x, k, n });
  if (isShared) refuseZeroFilledColumn(x);
  const empty = { x: 0, k: 0, n: 0 };
  return xs.map((position, index) => {
    const successes = typeof ks[index] === "boolean" ? Number(ks[index]) : ks[index];
    const isEmpty = isShared
      ? isBlankCell(position) && isBlankCell(successes)
      : isBlankOrZero(ns[index]) && isBlankOrZero(successes);
    if (isEmpty) return empty;
    return {
      x: numberAt("x", position, index),
      k: numberAt("k", successes, index),
      n: numberAt("n", ns[isShared ? 0 : index], index),
    };
  });
}
