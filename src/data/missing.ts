import { readNumber } from "./cells";
import type { Column, Word } from "./column";
import { counted } from "./wording";

const MISSING_WORD = /^(nan|null|n\/a|#n\/a|-{2,}|\\nodata|\.\.\.|…)$/i;
const NINES = /^(-9+(\.9+)?|99+(\.9+)?|9\.99+)$/;
/** Null values of 16- and 32-bit integers, and the defaults of the WFCAM and VISTA archives and of FITS pipelines. */
const OTHER_SENTINELS = new Set([-32768, -2147483648, -9.999995e8, 1e20, -1e20, 1e30, -1e30]);
/** A candidate that recurs this often among real values is worth a warning. */
const SUSPICIOUS_COUNT = 3;

export function isMissingText(text: string): boolean {
  // "NA" is R's missing value, but "Na" is sodium.
  return text === "" || text === "NA" || MISSING_WORD.test(text);
}

function looksLikeSentinel(value: number): boolean {
  const size = Math.abs(value);
  if (size < 9) return false;
  // Every candidate has a leading 9 or is huge; this spares most values the conversion to text.
  if (size < 9000 && !(size < 10 || (size >= 99 && size < 100) || (size >= 999 && size < 1000))) return false;
  if (OTHER_SENTINELS.has(value)) return true;
  if (size / 10 ** Math.floor(Math.log10(size)) < 9) return false;
  // Single precision turns -99.99 into -99.98999786.
  return NINES.test(String(value)) || (Math.fround(value) === value && NINES.test(String(+value.toPrecision(7))));
}

function liesFarOutside(value: number, least: number, most: number): boolean {
  if (least > most) return value < 0;
  if (value < 0 && least >= 0) return true;
  // A whole 99 is often a real count or percentage, so it has to lie further out.
  const spans = value > 0 && Number.isInteger(value) ? 2 : 1;
  const gap = Math.max(least - value, value - most);
  return gap > spans * (most - least) && gap > Math.abs(value) / 2;
}

/** Decides which of a column's values stand for "no value". */
export class MissingValues {
  readonly warnings: string[] = [];
  private readonly sentinels = new Set<number>();
  private readonly ownWords?: Set<string>;

  /** `override` replaces the usual words and sentinels. Blanks and error cells are missing in any case. */
  constructor(column: Column, override?: readonly string[]) {
    if (!override) {
      this.findSentinels(column);
      return;
    }
    this.ownWords = new Set(override.map((text) => text.trim().toLowerCase()));
    for (const number of override.map(readNumber)) if (number !== undefined) this.sentinels.add(number);
  }

  hasNumber(value: number): boolean {
    return this.sentinels.size > 0 && this.sentinels.has(value);
  }

  hasWord({ text, isError, number }: Word): boolean {
    if (isError || text === "" || this.hasNumber(number)) return true;
    return this.ownWords ? this.ownWords.has(text.toLowerCase()) : isMissingText(text);
  }

  private findSentinels({ name, numbers }: Column): void {
    const candidates = new Map<number, number>();
    let least = Infinity;
    let most = -Infinity;
    for (let row = 0; row < numbers.length; row++) {
      const value = numbers[row];
      if (Number.isNaN(value)) continue;
      if (looksLikeSentinel(value)) {
        candidates.set(value, (candidates.get(value) ?? 0) + 1);
        continue;
      }
      if (value < least) least = value;
      if (value > most) most = value;
    }
    for (const [value, count] of candidates) {
      const found = `${value} in ${name} (${counted(count, "row")})`;
      if (liesFarOutside(value, least, most)) {
        this.sentinels.add(value);
        this.warnings.push(`${found} lies far outside the rest and was taken as missing.`);
      } else if (count >= SUSPICIOUS_COUNT && (value <= -99 || value < least || value > most)) {
        this.warnings.push(`${found} was taken as a real value. If it is a placeholder, list it as missing.`);
      }
    }
  }
}
