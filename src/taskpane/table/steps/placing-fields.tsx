import { Button } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { parseNumber } from "../../../tables";
import { TextField } from "../../components/fields";
import { Buttons, Columns, Hint } from "../../components/layout";
import { usePane } from "../../context";
import { openFiles, readSelection } from "../jobs/data-jobs";
import { useTab } from "../tab-context";

/** Says where the table lies, in the file last chosen or else on the sheet in front. */
export function PlacingFields(): ReactElement {
  const { workbook } = usePane();
  const { state, action, chosenFile } = useTab();
  const [headerRow, setHeaderRow] = useState(String(chosenFile?.reading.headerRow ?? ""));
  const [range, setRange] = useState(chosenFile?.reading.range ?? "");

  function read(): void {
    action.run((task, questions) => {
      const placing = {
        headerRow: headerRow.trim() === "" ? undefined : parseNumber(headerRow, "the header row"),
        range: range.trim() || undefined,
      };
      const job = chosenFile
        ? openFiles(state, chosenFile.files, { ...chosenFile.reading, ...placing })
        : readSelection(workbook, state, placing);
      return job(task, questions);
    });
  }

  return (
    <>
      <Columns>
        <TextField label="Header row" placeholder="guessed" value={headerRow} onChange={setHeaderRow} />
        <TextField label="Range" placeholder="A1:F90" value={range} onChange={setRange} />
      </Columns>
      <Hint>In {chosenFile ? "the file" : "the sheet in front"}. Header row 0 means that there is none.</Hint>
      <Buttons>
        <Button size="small" disabledFocusable={action.isBusy} onClick={read}>
          Read again
        </Button>
      </Buttons>
    </>
  );
}
