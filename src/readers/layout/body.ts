import type { Cell } from "../../data";
import { addNote, cellsOf, raggedRow, type Row, type RowBlock } from "../rows";
import { extentOf, isRule, quoteRow } from "./cell-kinds";
import { type ColumnRange, placeName } from "./columns";
import type { Layout } from "./find-layout";
import { RowShapes } from "./row-shapes";

/** SkyServer's mark between the results of two queries. */
const NEXT_RESULT = /^#Table[2-9]/;
const LONGEST_FOOTER = 200;

/** A row that is data if more data follow it. */
interface DoubtfulRow {
  row: Row;
  cells: Cell[];
  /** At the end of the table it is a total or a note. */
  isFooter: boolean;
}

/** Tells the rows of a table from what people put among and below them, and notes all that it leaves out. */
class Body {
  hasEnded = false;
  readonly accepted: Row[] = [];
  private doubtful: DoubtfulRow[] = [];
  private hasRows = false;
  /** The first of the blank rows or rules since the last row of data. */
  private gap?: Row;
  private readonly noted = new Set<string>();
  private readonly shapes: RowShapes;
  private readonly place: string;

  constructor(
    private readonly layout: Layout,
    private readonly range: ColumnRange,
    private readonly notes: string[],
  ) {
    this.shapes = new RowShapes(layout, range);
    this.place = placeName(layout);
  }

  take(row: Row): void {
    if (row.line < this.layout.firstLine) return;
    if (row.comment !== undefined) {
      if (NEXT_RESULT.test(row.comment)) this.endAt(row, [row.comment]);
      else this.noteSkipped("comments", row);
    } else if (!this.gap && this.doubtful.length === 0 && this.shapes.isPlainData(row)) this.accept(row);
    else if (row.width <= 1 && row.cell(0) === null) this.markGap(row);
    else this.examine(row);
  }

  finish(): void {
    const end = this.doubtful.findIndex(({ isFooter }) => isFooter);
    const footer = end < 0 ? [] : this.doubtful.splice(end);
    this.release();
    if (footer.length === 0) return;
    const [{ row, cells }] = footer;
    const skipped = `${this.place} ${row.line}, ${quoteRow(cells)},${footer.length > 1 ? " and what follows it" : ""}`;
    addNote(this.notes, `Skipped ${skipped} as a total or a note below the table.`);
  }

  private examine(row: Row): void {
    const { shapes } = this;
    const whole = cellsOf(row);
    const cells = shapes.fits(row) ? whole.slice(0, this.range.end) : whole;
    const isApart = this.gap !== undefined || this.doubtful.length > 0;
    if (extentOf(cells) === 0 || isRule(cells)) this.markGap(row);
    else if ((shapes.isHeader(whole) && !isApart) || shapes.isSubheading(whole))
      this.noteSkipped("repeated headers", row);
    else if (shapes.isHeader(whole) || shapes.headsAnotherTable(row, cells, isApart)) this.endAt(row, cells);
    else {
      const isFooter = shapes.isFooter(row, cells, isApart);
      const isDoubtful = isFooter || (isApart && shapes.isLoneText(row, cells));
      this.doubtful.push({ row, cells, isFooter });
      if (!isDoubtful || this.doubtful.length > LONGEST_FOOTER) this.release();
    }
  }

  private release(): void {
    const { start, end } = this.range;
    for (const { row, cells, isFooter } of this.doubtful) {
      if (!this.shapes.fits(row)) throw raggedRow(row, end);
      if (extentOf(cellsOf(row)) > end || extentOf(cells.slice(0, start)) > 0)
        this.noteSkipped("cells beside the table", row);
      if (isFooter) {
        this.noteOnce(
          "doubt",
          `Read ${this.place} ${row.line}, ${quoteRow(cells)}, as data, though it may be a total or a note.`,
        );
      }
      this.accept(row);
    }
    this.doubtful = [];
  }

  private accept(row: Row): void {
    if (this.gap && this.gap.line < row.line) this.noteSkipped(`empty ${this.place}s inside the table`, this.gap);
    this.gap = undefined;
    this.hasRows = true;
    this.accepted.push(row);
  }

  private markGap(row: Row): void {
    if (this.hasRows) this.gap ??= row;
  }

  private noteSkipped(what: string, row: Row): void {
    if (!this.noted.has(what)) this.noteOnce(what, `Skipped ${what}, the first on ${this.place} ${row.line}.`);
  }

  private noteOnce(kind: string, note: string): void {
    if (!this.noted.has(kind)) addNote(this.notes, note);
    this.noted.add(kind);
  }

  private endAt(row: Row, cells: Cell[]): void {
    // A line of text just above the new header is its title.
    const last = this.doubtful.at(-1);
    if (last) last.isFooter = true;
    this.finish();
    this.hasEnded = true;
    const start = `${this.place} ${row.line}, ${quoteRow(cells)}`;
    addNote(this.notes, `A second table or a note starts on ${start}. Nothing from there on was read.`);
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
    yield { rows: body.accepted.splice(0), progress };
  }
  body.finish();
  yield { rows: body.accepted, progress: 1 };
}
