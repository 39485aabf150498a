// Numbers that stand in for a missing value: those known by their spelling, and those that only their place betrays.

const NINES = /^(-9+(\.9+)?|99+(\.9+)?|9\.99+)$/;
const HUGE_NINES = /^-?9\.99+e/;
/** Single precision keeps seven digits, so these are compared in seven. */
const KNOWN_NULLS = new Set(
  [
    ...[-32768, 32767, -2147483648, 2147483647, -(2 ** 63)], // the ends of 16-, 32- and 64-bit integers
    -9.999995e8, // the WFCAM and VISTA archives
    ...[1e20, 1e30, 1e99, 3.4028235e38].flatMap((size) => [size, -size]), // numpy's fill, pipelines, the largest float
  ].map((value) => Number(value.toPrecision(7))),
);
const KNOWN_SIZES = [...KNOWN_NULLS].map(Math.abs);
/** More distinct values than this tell no more about whether a column is a measurement. */
const ENOUGH_VALUES = 20;
const FEWEST_VALUES = 5;
/** A column may use two placeholders at one end, such as -1 and 0. */
const KEPT_EXTREMES = 3;

/** Whether a number is spelt like a null value, also as single precision spoils it: -99.99 becomes -99.98999786. */
export function looksLikeSentinel(value: number): boolean {
  const size = Math.abs(value);
  if (size < 9) return false;
  // These spare most values the conversion to text.
  if (size < 9000) {
    const rest = size - (size < 99 ? 9 : size < 999 ? 99 : 999);
    if (rest > 0.001 && (rest < 0.899 || rest >= 1)) return false;
  }
  const startsWithNine = size / 10 ** Math.floor(Math.log10(size)) >= 9;
  if (!startsWithNine && !KNOWN_SIZES.some((known) => Math.abs(size - known) < 1e-6 * known)) return false;
  const single = Number(value.toPrecision(7));
  if (NINES.test(String(value)) || NINES.test(String(single)) || KNOWN_NULLS.has(single)) return true;
  return size >= 1e6 && HUGE_NINES.test(single.toExponential());
}

/** The few lowest distinct values met, in order, and how often each. */
class Lowest {
  readonly values: number[] = [];
  readonly counts: number[] = [];
  private bound = Infinity;

  add(value: number): void {
    if (value > this.bound) return;
    const { values, counts } = this;
    let at = 0;
    while (values[at] < value) at++;
    if (values[at] === value) return void counts[at]++;
    values.splice(at, 0, value);
    counts.splice(at, 0, 1);
    if (values.length <= KEPT_EXTREMES) return;
    values.length = counts.length = KEPT_EXTREMES;
    this.bound = values[KEPT_EXTREMES - 1];
  }
}

/** Where the ordinary values of a column lie. */
export class Spread {
  private readonly lowest = new Lowest();
  /** Held with their signs turned. */
  private readonly highest = new Lowest();
  private readonly distinct = new Set<number>();
  private hasFractions = false;

  add(value: number): void {
    this.lowest.add(value);
    this.highest.add(-value);
    if (this.distinct.size < ENOUGH_VALUES) this.distinct.add(value);
    this.hasFractions ||= !Number.isInteger(value);
  }

  get least(): number {
    return this.lowest.values[0] ?? Infinity;
  }

  get most(): number {
    return -(this.highest.values[0] ?? Infinity);
  }

  /** How far a value lies outside the others; negative among them. */
  gapTo(value: number): number {
    return Math.max(this.least - value, value - this.most);
  }

  /** The repeated values at either end that stand apart from the rest, with their counts. */
  isolatedValues(): [value: number, count: number][] {
    const atEnd = ({ values, counts }: Lowest, sign: number, farEnd: number): [number, number][] => {
      const apart = values.findLastIndex(
        (value, at) => at + 1 < values.length && this.standsApart(sign * value, sign * values[at + 1], farEnd, at + 1),
      );
      return values.flatMap((value, at) => (at <= apart && counts[at] > 1 ? [[sign * value + 0, counts[at]]] : []));
    };
    return [...atEnd(this.lowest, 1, this.most), ...atEnd(this.highest, -1, this.least)];
  }

  private standsApart(value: number, nearEnd: number, farEnd: number, setAside: number): boolean {
    // Flags and classes have few values, and any of them may lie apart.
    if (this.distinct.size - setAside < FEWEST_VALUES) return false;
    const spans = this.distinct.size < ENOUGH_VALUES ? 1 : 0.5;
    if (Math.abs(nearEnd - value) > spans * Math.abs(farEnd - nearEnd)) return true;
    // Close in distance, but of another kind: -1 below redshifts, or 0 below masses of 1e8 to 1e12.
    if (!Number.isInteger(value) || value > 0 || value > nearEnd) return false;
    return nearEnd >= 1000 || (value < 0 && nearEnd >= 0 && this.hasFractions && this.distinct.size >= ENOUGH_VALUES);
  }
}

/** Whether a sentinel cannot be one of these values. */
export function liesFarOutside(value: number, spread: Spread): boolean {
  const { least, most } = spread;
  if (least > most) return value < 0;
  if (value < 0 && least >= 0) return true;
  // A whole 99 is often a real count or percentage, so it has to lie further out.
  const spans = value > 0 && Number.isInteger(value) ? 2 : 1;
  const gap = spread.gapTo(value);
  return gap > spans * (most - least) && gap > Math.abs(value) / 2;
}

/** Whether a sentinel that could be real is still worth a warning. */
export function isSuspicious(value: number, count: number, spread: Spread): boolean {
  const gap = spread.gapTo(value);
  if (count >= 3) return gap > 0 || value <= -99;
  // Once or twice, 9.99 and 99 are ordinary as the greatest of a column; -999 and 9999 are not.
  const isRarelyReal = value <= -99 || value >= 999;
  return spread.least < spread.most && gap > (isRarelyReal ? 0 : (spread.most - spread.least) / 2);
}
