import type { Outcome } from "./fault";
import type { Grid, Operand } from "./operands";

/** Larger counts seldom repeat. */
const MAX_KEPT_N = 1000;

type Cells = Outcome[] | undefined;

/** A tally sheet has few different k and n, so within one call each pair is worked out once, and its rows share cells. */
export class Repeats {
  /** The first row that `fill` left. */
  row = 0;
  private readonly byN = new Array<Cells[] | undefined>(MAX_KEPT_N + 1).fill(undefined);

  private constructor(
    private readonly ks: Grid,
    private readonly ns: Grid,
    private readonly workOut: (k: number, n: number) => Cells,
  ) {}

  /** Serves a column of k, with a column of n or one n, and one cell for each other argument. */
  static of([k, n, ...others]: readonly Operand<unknown>[], workOut: Repeats["workOut"]): Repeats | undefined {
    const isColumn = ({ cells }: Operand<unknown>, rows: number): boolean =>
      cells.length === rows && cells[0].length === 1;
    const rows = k.cells.length;
    const serves = rows > 1 && isColumn(k, rows) && (isColumn(n, rows) || isColumn(n, 1));
    return serves && others.every((other) => isColumn(other, 1)) ? new Repeats(k.cells, n.cells, workOut) : undefined;
  }

  /** Fills `results` from `row` on while the counts are small and whole. Returns the count of new pairs, up to `most`. */
  fill(results: Outcome[][], row: number, most: number): number {
    const { ks, ns, byN } = this;
    const nStep = ns.length > 1 ? 1 : 0;
    const end = results.length;
    let newPairs = 0;
    // A known pair calls no function, since the first call after loading runs much of this loop uncompiled.
    for (; row < end; row++) {
      const k = ks[row][0] as number;
      const n = ns[row * nStep][0] as number;
      if ((n | 0) !== n || n > MAX_KEPT_N || n < 1 || (k | 0) !== k || k < 0 || k > n) break;
      const byK = (byN[n] ??= new Array<Cells>(n + 1));
      let cells = byK[k];
      if (cells === undefined && newPairs < most) {
        newPairs++;
        cells = byK[k] = this.workOut(k, n);
      }
      if (cells === undefined) break;
      results[row] = cells;
    }
    this.row = row;
    return newPairs;
  }
}
