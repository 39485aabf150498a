import type { Cell } from "../cells";
import { type Column, PLAIN_NUMBER } from "../column";
import type { Steps } from "../../engine";

export const ROWS_PER_STEP = 50_000;

/** Reads a column back as the cells that it was made of. A row below 0 is blank. */
export function cellReader({ numbers, wordIndexes, words }: Column): (row: number) => Cell {
  const cells = words.map(({ text, isError }): Cell => (isError ? { error: text } : text));
  return (row) => (row < 0 ? null : wordIndexes[row] === PLAIN_NUMBER ? numbers[row] : cells[wordIndexes[row]]);
}

export function* appendCells(column: Column, count: number, cellAt: (index: number) => Cell): Steps<void> {
  for (let start = 0; start < count; start += ROWS_PER_STEP) {
    column.append(Array.from({ length: Math.min(ROWS_PER_STEP, count - start) }, (_, at) => cellAt(start + at)));
    yield 0;
  }
}
