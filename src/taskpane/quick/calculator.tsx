import { Text } from "@fluentui/react-components";
import { type ReactElement, useCallback, useState } from "react";
import { excludesEstimate } from "../../engine";
import { formatInterval } from "../../writers/text/interval-text";
import { CountsFields, readCountsForm } from "../components/counts-fields";
import { intervalText } from "../components/data-table";
import { Group, Hint } from "../components/layout";
import { Problem, Warnings } from "../components/notice";
import { useComputed } from "../components/use-computed";
import { usePane } from "../context";
import { sampleIntervals } from "../methods/sample-intervals";
import { boundsText } from "../number-text";
import { readSettings } from "../settings-form";

export function Calculator({ isShown }: { isShown: boolean }): ReactElement {
  const { settings } = usePane();
  const [counts, setCounts] = useState({ k: "3", n: "10" });
  const { value, error } = useComputed(
    useCallback(async () => {
      const parsed = readSettings(settings);
      return { ...parsed, ...sampleIntervals(readCountsForm(counts), parsed) };
    }, [counts, settings]),
    isShown,
  );
  return (
    <>
      <CountsFields value={counts} onChange={setCounts} />
      <Problem error={error} />
      <div aria-live="polite" style={{ display: "grid", gap: 8 }}>
        {value?.intervals.map((interval, index) => (
          <Group key={index} label={`${value.methods[index].shortLabel} interval`}>
            <div>
              <Text size={500} weight="semibold">
                {intervalText(interval)}
              </Text>
              <Hint>
                {value.methods[index].shortLabel}, {value.level.label}: {boundsText(interval, 2)}
                {excludesEstimate(interval) && ", which excludes k/n"}
              </Hint>
              <Hint>
                <code style={{ userSelect: "all" }}>${formatInterval(interval, "latex")}$</code>
              </Hint>
            </div>
          </Group>
        ))}
      </div>
      <Warnings warnings={value?.warnings ?? []} />
    </>
  );
}
