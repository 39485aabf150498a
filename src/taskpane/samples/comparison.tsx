import { type ReactElement, useCallback } from "react";
import { InputError, type Interval, type Level, parseLevel } from "../../engine";
import { difference, fisherExact, probabilityGreater, ratio, type Sample } from "../../engine/compare";
import { levelAdvice } from "../../tables";
import { messageOf } from "../../workbook/task";
import { readCountsForm } from "../components/counts-fields";
import { DataTable, intervalText } from "../components/data-table";
import { Hint } from "../components/layout";
import { Notice, Problem, Warnings } from "../components/notice";
import type { PickedSample } from "../components/sample-picker";
import { attempt, useComputed } from "../components/use-computed";
import { usePane } from "../context";
import { boundsText, brief } from "../number-text";
import { probabilityText, pValueText, readComparison } from "./reading";

function checkSeparate(first: PickedSample, second: PickedSample): void {
  const isSameRow =
    first.name !== undefined && first.name === second.name && first.k === second.k && first.n === second.n;
  const isWithin = (first.isWholeGroup || second.isWholeGroup) && first.group === second.group;
  if (isSameRow || isWithin) throw new InputError("These two share their objects. Pick samples that do not overlap.");
}

function withBounds(interval: Interval): ReactElement | string {
  // With no successes in the second sample a ratio has bounds but no estimate.
  if (!Number.isFinite(interval.estimate)) return `${brief(interval.lower, 3)} to ${brief(interval.upper, 3)}`;
  return (
    <>
      {intervalText(interval)}
      <Hint>{boundsText(interval)}</Hint>
    </>
  );
}

function compare(a: Sample, b: Sample, names: [string, string], level: Level): ReactElement {
  const [greater, less] = [probabilityGreater(a, b), probabilityGreater(b, a)];
  const fisher = attempt(() => pValueText(fisherExact(a, b)));
  const rows = [
    ["p1 − p2", withBounds(difference(a, b, level))],
    ["p1 / p2", withBounds(ratio(a, b, level))],
    ["P(p1 > p2)", probabilityText(greater, less)],
    ["Fisher's p, two-sided", fisher.value ?? "–"],
  ];
  return (
    <>
      <Notice intent="info">{readComparison(names, greater, less)}</Notice>
      <DataTable label="Comparison" header={["", level.label]} rows={rows} />
      <Hint>For independent samples, with uniform priors. {fisher.error !== undefined && messageOf(fisher.error)}</Hint>
      <Warnings warnings={levelAdvice(level)} />
    </>
  );
}

export function Comparison(props: { first: PickedSample; second: PickedSample; isShown: boolean }): ReactElement {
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
