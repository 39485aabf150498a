import { pixelsOf } from "./styles";

/** Where a sheet's chart or picture stands. Sizes are in CSS pixels. */
export interface FigureRoom {
  /** The cell under its top left corner. */
  anchor: { row: number; column: number };
  width: number;
  height: number;
}

/** What a window 1280 px wide shows of the cells, beside a pane of 320 px. */
const PIXELS_IN_VIEW = 890;
const NARROWEST = 300;
const WIDEST = 480;
/** Above a table, where every line that it takes pushes the table down. */
const ABOVE_TABLE = { width: 380, height: 260 };
const HEIGHT_PER_WIDTH = 0.7;
const LOWEST = 280;

/** To the right of the table where that is in view; else to the right of the caption, above the table. */
export function figureRoom(columnWidths: number[]): FigureRoom {
  const spaceAfter = (column: number): number => PIXELS_IN_VIEW - pixelsOf(columnWidths.slice(0, column));
  const room = (column: number, height?: number): FigureRoom => {
    const width = Math.min(WIDEST, Math.floor(spaceAfter(column)));
    return {
      anchor: { row: 0, column },
      width,
      height: height ?? Math.max(LOWEST, Math.round(HEIGHT_PER_WIDTH * width)),
    };
  };
  if (spaceAfter(columnWidths.length) >= NARROWEST) return room(columnWidths.length);
  return room(
    columnWidths.findLastIndex((_, column) => spaceAfter(column) >= ABOVE_TABLE.width),
    ABOVE_TABLE.height,
  );
}
