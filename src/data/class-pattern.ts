import { isDigitCode, readNumber } from "./cells";

const YES_NO_WORD = /^(true|false|yes|no)$/i;

/** Splits at each `sign` that no backslash escapes, and unescapes the others. Older Safari has no lookbehind. */
export function splitUnescaped(text: string, sign: string): string[] {
  const pieces: string[] = [];
  for (const piece of text.split(sign)) {
    if (pieces.at(-1)?.endsWith("\\")) pieces.push((pieces.pop() as string).slice(0, -1) + sign + piece);
    else pieces.push(piece);
  }
  return pieces;
}

/** One named class of a condition. */
export class ClassPattern {
  /** The text between the wildcards. */
  private readonly pieces: string[];
  private readonly number?: number;

  constructor(readonly text: string) {
    this.pieces = splitUnescaped(text, "*");
    if (!isDigitCode(text)) this.number = readNumber(text);
  }

  get hasWildcard(): boolean {
    return this.pieces.length > 1;
  }

  matchesNumber(value: number): boolean {
    return this.hasWildcard ? fits(String(value), this.pieces) : value === this.number;
  }

  /** Case matters, as SBc is barred and Sbc is not, except in yes/no words. 1.0 is 1, but the flag 0000 is not 0. */
  matchesText(text: string, number: number, foldCase: boolean): boolean {
    if (number === this.number && !isDigitCode(text)) return true;
    if (!foldCase && !YES_NO_WORD.test(this.text)) return fits(text, this.pieces);
    const lowered = this.pieces.map((piece) => piece.toLowerCase());
    return fits(text.toLowerCase(), lowered);
  }
}

/** Leftmost matching is enough when * is the only wildcard, and unlike a regular expression it cannot blow up. */
function fits(text: string, pieces: string[]): boolean {
  if (pieces.length === 1) return text === pieces[0];
  if (!text.startsWith(pieces[0])) return false;
  let position = pieces[0].length;
  for (const piece of pieces.slice(1, -1)) {
    const found = text.indexOf(piece, position);
    if (found < 0) return false;
    position = found + piece.length;
  }
  const last = pieces[pieces.length - 1];
  return text.length - last.length >= position && text.endsWith(last);
}
