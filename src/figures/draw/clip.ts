// Shapes are cut to the frame here, so that no format has to clip, and the legend sees only what is visible.
import type { Point } from "../figure";
import type { Box } from "./drawing";

/** How far inside each of the box's four edges a point lies. */
function depths({ left, top, width, height }: Box): ((point: Point) => number)[] {
  return [([x]) => x - left, ([x]) => left + width - x, ([, y]) => y - top, ([, y]) => top + height - y];
}

function crossing(from: Point, to: Point, depth: (point: Point) => number): Point {
  const share = depth(from) / (depth(from) - depth(to));
  return [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])];
}

/** The pieces of a line that lie in the box. */
export function clipLine(line: Point[], box: Box): Point[][] {
  return depths(box).reduce(
    (lines, depth) =>
      lines.flatMap((points) => {
        const pieces: Point[][] = [[]];
        points.forEach((point, index) => {
          const isInside = depth(point) >= 0;
          if (index > 0 && isInside !== depth(points[index - 1]) >= 0) {
            if (isInside) pieces.push([]);
            pieces[pieces.length - 1].push(crossing(points[index - 1], point, depth));
          }
          if (isInside) pieces[pieces.length - 1].push(point);
        });
        return pieces.filter(({ length }) => length > 1);
      }),
    [line],
  );
}

/** Sutherland and Hodgman's method. The result is empty if nothing is inside. */
export function clipPolygon(polygon: Point[], box: Box): Point[] {
  return depths(box).reduce(
    (points, depth) =>
      points.flatMap((point, index) => {
        const previous = points.at(index - 1) as Point;
        const isInside = depth(point) >= 0;
        return [
          ...(isInside === depth(previous) >= 0 ? [] : [crossing(previous, point, depth)]),
          ...(isInside ? [point] : []),
        ];
      }),
    polygon,
  );
}
