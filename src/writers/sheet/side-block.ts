// What stands to the right of a table and its figure: a second axis as grids, the fits and the crossings.
import { cellAddress } from "../../data/address";
import type { ResultRow } from "../../tables";
import type { Elsewhere } from "../caption";
import { prose } from "../caption/phrase";
import { isRounded, type SideTable, sideTables, sideText } from "../side-tables";
import type { TableGrid } from "./grid";
import { columnDisplay, fractionDisplay, numberFormatOf } from "./number-formats";
import type { BlockStyle, SheetCell } from "./plan";
import { columnWidth, headerStyle } from "./styles";

/** A sheet's plan is one rectangle, so a wide grid beside a long table costs their product. */
const MOST_CELLS = 1_000_000;
/** Each grid is styled apart, which is a request to the spreadsheet. */
const MOST_GRIDS = 200;
const GRID_KEYS = ["fraction", "minus", "plus", "n"];

/** Small tables under one another, from a given cell on. */
export class SideBlock {
  readonly rows: SheetCell[][] = [];
  readonly styles: BlockStyle[] = [];
  /** Where each part is, since it may lie out of view. */
  readonly places: Elsewhere = {};
  readonly notes: string[] = [];
  private readonly lengths: number[] = [];

  constructor(
    private readonly grid: TableGrid,
    private readonly corner: { row: number; column: number },
    private readonly isLive: boolean,
  ) {
    if (grid.table.axes.length > 1) this.addGrids();
    for (const side of sideTables(grid.table)) this.addSideTable(side);
    this.rows.pop();
  }

  get widths(): number[] {
    return this.lengths.map((length) => columnWidth("", length + 1, true));
  }

  private address(row: number, column: number): string {
    return cellAddress(this.corner.row + row, this.corner.column + column);
  }

  private block(row: number, column: number, rowCount = 1, columnCount = 1): BlockStyle["block"] {
    return { row: this.corner.row + row, column: this.corner.column + column, rowCount, columnCount };
  }

  private add(cells: SheetCell[], lengths = cells.map((cell) => String(cell ?? "").length)): void {
    this.rows.push(cells);
    lengths.forEach((length, column) => (this.lengths[column] = Math.max(this.lengths[column] ?? 0, length)));
  }

  private addSideTable({ name, columns, rows }: SideTable): void {
    const top = this.rows.length;
    this.places[name] = prose(`at ${this.address(top, 0)}${this.isLive ? ", as fixed values" : ""}`);
    this.add(columns.map(({ title }) => title));
    this.styles.push(headerStyle(this.block(top, 0, 1, columns.length)));
    columns.forEach(({ isNumeric }, column) => {
      this.styles.push({ block: this.block(top, column, rows.length + 1), align: isNumeric ? "right" : "left" });
    });
    for (const row of rows) {
      const cells = row.map((cell, column) => {
        if (!isRounded(cell) || !Number.isFinite(cell.value)) return sideText(cell) || null;
        this.styles.push({ block: this.block(this.rows.length, column), numberFormat: numberFormatOf(cell.precision) });
        return cell.value;
      });
      this.add(
        cells,
        row.map((cell) => sideText(cell).length + 1),
      );
    }
    this.add([]);
  }

  private addGrids(): void {
    const { grid } = this;
    const [across, down] = grid.table.axes.map(({ labels }) => labels.length);
    const spans = grid.groupSpans();
    const count = spans.length * GRID_KEYS.length;
    if (count > MOST_GRIDS || across * Math.max(grid.table.rows.length, count * (down + 3)) > MOST_CELLS) {
      this.notes.push("The table is too large to be set as grids as well.");
      return;
    }
    this.notes.push(`The same numbers stand as grids from ${this.address(0, 0)}.`);
    for (const [start] of spans) for (const key of GRID_KEYS) this.addGrid(start, key);
  }

  /** One quantity of the line whose rows begin at `start`, with the first axis across as in the figure. */
  private addGrid(start: number, key: string): void {
    const { grid } = this;
    const { table } = grid;
    const [first, second] = table.axes;
    const method = key === "minus" || key === "plus" ? 0 : undefined;
    const column = grid.columns[grid.column(key, method)];
    const { numberFormat, length } = key === "n" ? columnDisplay(column, table) : fractionDisplay(table);
    const valueOf = (name: string, row: ResultRow): SheetCell => grid.columns[grid.column(name)].value(row);
    const names = ["series", "group"].filter(
      (name) => grid.column(name) >= 0 && valueOf(name, table.rows[start]) !== null,
    );
    const top = this.rows.length;

    const cell = (x: number, y: number): SheetCell => {
      const at = start + x * second.labels.length + y;
      const value = column.value(table.rows[at]);
      if (!this.isLive) return value;
      // Sorting the long table must not put its numbers under the wrong bins.
      const places = { label: this.address(top + 1, x + 1), label2: this.address(top + 2 + y, 0) };
      const checks = [...names.map((name, index) => [name, this.address(top, index + 1)]), ...Object.entries(places)];
      const isInPlace = checks.map(([name, address]) => `EXACT(${grid.cell(at, name)},${address})`).join(",");
      const formula = `=IF(AND(${isInPlace}),IFERROR(${grid.cell(at, key, method)},""),NA())`;
      return { formula, ...(typeof value === "number" && { value }) };
    };
    this.add([column.title, ...names.map((name) => valueOf(name, table.rows[start]))]);
    this.add([`${second.title} \\ ${first.title}`, ...first.labels]);
    second.labels.forEach((label, y) => {
      this.add([label, ...first.labels.map((_, x) => cell(x, y))], [label.length, ...first.labels.map(() => length)]);
    });
    this.add([]);
    const [width, height] = [first.labels.length, second.labels.length];
    this.styles.push(
      { block: this.block(top, 0, 1, 1 + names.length), bold: true },
      headerStyle(this.block(top + 1, 0, 1, 1 + width)),
      { block: this.block(top + 1, 1, 1 + height, width), align: "right" },
      { block: this.block(top + 2, 1, height, width), numberFormat },
    );
  }
}
