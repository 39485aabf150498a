import type { Outcome } from "./fault";
import type { Grid, Operand } from "./operands";

/** Larger counts seldom repeat. */
const MAX_KEPT_N = 1000;

/** A tally sheet has few different k and n, so within one call each pair is worked out once, and its rows share cells. */
export class Repeats {
  private readonly byN = new Array<Outcome[][] | undefined>(MAX_KEPT_N + 1).fill(undefined);

  private constructor(
    private readonly ks: Grid,
    private readonly ns: Grid,
  ) {}

  /** Serves a column of k, with a column of n or one n, and one cell for each other argument. */
  static of([k, n, ...others]: readonly Operand<unknown>[]): Repeats | undefined {
    const isColumn = ({ cells }: Operand<unknown>, rows: number): boolean =>
      cells.length === rows && cells[0].length === 1;
    const rows = k.cells.length;
    const serves = rows > 1 && isColumn(k, rows) && (isColumn(n, rows) || isColumn(n, 1));
    return serves && others.every((other) => isColumn(other, 1)) ? new Repeats(k.cells, n.cells) : undefined;
  }

  keep(k: number, n: number, cells: Outcome[]): void {
    if (n <= MAX_KEPT_N && Number.isInteger(n) && Number.isInteger(k))
      (this.byN[n] ??= new Array<Outcome[]>(n + 1))[k] = cells;
  }

  /** Fills `results` from `row` on for as long as the counts are known, and returns the first row that it left. */
  fill(results: Outcome[][], row: number): number {
    const { ks, ns, byN } = this;
    const nStep = ns.length > 1 ? 1 : 0;
    const end = results.length;
    // No function is called here, since the first call after loading runs much of this loop uncompiled.
    for (; row < end; row++) {
      const k = ks[row][0] as number;
      const n = ns[row * nStep][0] as number;
      if ((n | 0) !== n || n > MAX_KEPT_N || (k | 0) !== k) break;
      const cells = byN[n]?.[k];
      if (cells === undefined) break;
      results[row] = cells;
    }
    return row;
  }
}
