import type { Cell } from "../cells";
import { type Column, PLAIN_NUMBER } from "../column";

const ROWS_PER_BATCH = 50_000;

/** Reads a column back as the cells that it was made of. A row below 0 is blank. */
export function cellReader({ numbers, wordIndexes, words }: Column): (row: number) => Cell {
  const cells = words.map(({ text, isError }): Cell => (isError ? { error: text } : text));
  return (row) => (row < 0 ? null : wordIndexes[row] === PLAIN_NUMBER ? numbers[row] : cells[wordIndexes[row]]);
}

/** Adds `count` cells in batches, and hands the thread back between them. */
export async function appendCells(
  column: Column,
  count: number,
  cellAt: (index: number) => Cell,
  pause: Pause,
): Promise<void> {
  for (let start = 0; start < count; start += ROWS_PER_BATCH) {
    column.append(Array.from({ length: Math.min(ROWS_PER_BATCH, count - start) }, (_, at) => cellAt(start + at)));
    await pause();
  }
}

/** Called often during long work, so that a page can stay responsive, or cancel it. */
export type Pause = () => Promise<void> | void;
