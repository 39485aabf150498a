import { counted, listed } from "../data/wording";
import type { Level, Method } from "../engine";
import type { ResultRow } from "./result";

/** Cameron (2011), section 4: the normal approximation falls far short of its level up to about this n. */
const SMALL_SAMPLE = 20;
/** The usual rule of thumb for the successes, and the failures, that a normal approximation needs. */
const FEW_OUTCOMES = 5;

type AdvisedRow = Pick<ResultRow, "label" | "k" | "n" | "intervals">;

export function levelAdvice({ confidence }: Level): string[] {
  if (confidence >= 0.5) return [];
  const percent = (share: number): string => `${+(100 * share).toPrecision(6)}%`;
  const meant = +(1 - confidence).toPrecision(12);
  return [
    `The level ${confidence} gives a ${percent(confidence)} interval. ` +
      `If it is an alpha, the level for ${percent(meant)} is ${meant}.`,
  ];
}

/** Plain warnings where a method does badly for these very rows. */
export function methodAdvice(rows: readonly AdvisedRow[], methods: readonly Method[]): string[] {
  const filled = rows.filter(({ n }) => n > 0);
  return methods.flatMap(({ id, shortLabel }, method) => {
    const warn = (fault: string, applies: (row: AdvisedRow) => boolean): string[] => {
      const labels = filled.filter(applies).map(({ label }) => label);
      const where = filled.length > 1 ? ` in ${counted(labels.length, "row")} (${listed(labels, 4)})` : "";
      return labels.length > 0 ? [`${shortLabel} ${fault}${where}. Bayes or Wilson does better.`] : [];
    };
    const isPoint = ({ intervals }: AdvisedRow): boolean => intervals[method].lower === intervals[method].upper;
    const isThin = ({ k, n }: AdvisedRow): boolean => n <= SMALL_SAMPLE || Math.min(k, n - k) < FEW_OUTCOMES;
    return [
      ...warn("gives an error bar of zero", (row) => isPoint(row) && (row.k === 0 || row.k === row.n)),
      ...warn("reaches past 0 or 1", ({ intervals }) => intervals[method].lower < 0 || intervals[method].upper > 1),
      ...warn("is unreliable with so few objects", (row) => id.startsWith("wald") && isThin(row) && !isPoint(row)),
    ];
  });
}
