import type { Cell } from "../../data";
import { type Block, blockAddress } from "../../data/address";
import { blockBetween } from "../blocks";
import type { Sheet } from "../workbook";

export interface SourceColumn {
  index: number;
  /** Unique, and what a recipe calls it. */
  name: string;
  /** The header cell as it stands, by which the column is found again after it has moved. */
  heading: string;
}

/** Where a table's input lies. Rows and columns count from 0. */
export interface Source {
  sheet: Sheet;
  columns: SourceColumn[];
  headerRow: number | null;
  firstRow: number;
  lastRow: number;
  /** The rows reach the end of the data, so rows added below belong to it too. */
  grows: boolean;
}

export const SAMPLE_ROWS = 200;

export interface FoundSource {
  source: Source;
  /** The first data rows, with one cell for each of the source's columns. */
  sample: Cell[][];
  /** What was left out around it. */
  notes: string[];
}

export function sourceBlock({ columns, headerRow, firstRow, lastRow }: Source): Block {
  const indexes = columns.map(({ index }) => index);
  return blockBetween(headerRow ?? firstRow, lastRow, Math.min(...indexes), Math.max(...indexes));
}

export function describeSource(source: Source): string {
  return `${source.sheet.name}!${blockAddress(sourceBlock(source))}`;
}
