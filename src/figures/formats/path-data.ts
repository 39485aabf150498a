import type { Shapes } from "../draw/drawing";

/** A hundredth of a point is finer than any printer. */
export const rounded = (value: number): number => Math.round(value * 100) / 100;

/** The lines and circles in the notation of SVG's paths, which PDFKit reads too. */
export function pathData({ lines, circles, isClosed }: Shapes): string {
  const straight = lines.map((line) => `M${line.map((point) => point.map(rounded)).join("L")}${isClosed ? "Z" : ""}`);
  const radius = rounded(circles?.radius ?? 0);
  const half = (way: number): string => `a${radius},${radius} 0 0 1 ${2 * way * radius},0`;
  const round = circles?.centres.map(([x, y]) => `M${rounded(x - radius)},${rounded(y)}${half(1)}${half(-1)}Z`);
  return [...straight, ...(round ?? [])].join("");
}
