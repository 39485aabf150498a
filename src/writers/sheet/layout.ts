import type { Block } from "../../data/address";
import { InputError } from "../../engine";
import { fractionFigure } from "../../figures/fraction-figure";
import type { ResultColumn, ResultTable } from "../../tables";
import { shownColumns } from "../shown-columns";
import { type ChartOptions, layoutChart } from "./chart";
import { type FigureRoom, figureRoom } from "./figure-room";
import { FormulaWriter, hasSourceCells, type SourceAddress } from "./formulas";
import { HEADER_ROW, TableGrid } from "./grid";
import { headingStyles, headingTexts } from "./heading";
import { MAX_SHEET_ROWS, type SheetCell, type SheetPlan } from "./plan";
import { SideBlock } from "./side-block";
import { QUIET_COLOR, tableLook } from "./styles";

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
const GAP_WIDTH = 3;
/** Excel's characters are the narrower. */
const PIXELS_PER_CHARACTER = 7;
const UNLINKED = "k and n are worked out from the source, and follow it only on Refresh.";

/** A cell cannot hold infinity, so an open end is left blank. */
const inCell = (value: string | number | null): SheetCell => (value === Infinity || value === -Infinity ? null : value);

function layoutBody(grid: TableGrid, { mode, sourceAddress }: LayoutOptions): SheetCell[][] {
  const body = grid.table.rows.map((row) => grid.columns.map((column) => inCell(column.value(row))));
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
  const columns = shownColumns(table);
  // Counts can change under formulas, so any row may come to need a note.
  if (mode === "values" || columns.some(({ key }) => key === "note")) return columns;
  return [...columns, { key: "note", title: "note", kind: "text", value: () => null }];
}

/** What the figure does not show must be said, since nothing is printed in it. A chart of a map is another figure. */
function figureNotes(table: ResultTable, { chart, picture }: LayoutOptions): string[] {
  const isMap = table.axes.length > 1;
  if (chart ? isMap : !picture) return [];
  try {
    const { key, notes } = fractionFigure(table, { ...table.recipe.figure, ...chart });
    const sentences = isMap ? [...key, ...notes] : notes;
    return sentences.length > 0 ? ["In the figure:", ...sentences] : [];
  } catch (error) {
    // Whoever draws the figure reports why it cannot be drawn.
    if (error instanceof InputError) return [];
    throw error;
  }
}

/** Adds columns to the right of a layout, level with the table's header and behind a gap that holds the figure. */
function extend(layout: TableLayout, rows: SheetCell[][], widths: number[]): Block {
  const { cells, columnWidths, figure } = layout;
  const isAtFigure = figure?.anchor.column === columnWidths.length;
  const column = columnWidths.push(isAtFigure ? Math.ceil(figure.width / PIXELS_PER_CHARACTER) : GAP_WIDTH);
  columnWidths.push(...widths);
  rows.forEach((row, down) =>
    row.forEach((cell, across) => ((cells[HEADER_ROW + down] ??= [])[column + across] = cell)),
  );
  const block = { row: HEADER_ROW, column, rowCount: rows.length, columnCount: widths.length };
  layout.blocks.push(block);
  return block;
}

function addChart(
  layout: TableLayout,
  grid: TableGrid,
  options: ChartOptions,
  { anchor, width, height }: FigureRoom,
): void {
  const { chart, helpers } = layoutChart(grid, layout.columnWidths.length + 1, options);
  const rowCount = Math.max(...helpers.map((column) => column.length));
  const block = extend(
    layout,
    Array.from({ length: rowCount }, (_, row) => helpers.map((column) => column[row] ?? null)),
    helpers.map(([heading]) => Math.max(HELPER_WIDTH, String(heading).length + 2)),
  );
  layout.styles.push({ block, color: QUIET_COLOR, italic: true, align: "right" });
  layout.chart = { ...chart, anchor, size: { width, height } };
}

/** A result table as a formatted sheet, the same for the pane and for xlsx files. */
export function layoutTable(table: ResultTable, options: LayoutOptions): TableLayout {
  if (HEADER_ROW + 1 + table.rows.length > MAX_SHEET_ROWS) {
    throw new InputError("The table has more rows than a sheet holds. Write it as CSV.");
  }
  const { mode, chart, picture, origin, sourceAddress } = options;
  const grid = new TableGrid(table, sheetColumns(table, mode));
  const { widths, styles } = tableLook(grid);
  const figure = chart || picture ? figureRoom(widths) : undefined;
  const side = new SideBlock(grid, { row: HEADER_ROW, column: widths.length + 1 }, mode !== "values");
  const isUnlinked = sourceAddress && mode !== "values" && table.plan.kind === "counts" && !hasSourceCells(table);
  const heading = headingTexts(
    table,
    origin,
    [...(isUnlinked ? [UNLINKED] : []), ...figureNotes(table, options), ...side.notes],
    side.places,
  );
  const layout: TableLayout = {
    cells: [...heading.map((text) => [text]), [], grid.columns.map(({ title }) => title), ...layoutBody(grid, options)],
    styles: [...headingStyles(heading, widths, figure), ...styles, ...side.styles],
    columnWidths: [...widths],
    blocks: [
      { row: 0, column: 0, rowCount: heading.length, columnCount: widths.length },
      { row: HEADER_ROW, column: 0, rowCount: 1 + table.rows.length, columnCount: widths.length },
    ],
    figure,
  };
  if (side.rows.length > 0) extend(layout, side.rows, side.widths);
  if (chart && figure) addChart(layout, grid, chart, figure);
  const { cells, columnWidths } = layout;
  const isWhole = (row: SheetCell[]): boolean => row.length === widths.length && row.length === columnWidths.length;
  return {
    ...layout,
    cells: Array.from(cells, (row = []) => (isWhole(row) ? row : columnWidths.map((_, at) => row[at] ?? null))),
  };
}
