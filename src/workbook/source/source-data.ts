import { Column, Dataset, findColumn } from "../../data";
import { type Block, cellAddress, sheetPrefix } from "../../data/address";
import { neededColumns, type Recipe, type ResultTable, tabulateInSteps } from "../../tables";
import { blockBetween, chunksOf } from "../blocks";
import type { Task } from "../task";
import type { Workbook } from "../workbook";
import type { FoundSource, Source, SourceColumn } from "./source";

function dataBlock({ firstRow, lastRow }: Source, { index }: SourceColumn): Block {
  return blockBetween(firstRow, lastRow, index, index);
}

function hiddenRows(workbook: Workbook, source: Source): Promise<number[]> {
  return workbook.hiddenRows(source.sheet.id, dataBlock(source, source.columns[0]));
}

/** The data of a source, read a column at a time as they are needed, and kept. */
export class SourceData {
  private readonly loaded = new Map<string, Column>();

  private constructor(
    private readonly workbook: Workbook,
    readonly found: FoundSource,
    /** The sheet row of each data row. */
    private readonly rows: number[],
    private readonly leftOut: Set<number>,
    readonly hidden: number[],
  ) {}

  static async open(workbook: Workbook, found: FoundSource, includeHidden: boolean): Promise<SourceData> {
    const { firstRow, lastRow } = found.source;
    const hidden = await hiddenRows(workbook, found.source);
    const leftOut = new Set(includeHidden ? [] : hidden);
    const rows: number[] = [];
    for (let row = firstRow; row <= lastRow; row++) if (!leftOut.has(row)) rows.push(row);
    return new SourceData(workbook, found, rows, leftOut, hidden);
  }

  get columnNames(): string[] {
    return this.found.source.columns.map(({ name }) => name);
  }

  async hasOtherRowsHidden(): Promise<boolean> {
    return String(await hiddenRows(this.workbook, this.found.source)) !== String(this.hidden);
  }

  async column(name: string, task: Task): Promise<Column> {
    const place = this.place(name);
    const kept = this.loaded.get(place.name);
    if (kept) return kept;
    const column = new Column(place.name);
    const block = dataBlock(this.found.source, place);
    for (const chunk of chunksOf(block)) {
      await task.checkpoint(`Reading ${place.name}`, (chunk.row - block.row) / block.rowCount);
      const cells = (await this.workbook.read(this.found.source.sheet.id, chunk)).map(([cell]) => cell);
      column.append(cells.filter((_, offset) => !this.leftOut.has(chunk.row + offset)));
    }
    this.loaded.set(place.name, column);
    return column;
  }

  async tabulate(recipe: Recipe, task: Task): Promise<ResultTable> {
    const columns: Column[] = [];
    for (const name of neededColumns(recipe)) columns.push(await this.column(name, task));
    const dataset = new Dataset(columns, {
      describeRow: (row) => `row ${this.rows[row] + 1}`,
      skipped: { "hidden or filtered out": this.leftOut.size },
    });
    const table = await task.run("Computing", tabulateInSteps(recipe, dataset));
    return { ...table, warnings: [...this.found.notes, ...table.warnings] };
  }

  /** A reference, from another sheet, to a column's cell in a data row. */
  address(name: string, row: number): string {
    return sheetPrefix(this.found.source.sheet.name) + cellAddress(this.rows[row], this.place(name).index);
  }

  private place(name: string): SourceColumn {
    return this.found.source.columns[findColumn(this.columnNames, name)];
  }
}
