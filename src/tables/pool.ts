import type { ResultRow, ResultTable } from "./result";

/** The rows of each group, without totals. An ungrouped table is one series. */
export function seriesOf({ rows }: ResultTable): { group?: string; rows: ResultRow[] }[] {
  const groups = [...new Set(rows.map((row) => row.group))];
  return groups.map((group) => ({ group, rows: rows.filter((row) => row.group === group && !row.isTotal) }));
}

/** The counts of several bins taken as one. Effective counts do not add up, so their sums of weights are recovered. */
export function poolRows(rows: readonly ResultRow[], { recipe }: ResultTable): { k: number; n: number } {
  const filled = rows.filter(({ n }) => n > 0);
  const sum = (term: (row: ResultRow) => number): number => filled.reduce((total, row) => total + term(row), 0);
  if (recipe.kind === "counts" || !recipe.weight) return { k: sum(({ k }) => k), n: sum(({ n }) => n) };
  const total = sum(({ weightSum = 0 }) => weightSum);
  const share = ({ weightSum = 0 }: ResultRow): number => weightSum / total;
  const n = recipe.weighting === "count" ? sum((row) => row.n) : 1 / sum((row) => share(row) ** 2 / row.n);
  return { k: n * (sum(({ k, n, weightSum = 0 }) => weightSum * (k / n)) / total), n };
}
