import { type Cell, cellText } from "../../../tables";
import { addNote, cellsOf, raggedRow, type Row, type RowBlock } from "../rows";
import {
  extentOf,
  filledCells,
  isNameLike,
  isNumberLike,
  isRowOfNames,
  isRule,
  isSameRow,
  quoteRow,
  rowText,
} from "./cell-kinds";
import { type ColumnRange, placeName } from "./columns";
import type { Layout } from "./find-layout";

const TOTAL = /^((grand |sub-?)?totals?|sum):?$/i;
const SUMMARY = /^(mean|average|median|count|all):?$/i;
const FOOTNOTE = /^(\(?\d+ rows?\b|(notes?|sources?|references?|end of)\b[^\d]{3}|[\p{L} ]{3,}:(\s|$)|(\S+ +){4}\S)/iu;
const TWO_WORDS = /\p{L}{2}[.,:]? +\p{L}{2}/u;
/** SkyServer's mark between the results of two queries. */
const NEXT_RESULT = /^#Table[2-9]/;
const LONGEST_FOOTER = 200;

/** A row that is data if more data follow it. */
interface DoubtfulRow {
  row: Row;
  cells: Cell[];
  /** At the end of the table it is a total or a note. */
  endsTable: boolean;
}

/** Tells the rows of a table from what people put among and below them, and notes all that it leaves out. */
class Body {
  hasEnded = false;
  private accepted: Row[] = [];
  private doubtful: DoubtfulRow[] = [];
  private afterGap = false;
  /** What has been passed over since the last row of data, and the line where each kind was first met. */
  private readonly passed = new Map<string, number>();
  private readonly noted = new Set<string>();
  private readonly place: string;
  private readonly numeric: number[];
  private readonly labelColumn: number;
  private readonly lastMayBeBlank: boolean;

  constructor(
    private readonly layout: Layout,
    private readonly range: ColumnRange,
    private readonly notes: string[],
  ) {
    const { start, end } = range;
    this.place = placeName(layout);
    this.numeric = layout.numericColumns.filter((at) => at >= start && at < end);
    const numeric = new Set(this.numeric);
    this.labelColumn =
      start +
      Math.max(
        0,
        range.names.findIndex((_, index) => !numeric.has(start + index)),
      );
    this.lastMayBeBlank = layout.body.some(({ cells }) => cells[end - 1] === null);
  }

  take(row: Row): void {
    if (row.line < this.layout.firstLine) return;
    if (row.comment !== undefined) {
      if (NEXT_RESULT.test(row.comment)) this.endAt(row, [row.comment]);
      else this.pass("Comment lines", row);
    } else if (!this.afterGap && this.doubtful.length === 0 && this.isPlainData(row)) this.accept(row);
    else this.examine(row);
  }

  finish(): void {
    const end = this.doubtful.findIndex(({ endsTable }) => endsTable);
    const footer = end < 0 ? [] : this.doubtful.splice(end);
    this.release();
    if (footer.length === 0) return;
    const [{ row, cells }] = footer;
    const more = footer.length > 1 ? " and what follows it" : "";
    addNote(
      this.notes,
      `Skipped ${this.place} ${row.line}, ${quoteRow(cells)},${more} as a total or a note below the table.`,
    );
  }

  drain(): Row[] {
    const rows = this.accepted;
    this.accepted = [];
    return rows;
  }

  /** A quick test that nearly every row passes. */
  private isPlainData(row: Row): boolean {
    const { start, end } = this.range;
    if (row.width !== end || (start > 0 && row.cell(start - 1) !== null) || this.numeric.length === 0) return false;
    const number = row.cell(this.numeric[0]);
    const isNumber = typeof number === "number" || (typeof number === "string" && /^[+-]?\.?\d[\d.,]*$/.test(number));
    if (!isNumber || number === this.layout.header?.cells[this.numeric[0]]) return false;
    const label = row.cell(this.labelColumn);
    return typeof label !== "string" || !TOTAL.test(label);
  }

  private examine(row: Row): void {
    const { header, subheadings, isGrid } = this.layout;
    const whole = cellsOf(row);
    const cells = isGrid || this.fits(row) ? whole.slice(0, this.range.end) : whole;
    const isApart = this.afterGap || this.doubtful.length > 0;
    if (extentOf(cells) === 0 || isRule(cells)) {
      this.afterGap = true;
      this.pass(extentOf(cells) === 0 ? `Blank ${this.place}s` : "Lines of dashes", row);
    } else if (isSameRow(whole, header?.cells) && this.range.names.length + this.numeric.length > 1) {
      if (isApart) this.endAt(row, cells);
      else this.pass("Repeats of the header", row);
    } else if (subheadings.some((heading) => isSameRow(whole, heading.cells))) {
      this.pass("Repeats of the header", row);
    } else if (this.headsAnotherTable(row, cells, isApart)) {
      this.endAt(row, cells);
    } else {
      const endsTable = this.isFooter(row, cells, isApart);
      if (endsTable || (isApart && this.isLoneText(cells))) this.doubtful.push({ row, cells, endsTable });
      else {
        this.release();
        this.check(row);
      }
      if (this.doubtful.length > LONGEST_FOOTER) this.release();
    }
  }

  private headsAnotherTable(row: Row, cells: Cell[], isApart: boolean): boolean {
    if (!isRowOfNames(cells)) return false;
    const { header, body } = this.layout;
    const filled = filledCells(cells);
    const names = new Set(header?.cells);
    if (filled.filter((cell) => names.has(cell)).length > filled.length / 2) return true;
    if (!isApart) return false;
    if (!this.fits(row)) return true;
    const isKnown = (cell: Cell, at: number): boolean =>
      cell !== null && body.some((other) => other.line < row.line && other.cells[at] === cell);
    return this.numeric.some((at) => isNameLike(cells[at])) && !cells.some(isKnown);
  }

  private isLoneText(cells: Cell[]): boolean {
    const filled = filledCells(cells);
    return this.range.names.length > 1 && filled.length === 1 && isNameLike(filled[0]);
  }

  private isFooter(row: Row, cells: Cell[], isApart: boolean): boolean {
    const labels = [cells[this.range.start], cells[this.labelColumn]].map(cellText);
    const isSummary = labels.some((label) => TOTAL.test(label) || (isApart && SUMMARY.test(label)));
    if (isSummary && cells.some(isNumberLike)) return true;
    const text = rowText(cells);
    if (this.isLoneText(cells)) return FOOTNOTE.test(text) || (isApart && (TWO_WORDS.test(text) || !this.fits(row)));
    if (this.fits(row)) return isApart && /:$/.test(labels[0]);
    const holdsData = this.numeric.some((at) => isNumberLike(cells[at])) && !/:/.test(labels[0].replace(/\d:/g, ""));
    return !holdsData && (FOOTNOTE.test(text) || (isApart && TWO_WORDS.test(text)));
  }

  private fits(row: Row): boolean {
    const { isGrid, header, usualWidth } = this.layout;
    const { end } = this.range;
    if (isGrid || row.width === end || row.width === header?.cells.length) return true;
    if (row.width < end || extentOf(cellsOf(row)) > end) return false;
    // A spare delimiter at the end is harmless, unless it could be a blank last value pushed along by a stray one.
    return row.width === usualWidth || !this.lastMayBeBlank;
  }

  private check(row: Row): void {
    if (!this.fits(row)) throw raggedRow(row, this.range.end);
    const { start, end } = this.range;
    const cells = cellsOf(row);
    if (extentOf(cells) > end || extentOf(cells.slice(0, start)) > 0) this.pass("Cells beside the table", row);
    this.accept(row);
  }

  private release(): void {
    for (const { row, cells } of this.doubtful) {
      this.check(row);
      if (cells.some((cell) => TOTAL.test(cellText(cell))) && this.isFirst("total")) {
        addNote(this.notes, `Read ${this.place} ${row.line}, ${quoteRow(cells)}, as data, though it may be a total.`);
      }
    }
    this.doubtful = [];
  }

  private accept(row: Row): void {
    this.accepted.push(row);
    this.afterGap = false;
    if (this.passed.size === 0) return;
    for (const [kind, line] of this.passed) {
      if (this.isFirst(kind))
        addNote(this.notes, `${kind} were skipped, the first on ${this.place} ${line}; the table goes on.`);
    }
    this.passed.clear();
  }

  private pass(kind: string, row: Row): void {
    if (!this.passed.has(kind)) this.passed.set(kind, row.line);
  }

  private isFirst(kind: string): boolean {
    return !this.noted.has(kind) && Boolean(this.noted.add(kind));
  }

  private endAt(row: Row, cells: Cell[]): void {
    const last = this.doubtful.at(-1);
    if (last) last.endsTable = true;
    this.finish();
    this.hasEnded = true;
    addNote(
      this.notes,
      `A second table or a note starts on ${this.place} ${row.line}, ${quoteRow(cells)}. Nothing from there on was read.`,
    );
  }
}

/** The rows of data among all the rows of a file. */
export async function* bodyRows(
  blocks: AsyncIterable<RowBlock>,
  layout: Layout,
  range: ColumnRange,
  notes: string[],
): AsyncIterable<RowBlock> {
  const body = new Body(layout, range, notes);
  for await (const { rows, progress } of blocks) {
    for (let index = 0; index < rows.length && !body.hasEnded; index++) body.take(rows[index]);
    if (body.hasEnded) break;
    yield { rows: body.drain(), progress };
  }
  body.finish();
  yield { rows: body.drain(), progress: 1 };
}
