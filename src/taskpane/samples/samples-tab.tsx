import { type ReactElement, useState } from "react";
import { Page, Section } from "../components/layout";
import { type PickedSample, SamplePicker } from "../components/sample-picker";
import { LevelField } from "../components/settings-fields";
import { Comparison } from "./comparison";
import { Trends } from "./trends";

export function SamplesTab({ isShown }: { isShown: boolean }): ReactElement {
  const [first, setFirst] = useState<PickedSample>({ k: "", n: "" });
  const [second, setSecond] = useState<PickedSample>({ k: "", n: "" });
  return (
    <Page>
      <Section title="Sample 1">
        <SamplePicker value={first} onChange={setFirst} />
      </Section>
      <Section title="Sample 2">
        <SamplePicker value={second} onChange={setSecond} />
      </Section>
      <Section title="Is one fraction higher?">
        <LevelField />
        <Comparison first={first} second={second} isShown={isShown} />
      </Section>
      <Section title="Trend across the table">
        <Trends isShown={isShown} />
      </Section>
    </Page>
  );
}
