// Strokes, circles and letters as the polygons that a bitmap is painted with.
import type { Point } from "../figure";

const CURVE_STEPS = 6;
/** Two pieces whose ends lie this far apart, against their length, leave no visible gap where they meet. */
const STRAIGHT = 0.985;

const between = ([x, y]: Point, [toX, toY]: Point, share: number): Point => [
  x + share * (toX - x),
  y + share * (toY - y),
];
const distance = ([x, y]: Point, [toX, toY]: Point): number => Math.hypot(toX - x, toY - y);

/** Clockwise on the page, like the outline of a stroke. */
export function circleOutline([x, y]: Point, radius: number, steps = 24): Point[] {
  return Array.from({ length: steps }, (_, step) => {
    const angle = (2 * Math.PI * step) / steps;
    return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
  });
}

/** The strokes of a dashed line. The pattern has an even count of lengths. */
export function dashes(line: Point[], pattern: number[]): Point[][] {
  const pieces: Point[][] = [[line[0]]];
  let left = pattern[0];
  line.slice(1).forEach((end, index) => {
    let start = line[index];
    while (distance(start, end) > left) {
      start = between(start, end, left / distance(start, end));
      pieces[pieces.length - 1].push(start);
      left = pattern[pieces.length % pattern.length];
      pieces.push([start]);
    }
    left -= distance(start, end);
    pieces[pieces.length - 1].push(end);
  });
  return pieces.filter((_, index) => index % 2 === 0);
}

/** With square ends and round joins. A line that comes back to its start is joined there too. */
export function strokeOutline(line: Point[], width: number): Point[][] {
  const isClosed = distance(line[0], line[line.length - 1]) === 0;
  return line.slice(1).flatMap((end, index) => {
    const start = line[index];
    const scale = width / 2 / distance(start, end);
    if (!Number.isFinite(scale)) return [];
    const beside = ([x, y]: Point, side: number): Point => [
      x + side * scale * (end[1] - start[1]),
      y - side * scale * (end[0] - start[0]),
    ];
    const body = [beside(start, 1), beside(end, 1), beside(end, -1), beside(start, -1)];
    const before = line[index - 1] ?? (isClosed ? line[line.length - 2] : undefined);
    const isCorner = before && distance(before, end) < STRAIGHT * (distance(before, start) + distance(start, end));
    return isCorner ? [body, circleOutline(start, width / 2, 8)] : [body];
  });
}

/** De Casteljau's construction. */
function pointOnCurve(controls: Point[], share: number): Point {
  if (controls.length === 1) return controls[0];
  return pointOnCurve(
    controls.slice(1).map((next, index) => between(controls[index], next, share)),
    share,
  );
}

/** The contours of a glyph, from its drawing commands. */
export function glyphOutline(commands: readonly { command: string; args: readonly number[] }[]): Point[][] {
  const contours: Point[][] = [];
  for (const { command, args } of commands) {
    const points = Array.from({ length: args.length / 2 }, (_, at): Point => [args[2 * at], args[2 * at + 1]]);
    if (command === "moveTo") contours.push([]);
    const contour = contours[contours.length - 1];
    if (points.length <= 1) {
      contour.push(...points);
      continue;
    }
    const controls = [contour[contour.length - 1], ...points];
    for (let step = 1; step <= CURVE_STEPS; step++) contour.push(pointOnCurve(controls, step / CURVE_STEPS));
  }
  return contours;
}
