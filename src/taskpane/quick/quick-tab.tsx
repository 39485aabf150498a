import type { ReactElement } from "react";
import { Page, Section } from "../components/layout";
import { SettingsFields } from "../components/settings-fields";
import { Calculator } from "./calculator";
import { Planner } from "./planner";
import { ReferenceTables } from "./reference-tables";

export function QuickTab({ isShown }: { isShown: boolean }): ReactElement {
  return (
    <Page>
      <Section title="Calculator">
        <Calculator isShown={isShown} />
        <SettingsFields />
      </Section>
      <Section title="How many objects do I need?">
        <Planner isShown={isShown} />
      </Section>
      <Section title="The paper's tables">
        <ReferenceTables />
      </Section>
    </Page>
  );
}
