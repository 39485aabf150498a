import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { quoted } from "../../data";
import { CAMERON_2011, parseLevel, parseMethod } from "../../engine";
import { referenceTable } from "../../engine/compare";
import { writeNewSheet } from "../../workbook/output/new-sheet";
import type { Task } from "../../workbook/task";
import { layoutNumbers } from "../../writers/sheet/number-sheet";
import type { SheetPlan } from "../../writers/sheet/plan";
import { ActionStatus } from "../components/action-status";
import { Buttons, Hint } from "../components/layout";
import { useAction } from "../components/use-action";
import { usePane } from "../context";

const LARGEST_N = 20;

/** Both of the paper's tables side by side, with a row for each n and k so that they can be looked up. */
function layoutPaperTables(): SheetPlan {
  const [first, second] = ["1sigma", "3sigma"].map((c) =>
    referenceTable(LARGEST_N, parseLevel(c), parseMethod("bayes")),
  );
  return layoutNumbers({
    title: `Tables 1 and 2 of ${CAMERON_2011.short}`,
    note: `Equal-tailed quantiles of the beta posterior with a uniform prior, at 1σ and 3σ. Cite: ${CAMERON_2011.full}.`,
    header: ["n", "k", "lower, 1σ", "upper, 1σ", "lower, 3σ", "upper, 3σ"],
    rows: first.flatMap((intervals, row) =>
      intervals.map(({ lower, upper }, k) => [row + 1, k, lower, upper, second[row][k].lower, second[row][k].upper]),
    ),
    keyColumns: 2,
    numberFormat: "0.000",
  });
}

export function ReferenceTables(): ReactElement {
  const { workbook } = usePane();
  const action = useAction();
  async function write(task: Task): Promise<string> {
    const sheet = await writeNewSheet(workbook, "Cameron 2011", layoutPaperTables(), task);
    return `The tables are on ${quoted(sheet.name)}.`;
  }
  return (
    <>
      <Hint>Every k and n up to 20, at 1σ and 3σ. For other levels and methods, use =BINOMCI.REFTABLE.</Hint>
      <Buttons>
        <Button size="small" onClick={() => action.run(write)}>
          Write the reference tables
        </Button>
      </Buttons>
      <ActionStatus action={action} />
    </>
  );
}
