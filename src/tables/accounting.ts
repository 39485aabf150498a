import type { Column } from "../data/column";
import type { Dataset } from "../data/dataset";
import { counted, grouped } from "../data/wording";
import { InputError } from "../engine";
import type { Accounting } from "./result";

/** Keeps track of which rows are still in. A row is put down to the first reason that excludes it. */
export class RowLedger {
  readonly isUsed: Uint8Array;
  private readonly excluded: Map<string, number>;
  private used: number;

  constructor(dataset: Dataset) {
    this.isUsed = new Uint8Array(dataset.rowCount).fill(1);
    this.used = dataset.rowCount;
    this.excluded = new Map(Object.entries(dataset.skipped).filter(([, count]) => count > 0));
  }

  /** Returns how many rows it took out. */
  exclude(reason: string, applies: (row: number) => boolean): number {
    const { isUsed } = this;
    let count = 0;
    for (let row = 0; row < isUsed.length; row++) {
      if (isUsed[row] === 1 && applies(row)) {
        isUsed[row] = 0;
        count++;
      }
    }
    if (count > 0) this.excluded.set(reason, (this.excluded.get(reason) ?? 0) + count);
    this.used -= count;
    return count;
  }

  excludeBlankRows(columns: readonly Column[]): void {
    const blanks = columns.map(({ words, wordIndexes }) => ({
      wordIndexes,
      blank: words.findIndex((word) => word.text === ""),
    }));
    if (blanks.some(({ blank }) => blank < 0)) return;
    this.exclude("blank", (row) => blanks.every(({ wordIndexes, blank }) => wordIndexes[row] === blank));
  }

  /** The indexes of the rows still in. There is at least one: a table of nothing is refused, with the reasons. */
  usedRows(warnings: Iterable<string> = []): Int32Array {
    if (this.used === 0) {
      const story = ["No rows are left to count.", describeAccounting(this.accounting()), ...warnings];
      throw new InputError(story.join(" "), "missing");
    }
    const rows = new Int32Array(this.used);
    for (let row = 0, next = 0; next < rows.length; row++) if (this.isUsed[row] === 1) rows[next++] = row;
    return rows;
  }

  accounting(): Accounting {
    const read = [...this.excluded.values()].reduce((sum, count) => sum + count, this.used);
    return { read, used: this.used, excluded: Object.fromEntries(this.excluded) };
  }
}

export function describeAccounting({ read, used, excluded }: Accounting): string {
  const reasons = Object.entries(excluded).map(([reason, count]) => `${grouped(count)} ${reason}`);
  const rest = reasons.length > 0 ? `; left out: ${reasons.join("; ")}` : ", none left out";
  return `${counted(read, "row")} read, ${grouped(used)} used${rest}.`;
}
