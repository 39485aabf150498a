import { excludesEstimate, type Interval } from "../../engine";
import type { ResultRow, ResultTable } from "../../tables";
import { bibtex, caption } from "./caption";
import { printableJson } from "./printable";

function intervalFields(interval: Interval | undefined): object {
  if (!interval) return { lower: null, upper: null, minus: null, plus: null, excludesFraction: false };
  const { lower, upper, minus, plus } = interval;
  return { lower, upper, minus, plus, excludesFraction: excludesEstimate(interval) };
}

function rowFields(row: ResultRow, { methods }: ResultTable): object {
  const { group, label, isTotal, low, high, median, objects, weightSum, k, n, fraction, intervals } = row;
  const byMethod = (): object => Object.fromEntries(methods.map(({ id }, at) => [id, intervalFields(intervals[at])]));
  return {
    ...{ group, label, isTotal, low, high, median, objects, weightSum, k, n, fraction },
    ...intervalFields(intervals[0]),
    methods: methods.length > 1 ? byMethod() : undefined,
  };
}

/** Everything at full precision. Each row carries the first method's interval; `methods` holds several. */
export function writeJson(table: ResultTable): string {
  const { accounting, level, methods, recipe, warnings } = table;
  const result = {
    rows: table.rows.map((row) => rowFields(row, table)),
    excluded: accounting.excluded,
    accounting,
    level: level.confidence,
    methods: methods.map(({ id }) => id),
    recipe,
    warnings,
    caption: caption(table),
    bibtex: bibtex(table),
  };
  return `${printableJson(JSON.stringify(result, null, 2))}\n`;
}
