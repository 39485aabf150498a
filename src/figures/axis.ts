export type Extent = [low: number, high: number];

export interface Tick {
  value: number;
  /** May hold line breaks. */
  text: string;
}

export interface Axis {
  title: string;
  domain: Extent;
  isLog?: boolean;
  /** The ticks that fit, given the most there is room for and whether their labels would stand clear of each other. */
  ticks(most: number, fits: (ticks: Tick[]) => boolean): { major: Tick[]; minor: number[] };
}

export function extentOf(values: Iterable<number>): Extent {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) [low, high] = [Math.min(low, value), Math.max(high, value)];
  return [low, high];
}

/** How far along the axis a value lies, from 0 to 1. */
export function shareOf({ domain: [low, high], isLog }: Axis, value: number): number {
  return isLog ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
}

/** The value a share of the axis's length further on. */
export function movedBy(
  { domain: [low, high], isLog }: Pick<Axis, "domain" | "isLog">,
  value: number,
  share: number,
): number {
  return isLog ? value * (high / low) ** share : value + share * (high - low);
}

/** The extent with a margin at each end, and some length even if it is a single value. */
export function padded([low, high]: Extent, share: number, isLog = false): Extent {
  const reach = Math.abs(low) / 2 || 1;
  const domain: Extent = high > low ? [low, high] : isLog ? [low / 2, low * 2] : [low - reach, low + reach];
  return [movedBy({ domain, isLog }, domain[0], -share), movedBy({ domain, isLog }, domain[1], share)];
}

function scientific(value: number): string {
  if (value === 0) return "0";
  const [mantissa, exponent] = Number(value.toPrecision(13)).toExponential().split(/e\+?/);
  const power = exponent.replace(/./g, (figure) => (figure === "-" ? "⁻" : "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(figure)]));
  return `${mantissa === "1" ? "" : `${mantissa}×`}10${power}`;
}

function multiples([low, high]: Extent, step: number): number[] {
  const first = Math.ceil(low / step - 1e-9);
  return Array.from({ length: Math.floor(high / step + 1e-9) - first + 1 }, (_, index) => (first + index) * step);
}

function linearTicks(
  domain: Extent,
  smallestStep: number,
  ...[most, fits]: Parameters<Axis["ticks"]>
): ReturnType<Axis["ticks"]> {
  const size = Math.max(...domain.map(Math.abs));
  const least = Math.max(smallestStep, (domain[1] - domain[0]) / most);
  const power = Math.floor(Math.log10(least));
  const choices = [1, 2, 5, 10, 20, 50].filter((factor) => factor * 10 ** power >= least * (1 - 1e-9));
  const candidates = choices.map((factor) => {
    const step = factor * 10 ** power;
    const decimals = Math.max(0, -power - (factor >= 10 ? 1 : 0));
    const label = (value: number): string => (size >= 1e5 || size < 1e-3 ? scientific(value) : value.toFixed(decimals));
    const minorStep = step / (factor === 2 || factor === 20 ? 4 : 5);
    return {
      major: multiples(domain, step).map((value) => ({ value, text: label(value).replace("-", "−") })),
      minor: multiples(domain, Math.max(smallestStep, minorStep)),
    };
  });
  return candidates.find(({ major }) => fits(major)) ?? candidates[0];
}

/** `smallestStep` is 1 for an axis of whole numbers. */
export function linearAxis(title: string, domain: Extent, smallestStep = 0): Axis {
  return { title, domain, ticks: (most, fits) => linearTicks(domain, smallestStep, most, fits) };
}

export function logAxis(title: string, domain: Extent): Axis {
  const [low, high] = domain;
  const [first, last] = [Math.floor(Math.log10(low)), Math.ceil(Math.log10(high))];
  const at = (factors: number[], decadesApart = 1): number[] =>
    multiples([first, last], decadesApart)
      .flatMap((power) => factors.map((factor) => Number(`${factor}e${power}`)))
      .filter((value) => value >= low && value <= high);
  const label = (value: number): Tick => ({
    value,
    text: low < 1e-4 || high > 1e5 ? scientific(value) : String(value),
  });
  const ticks: Axis["ticks"] = (most, fits) => {
    if (at([1, 2, 5]).length < 3) return linearTicks(domain, 0, most, fits);
    const decades = [1, 2, 3, 5, 10, 20, 50, 100, 200].map((apart) => at([1], apart));
    const candidates = [...(at([1]).length < 3 ? [at([1, 2, 5])] : []), ...decades].map((values) => values.map(label));
    const major = candidates.find((candidate) => candidate.length <= most + 2 && fits(candidate)) ?? [];
    return { major, minor: last - first <= 8 ? at([1, 2, 3, 4, 5, 6, 7, 8, 9]) : at([1]) };
  };
  return { title, domain, isLog: true, ticks };
}

/** Names at 0, 1, 2…, thinned out where they would collide. A vertical one reads downwards. */
export function nameAxis(title: string, names: string[], isVertical: boolean): Axis {
  const ticks: Axis["ticks"] = (_, fits) => {
    for (let stride = Math.ceil(names.length / 100); ; stride++) {
      const major = names.map((text, value) => ({ value, text })).filter(({ value }) => value % stride === 0);
      if (major.length <= 1 || fits(major)) return { major, minor: [] };
    }
  };
  return { title, domain: isVertical ? [names.length - 0.5, -0.5] : [-0.5, names.length - 0.5], ticks };
}

/** An axis without ticks or title. */
export function bareAxis(domain: Extent): Axis {
  return { title: "", domain, ticks: () => ({ major: [], minor: [] }) };
}
