import { type ReactElement, useCallback, useState } from "react";
import type { FigureOptions } from "../../figures/figure";
import { readCountsForm } from "../components/counts-fields";
import { FigureView } from "../components/figure-view";
import { Fold, Page, Section } from "../components/layout";
import { Problem, Warnings } from "../components/notice";
import { type PickedSample, SamplePicker } from "../components/sample-picker";
import { SettingsFields } from "../components/settings-fields";
import { useComputed } from "../components/use-computed";
import { usePane } from "../context";
import { readSettings } from "../settings-form";
import { MethodTable } from "./method-table";
import { PaperFigures } from "./paper-figures";
import { sampleIntervals } from "./sample-intervals";

export function MethodsTab({ isShown }: { isShown: boolean }): ReactElement {
  const { settings } = usePane();
  const [picked, setPicked] = useState<PickedSample>({ k: "3", n: "10" });
  const { value, error } = useComputed(
    useCallback(async () => {
      const [sample, parsed] = [readCountsForm(picked), readSettings(settings)];
      const draw = async (options: FigureOptions): Promise<string> =>
        (await import("../../figures/posterior-plot")).drawPosterior({ ...sample, ...parsed }, options);
      return { sample, parsed, draw, warnings: sampleIntervals(sample, parsed).warnings };
    }, [picked, settings]),
    isShown,
  );
  return (
    <Page>
      <Section title="Which method for my counts?">
        <SamplePicker value={picked} onChange={setPicked} />
        <SettingsFields />
        <Problem error={error} />
        {value && (
          <>
            <Warnings warnings={value.warnings} />
            <FigureView title="The posterior, with the chosen intervals" fileName="posterior" draw={value.draw} />
            <MethodTable sample={value.sample} settings={value.parsed} />
          </>
        )}
      </Section>
      <Fold major title="The paper's figures">
        <PaperFigures isShown={isShown} />
      </Fold>
    </Page>
  );
}
