import { describeCondition } from "../../data";
import type { Block } from "../../data/address";
import { InputError } from "../../engine";
import { describeAccounting, type ResultColumn, resultColumns, type ResultTable } from "../../tables";
import { caption } from "../text/caption";
import { type ChartOptions, layoutChart } from "./chart";
import { type FigureRoom, figureRoom } from "./figure-room";
import { FormulaWriter, type SourceAddress } from "./formulas";
import { HEADER_ROW, TableGrid } from "./grid";
import { type BlockStyle, MAX_SHEET_ROWS, type SheetCell, type SheetPlan } from "./plan";
import { paragraphStyle, POINTS_PER_PIXEL, POINTS_PER_ROW, QUIET_COLOR, tableLook, titleStyle } from "./styles";

/** Numbers, BINOMCI formulas, or Excel's own formulas, which need no add-in. */
export const OUTPUT_MODES = ["values", "live", "plain"] as const;
export type OutputMode = (typeof OUTPUT_MODES)[number];

export interface LayoutOptions {
  mode: OutputMode;
  chart?: ChartOptions;
  /** Leaves room for a picture of the figure, on a host without charts. */
  picture?: boolean;
  /** Where the rows came from, for the note. */
  origin?: string;
  /** Lets the formulas of a counts table follow their source. */
  sourceAddress?: SourceAddress;
}

export interface TableLayout extends SheetPlan {
  /** The parts of the sheet that the table takes up. The rest is the user's. */
  blocks: Block[];
  /** Where the chart or the picture goes. */
  figure?: FigureRoom;
}

const HELPER_WIDTH = 14;

function title({ recipe, labelTitle }: ResultTable): string {
  if (recipe.kind === "catalogue") return `Fraction with ${describeCondition(recipe.success)} by ${labelTitle}`;
  return `${recipe.k} out of ${recipe.nIsFailures ? `${recipe.k} + ${recipe.n}` : recipe.n}`;
}

/** The caption, with each source that it cites in full. */
function methodNote(table: ResultTable): string {
  const sources = new Set(table.methods.map(({ citation }) => citation.full));
  return `${caption(table)}\nCite: ${[...sources].join("; ")}.`;
}

function layoutBody(grid: TableGrid, { mode, sourceAddress }: LayoutOptions): SheetCell[][] {
  const body: SheetCell[][] = grid.table.rows.map((row) => grid.columns.map((column) => column.value(row)));
  if (mode === "values") return body;
  const formulas = new FormulaWriter(grid, body);
  if (sourceAddress) formulas.linkCounts(sourceAddress);
  formulas.sumTotals();
  formulas.writeFractionsAndNotes();
  if (mode === "live") formulas.writeLiveIntervals();
  else formulas.writePlainIntervals();
  return body;
}

function sheetColumns(table: ResultTable, mode: OutputMode): ResultColumn[] {
  const columns = resultColumns(table);
  // Counts can change under formulas, so any row may come to need a note.
  if (mode === "values" || columns.some(({ key }) => key === "note")) return columns;
  return [...columns, { key: "note", title: "note", kind: "text", value: () => null }];
}

/** The title and the notes end where the figure begins, and are as tall as a figure that stands above the table. */
function headingStyles(title: string, notes: string[], widths: number[], figure?: FigureRoom): BlockStyle[] {
  const spanned = widths.slice(0, figure?.anchor.column);
  const styles = [titleStyle(title, spanned), ...notes.map((note, index) => paragraphStyle(1 + index, note, spanned))];
  if (!figure || figure.anchor.column === widths.length) return styles;
  const heights = styles.map(({ paragraphHeight = 0 }) => paragraphHeight);
  const lacking = figure.height * POINTS_PER_PIXEL - POINTS_PER_ROW / 2 - heights.reduce((sum, height) => sum + height);
  styles[notes.length].paragraphHeight = heights[notes.length] + Math.max(0, Math.ceil(lacking));
  return styles;
}

/** A result table as a formatted sheet, the same for the pane and for xlsx files. */
export function layoutTable(table: ResultTable, options: LayoutOptions): TableLayout {
  if (HEADER_ROW + 1 + table.rows.length > MAX_SHEET_ROWS) {
    throw new InputError("The table has more rows than a sheet holds. Write it as CSV.");
  }
  const grid = new TableGrid(table, sheetColumns(table, options.mode));
  const { widths, styles: tableStyles } = tableLook(grid);
  const figure = options.chart || options.picture ? figureRoom(widths) : undefined;
  const accounting = `${options.origin ? `From ${options.origin}: ` : ""}${describeAccounting(table.accounting)}`;
  const notes = [methodNote(table), [accounting, ...table.warnings].join("\n")];
  const cells: SheetCell[][] = [
    [title(table)],
    ...notes.map((note) => [note]),
    [],
    grid.columns.map((column) => column.title),
    ...layoutBody(grid, options),
  ];
  const styles = [...headingStyles(title(table), notes, widths, figure), ...tableStyles];
  const blocks: Block[] = [
    { row: 0, column: 0, rowCount: 1 + notes.length, columnCount: widths.length },
    { row: HEADER_ROW, column: 0, rowCount: 1 + table.rows.length, columnCount: widths.length },
  ];

  const helperColumn = widths.length + 1;
  const { chart, helpers = [] } = options.chart ? layoutChart(grid, helperColumn, options.chart) : {};
  if (chart) {
    helpers.forEach((column, index) =>
      column.forEach((cell, row) => ((cells[HEADER_ROW + row] ??= [])[helperColumn + index] = cell)),
    );
    const rowCount = Math.max(...helpers.map((column) => column.length));
    const block = { row: HEADER_ROW, column: helperColumn, rowCount, columnCount: helpers.length };
    blocks.push(block);
    styles.push({ block, color: QUIET_COLOR, italic: true, align: "right" });
    widths.push(
      figure?.anchor.column === widths.length ? Math.ceil(figure.width / 7) : HELPER_WIDTH,
      ...helpers.map(([heading]) => Math.max(HELPER_WIDTH, String(heading).length + 2)),
    );
  }
  const filled = cells.map((row) =>
    row.length === widths.length && !chart ? row : widths.map((_, i) => row[i] ?? null),
  );
  const placed = chart &&
    figure && { ...chart, anchor: figure.anchor, size: { width: figure.width, height: figure.height } };
  return { cells: filled, styles, columnWidths: widths, chart: placed, blocks, figure };
}
