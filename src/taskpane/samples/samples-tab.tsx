import type { ReactElement } from "react";
import { CountsPicker, usePickedCounts, useTableOffer } from "../components/counts-picker";
import { Page, Section } from "../components/layout";
import { LevelField } from "../components/settings-fields";
import { AcrossRows } from "./across-rows";
import { Comparison } from "./comparison";

export function SamplesTab({ isShown }: { isShown: boolean }): ReactElement {
  const offer = useTableOffer();
  const [first, second] = [usePickedCounts(offer), usePickedCounts(offer)];
  return (
    <Page>
      <Section title="Sample 1">
        <CountsPicker picked={first} />
      </Section>
      <Section title="Sample 2">
        <CountsPicker picked={second} />
      </Section>
      <Section title="Is one fraction higher?">
        <LevelField />
        <Comparison first={first} second={second} />
      </Section>
      {/* Last, since its answer takes time and would push down whatever stood below. */}
      <Section title="Does the fraction change across the table?">
        <AcrossRows isShown={isShown} />
      </Section>
    </Page>
  );
}
