import { findRoot } from "../special/roots";

/** Where a rising function crosses 0 or comes within `noise` of it; the nearer end if rounding hides the crossing. */
export function risingRoot(rising: (x: number) => number, low: number, high: number, noise = 0): number {
  if (!(low < high)) return low;
  const guarded = (x: number): number => {
    const value = rising(x);
    return Math.abs(value) <= noise || (x === low && value > 0) || (x === high && value < 0) ? 0 : value;
  };
  return findRoot(guarded, low, high);
}
