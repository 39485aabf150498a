import { type ReactElement, useCallback } from "react";
import { InputError, type Interval, type Level, parseLevel } from "../../engine";
import type { Sample } from "../../engine/compare";
import { levelAdvice } from "../../tables";
import { readCountsForm } from "../components/counts-fields";
import { DataTable, intervalText } from "../components/data-table";
import { Hint } from "../components/layout";
import { Notice, Problem, Warnings } from "../components/notice";
import type { PickedCounts } from "../components/counts-picker";
import { useComputed } from "../components/use-computed";
import { usePane } from "../context";
import { boundsText, brief } from "../number-text";
import { pValueText, readComparison } from "./reading";
import { areWhole, compareTwo } from "./two-samples";

function checkSeparate(first: PickedCounts, second: PickedCounts): void {
  const isSameRow =
    first.name !== undefined && first.name === second.name && first.k === second.k && first.n === second.n;
  const isWithin = (first.isWholeGroup || second.isWholeGroup) && first.group === second.group;
  if (isSameRow || isWithin) throw new InputError("These two share their objects. Pick samples that do not overlap.");
}

function withBounds(interval: Interval): ReactElement {
  return (
    <>
      {intervalText(interval)}
      <Hint>{boundsText(interval)}</Hint>
    </>
  );
}

/** With no successes in the second sample a ratio has no estimate and no upper bound. */
function ratioCell(ratio: Interval): ReactElement | string {
  if (Number.isFinite(ratio.upper)) return withBounds(ratio);
  return ratio.lower > 0 ? `above ${brief(ratio.lower, 3)}` : "any value";
}

function compare(a: Sample, b: Sample, names: [string, string], level: Level): ReactElement {
  const { pValue, difference, ratio, isIntervalTooSure } = compareTwo(a, b, level);
  const rows = [
    ["Difference, 1 − 2", withBounds(difference)],
    ["Ratio, 1 / 2", ratioCell(ratio)],
    ["Fisher's p, two-sided", pValueText(pValue)],
  ];
  return (
    <>
      <Notice intent="info">{readComparison(names, difference.estimate, pValue)}</Notice>
      <DataTable label="Comparison" header={["", level.label]} rows={rows} />
      <Hint>
        Miettinen-Nurminen intervals, for samples that share no objects.
        {!areWhole(a, b) && " The counts are not whole, so they are taken as effective counts and p is approximate."}
        {isIntervalTooSure &&
          " The difference leaves out 0, but at this level Fisher's test, which is stricter, finds nothing. Go by the test."}
      </Hint>
      <Warnings warnings={levelAdvice(level)} />
    </>
  );
}

export function Comparison(props: { first: PickedCounts; second: PickedCounts; isShown: boolean }): ReactElement {
  const { first, second, isShown } = props;
  const { level } = usePane().settings;
  const { value, error } = useComputed(
    useCallback(async () => {
      checkSeparate(first, second);
      const names: [string, string] = [first.name ?? "sample 1", second.name ?? "sample 2"];
      return compare(readCountsForm(first), readCountsForm(second), names, parseLevel(level));
    }, [first, second, level]),
    isShown,
  );
  return value ?? <Problem error={error} />;
}
