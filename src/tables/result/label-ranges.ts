import type { CountedRow } from "./result";

const NUMBER = String.raw`([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)`;
const BETWEEN = new RegExp(`^${NUMBER} ?(?:[-–—]|to) ?${NUMBER}$`, "i");
const BEYOND = new RegExp(`^([<≤>≥])=? ?${NUMBER}$`, "i");

function rangeOf(label: string): [low: number, high: number] | undefined {
  const text = label.trim().replaceAll("−", "-");
  const [, low, high] = BETWEEN.exec(text) ?? [];
  if (Number(low) < Number(high)) return [Number(low), Number(high)];
  const [, sign, edge] = BEYOND.exec(text) ?? [];
  if (!sign) return undefined;
  return "<≤".includes(sign) ? [-Infinity, Number(edge)] : [Number(edge), Infinity];
}

/** A tally sheet often has no columns of edges, but labels such as 0.2–0.4 and >1. If all are such, they are its bins. */
export function withLabelRanges<Row extends CountedRow>(rows: Row[]): Row[] {
  if (rows.some(({ low }) => low !== undefined)) return rows;
  const ranges = rows.map(({ label }) => rangeOf(label));
  if (!ranges.every((range) => range !== undefined)) return rows;
  // Open ends alone, as in "<10" and ">10", give the axis no scale.
  if (!ranges.some(([low, high]) => Number.isFinite(high - low))) return rows;
  return rows.map((row, index) => ({ ...row, low: ranges[index][0], high: ranges[index][1] }));
}
