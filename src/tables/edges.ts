import { checkLimit } from "../data/limits";
import { InputError } from "../engine";
import { MAX_BINS } from "./limits";
import type { Binning } from "./recipe";

export type NumericBinning = Exclude<Binning, { kind: "category" }>;

/** Rounding at this many digits removes arithmetic noise, so that an edge is the decimal a person would type. */
const EDGE_DIGITS = 14;

/** Rounds at a decimal place set by `scale`, since an edge near 0 carries the noise of the larger ends. */
function tidy(value: number, scale: number): number {
  const digits = EDGE_DIGITS - (Math.floor(Math.log10(scale)) - Math.floor(Math.log10(Math.abs(value))));
  return digits < 1 ? 0 : Number(value.toPrecision(Math.min(digits, EDGE_DIGITS)));
}

function checkBinCount(bins: number): void {
  if (!Number.isInteger(bins) || bins < 1) {
    throw new InputError(`The number of bins is ${bins}. Give a whole number of 1 or more, or at least two edges.`);
  }
  checkLimit(bins, MAX_BINS, "bins", "Use fewer, wider bins.");
}

function checkEdges(edges: readonly number[]): void {
  if (edges.length < 2) throw new InputError("Bins need at least two edges.");
  checkBinCount(edges.length - 1);
  edges.forEach((edge, index) => {
    if (!Number.isFinite(edge)) throw new InputError(`The bin edge ${edge} is not a finite number.`);
    if (index > 0 && edge <= edges[index - 1]) {
      throw new InputError(`Bin edges must rise, but ${edge} follows ${edges[index - 1]}.`);
    }
  });
}

function spread(first: number, last: number, bins: number, inner: (index: number) => number): number[] {
  checkBinCount(bins);
  return [first, ...Array.from({ length: bins - 1 }, (_, index) => inner(index + 1)), last];
}

function steppedEdges(start: number, stop: number, step: number, warnings: Set<string>): number[] {
  if (!(step > 0)) throw new InputError(`The step of the bins is ${step}. It must be above 0.`);
  if (!(stop > start)) throw new InputError(`The bins stop at ${stop}, which must lie above their start, ${start}.`);
  const scale = Math.max(Math.abs(start), Math.abs(stop));
  const edge = (index: number): number => tidy(start + index * step, scale);
  const nearest = Math.max(1, Math.round((stop - start) / step));
  if (edge(nearest) === tidy(stop, scale)) return spread(start, stop, nearest, edge);
  warnings.add(`Steps of ${step} from ${start} do not land on ${stop}, so the last bin is narrower.`);
  return spread(start, stop, Math.ceil((stop - start) / step), edge);
}

/** The decimal with the fewest digits that lies strictly between two values. */
function shortestBetween(below: number, above: number): number {
  if (below < 0 && above > 0) return 0;
  const middle = below / 2 + above / 2;
  for (let digits = 1; digits <= 17; digits++) {
    const candidate = Number(middle.toPrecision(digits));
    if (candidate > below && candidate < above) return candidate;
  }
  return above;
}

/** Each cut goes in the gap between distinct values that comes nearest to an equal share of the rows still to place. */
function equalCountEdges(sorted: Float64Array, bins: number, warnings: Set<string>): number[] {
  checkBinCount(bins);
  const edges = [sorted[0]];
  let start = 0;
  for (let left = Math.min(bins, sorted.length); left > 1; left--) {
    const target = start + (sorted.length - start) / left;
    const tied = sorted[Math.floor(target)];
    let before = Math.floor(target);
    let after = before;
    while (before > start && sorted[before - 1] === tied) before--;
    while (after < sorted.length && sorted[after] === tied) after++;
    const cuts = [before, after].filter((cut) => cut > start && cut < sorted.length);
    if (cuts.length === 0) break;
    start = cuts.sort((a, b) => Math.abs(a - target) - Math.abs(b - target))[0];
    edges.push(shortestBetween(sorted[start - 1], sorted[start]));
  }
  if (edges.length < bins) warnings.add(`Equal values are never split, which leaves ${edges.length} of ${bins} bins.`);
  return [...edges, sorted[sorted.length - 1]];
}

function edgesFromData(
  kind: "width" | "log" | "count",
  bins: number,
  x: Float64Array,
  warnings: Set<string>,
): number[] {
  const values = kind === "log" ? x.filter((value) => value > 0) : x;
  if (values.length === 0) throw new InputError("Logarithmic bins need values above 0, and there are none.");
  if (values.length < x.length) warnings.add("Values of 0 or less lie outside logarithmic bins.");
  const least = values.reduce((a, b) => Math.min(a, b));
  const most = values.reduce((a, b) => Math.max(a, b));
  if (least === most) throw new InputError(`Every value to be binned is ${least}. Type the edges, or use categories.`);
  if (kind === "count") return equalCountEdges(values.slice().sort(), bins, warnings);
  if (kind === "width") {
    const scale = Math.max(Math.abs(least), Math.abs(most));
    return spread(least, most, bins, (index) => tidy(least + ((most - least) * index) / bins, scale));
  }
  const [low, high] = [Math.log10(least), Math.log10(most)];
  // The power magnifies the rounding of its exponent, which costs two more digits.
  return spread(least, most, bins, (i) =>
    Number((10 ** (low + ((high - low) * i) / bins)).toPrecision(EDGE_DIGITS - 2)),
  );
}

/** Rising edges. `x` gives the values that are left after the cuts, where the edges depend on them. */
export function computeEdges(binning: NumericBinning, x: () => Float64Array, warnings: Set<string>): number[] {
  const edges =
    binning.kind === "edges"
      ? binning.edges
      : binning.kind === "step"
        ? steppedEdges(binning.start, binning.stop, binning.step, warnings)
        : edgesFromData(binning.kind, binning.bins, x(), warnings);
  checkEdges(edges);
  return edges;
}

/** Bins are [low, high), the last one closed. -1 is outside. */
export function findBin(edges: readonly number[], value: number): number {
  let low = 0;
  let high = edges.length - 1;
  if (!(value >= edges[low] && value <= edges[high])) return -1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (value >= edges[middle]) low = middle;
    else high = middle;
  }
  return low;
}

/** "0.5–1", or "-5 to 0" where a dash would be misread. */
export function binLabel(low: number, high: number): string {
  const dash = `${low}${high}`.includes("-") ? " to " : "–";
  return `${low}${dash}${high}`;
}

/** Labels of typed edges are exact. Those of computed edges are cut to about a hundredth of the bins beside them. */
export function binLabels(edges: readonly number[], binning: NumericBinning): string[] {
  const shown = edges.map((edge, index) => {
    if (binning.kind === "edges" || binning.kind === "step" || String(edge).length <= 7) return edge;
    const width = Math.min(edge - (edges[index - 1] ?? -Infinity), (edges[index + 1] ?? Infinity) - edge);
    const digits = 3 + Math.max(0, Math.ceil(Math.log10(Math.abs(edge) / width)));
    return Number(edge.toPrecision(Math.min(digits, 17)));
  });
  return shown.slice(1).map((high, index) => binLabel(shown[index], high));
}
