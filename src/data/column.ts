import { type Cell, cellText, isErrorCell, readValue } from "./cells";
import { checkLimit, MAX_DISTINCT_TEXTS, MAX_ROWS } from "./limits";

/** One of the distinct things other than plain numbers that a column holds. A blank is the word "". */
export interface Word {
  readonly text: string;
  readonly isError: boolean;
  /** Its numeric reading ("1.50", "007", "-inf", "1.2 ± 0.1"), or NaN. */
  readonly number: number;
  count: number;
}

/** The word index of a cell that is a plain number. */
export const PLAIN_NUMBER = -1;

/** A column in 12 bytes a row, so that millions of rows fit, and a test of text runs once for each distinct word. */
export class Column {
  readonly words: Word[] = [];
  length = 0;
  private numberStore = new Float64Array(0);
  private wordStore = new Int32Array(0);
  private readonly wordIndexByText = new Map<string, number>();

  constructor(readonly name: string) {}

  static of(name: string, cells: readonly Cell[]): Column {
    const column = new Column(name);
    column.append(cells);
    return column;
  }

  /** Each row's numeric reading, which may be infinite, or NaN. */
  get numbers(): Float64Array {
    return this.numberStore.subarray(0, this.length);
  }

  /** Each row's index into `words`, or PLAIN_NUMBER. */
  get wordIndexes(): Int32Array {
    return this.wordStore.subarray(0, this.length);
  }

  text(row: number): string {
    const index = this.wordStore[row];
    return index === PLAIN_NUMBER ? String(this.numberStore[row]) : this.words[index].text;
  }

  /** `progress` is the share of all rows that will then have come, if that is known. */
  append(cells: readonly Cell[], progress?: number): void {
    this.reserve(this.length + cells.length, progress);
    for (let at = 0; at < cells.length; at++) {
      const cell = cells[at];
      if (typeof cell === "number" && !Number.isNaN(cell)) this.setNumber(this.length + at, cell);
      else this.setOther(this.length + at, cell);
    }
    this.length += cells.length;
  }

  private setNumber(row: number, value: number): void {
    this.numberStore[row] = value + 0; // -0 + 0 is 0
    this.wordStore[row] = PLAIN_NUMBER;
  }

  private setOther(row: number, cell: Cell): void {
    // Most text is a word that has been seen before, just as it is.
    let index = typeof cell === "string" ? this.wordIndexByText.get(cell) : undefined;
    index ??= this.wordIndexByText.get(cellText(cell));
    if (index === undefined) {
      const [text, isError] = [cellText(cell), isErrorCell(cell)];
      const number = readValue(text) ?? NaN;
      if (!Number.isNaN(number) && String(number) === text) return this.setNumber(row, number);
      index = this.words.push({ text, isError, number, count: 0 }) - 1;
      checkLimit(index + 1, MAX_DISTINCT_TEXTS, `different texts in ${this.name}`, "Choose a column of classes.");
      this.wordIndexByText.set(text, index);
    }
    const word = this.words[index];
    word.count++;
    this.numberStore[row] = word.number;
    this.wordStore[row] = index;
  }

  private reserve(rows: number, progress?: number): void {
    if (rows <= this.numberStore.length) return;
    checkLimit(rows, MAX_ROWS, "rows", "Cut the catalogue down, or split it.");
    // Copying is what costs; room that is never written takes no memory.
    const expected = progress ? Math.ceil((1.25 * rows) / progress) : 8 * this.numberStore.length;
    const capacity = Math.min(MAX_ROWS, Math.max(rows, 2 * this.numberStore.length, expected));
    const { numbers, wordIndexes } = this;
    this.numberStore = new Float64Array(capacity);
    this.wordStore = new Int32Array(capacity);
    this.numberStore.set(numbers);
    this.wordStore.set(wordIndexes);
  }
}
