// The few small symmetric systems of a fit.
export type Matrix = number[][];

export function dot(first: readonly number[], second: readonly number[]): number {
  return first.reduce((sum, value, i) => sum + value * second[i], 0);
}

export function times(matrix: Matrix, vector: readonly number[]): number[] {
  return matrix.map((row) => dot(row, vector));
}

/** outer × inner × outerᵀ: how a covariance changes with its variables. */
export function sandwiched(outer: Matrix, inner: Matrix): Matrix {
  return outer.map((row) => times(outer, times(inner, row)));
}

/** By elimination without pivoting, which is stable for a positive definite matrix. Any other gives NaN. */
export function solve(matrix: Matrix, right: readonly number[]): number[] {
  const size = right.length;
  const rows = right.map((value, i) => [...matrix[i].slice(0, size), value]);
  for (let i = 0; i < size; i++) {
    if (!(rows[i][i] > 0)) return right.map(() => NaN);
    for (let below = i + 1; below < size; below++) {
      const factor = rows[below][i] / rows[i][i];
      for (let j = i; j <= size; j++) rows[below][j] -= factor * rows[i][j];
    }
  }
  const solution = right.map(() => 0);
  for (let i = size - 1; i >= 0; i--) solution[i] = (rows[i][size] - dot(solution, rows[i])) / rows[i][i];
  return solution;
}

export function inverse(matrix: Matrix): Matrix {
  return matrix.map((row, i) =>
    solve(
      matrix,
      row.map((_, j) => (i === j ? 1 : 0)),
    ),
  );
}
