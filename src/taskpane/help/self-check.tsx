import { Button } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import packageInfo from "../../../package.json";
import type { SelfCheckResult } from "../../workbook/workbook";
import { ActionStatus } from "../components/action-status";
import { CopyBox } from "../components/copy-box";
import { Buttons, Hint } from "../components/layout";
import { Notice } from "../components/notice";
import { useAction } from "../components/use-action";
import { usePane } from "../context";

function report(results: SelfCheckResult[]): string {
  const lines = results.map(({ name, outcome, detail }) => `[${outcome}] ${name}: ${detail}`);
  return [`BinomCI ${packageInfo.version} self-check`, navigator.userAgent, "", ...lines].join("\n");
}

export function SelfCheck(): ReactElement {
  const { workbook } = usePane();
  const action = useAction();
  const [results, setResults] = useState<SelfCheckResult[]>();

  async function check(): Promise<string> {
    const found = (await workbook.selfCheck?.()) ?? [];
    setResults(found);
    const count = (wanted: SelfCheckResult["outcome"]): number =>
      found.filter(({ outcome }) => outcome === wanted).length;
    const automatic = `${count("as expected")} of ${found.length - count("look")} checks went as expected.`;
    return count("look") > 0 ? `${automatic} Another ${count("look")} need a look from you.` : automatic;
  }

  return (
    <>
      <Hint>
        BinomCI relies on some behaviour of Excel that Microsoft does not document. This tries each on a scratch sheet,
        and leaves your own sheets alone.
      </Hint>
      <Buttons>
        <Button size="small" disabledFocusable={action.isBusy} onClick={() => action.run(check)}>
          Run the self-check
        </Button>
      </Buttons>
      <ActionStatus action={action} cancellable={false} />
      {results
        ?.filter(({ outcome }) => outcome !== "as expected")
        .map(({ name, outcome, detail }) => (
          <Notice key={name} intent={outcome === "look" ? "info" : "warning"}>
            <b>{name}.</b> {detail}
          </Notice>
        ))}
      {results && <CopyBox label="Self-check report" text={report(results)} />}
    </>
  );
}
