import { type ReactElement, useState } from "react";
import { Page, Section } from "../components/layout";
import { type PickedCounts, CountsPicker } from "../components/counts-picker";
import { LevelField } from "../components/settings-fields";
import { Comparison } from "./comparison";
import { Trends } from "./trends";

export function SamplesTab({ isShown }: { isShown: boolean }): ReactElement {
  const [first, setFirst] = useState<PickedCounts>({ k: "", n: "" });
  const [second, setSecond] = useState<PickedCounts>({ k: "", n: "" });
  return (
    <Page>
      <Section title="Sample 1">
        <CountsPicker value={first} onChange={setFirst} />
      </Section>
      <Section title="Sample 2">
        <CountsPicker value={second} onChange={setSecond} />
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
