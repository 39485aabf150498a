import type { Dataset, TableSource } from "../dataset";
import type { Steps } from "../../engine";

export type TableHead = Pick<TableSource, "name" | "columnNames">;

/** A table made of others. It says what it needs of them, so that they can be read in any way before it is made. */
export interface Combination extends TableHead {
  /** The columns of each original table that go into these columns. */
  needs(names: string[]): [table: TableHead, names: string[]][];
  make(names: string[], read: ReadonlyMap<TableHead, Dataset>): Steps<Dataset>;
}

export function alone(table: TableHead): Combination {
  return {
    name: table.name,
    columnNames: table.columnNames,
    needs: (names) => [[table, names]],
    *make(_, read) {
      yield 0;
      return read.get(table) as Dataset;
    },
  };
}
