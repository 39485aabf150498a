import { Button } from "@fluentui/react-components";
import { type ReactElement, useCallback, useMemo, useState } from "react";
import type { FigureOptions } from "../../figures/figure";
import { SERIES_COLORS } from "../../figures/palette";
import { parseNumber, type ResultTable } from "../../tables";
import { bibtex, caption, type TextFormat, writeText } from "../../writers/text";
import { ActionStatus } from "../components/action-status";
import { CopyBox } from "../components/copy-box";
import { CheckField, type Choice, SelectField, TextField } from "../components/fields";
import { FigureView } from "../components/figure-view";
import { Buttons, Columns, Fold, Hint } from "../components/layout";
import { Problem } from "../components/notice";
import { useAction } from "../components/use-action";
import { attempt } from "../components/use-computed";
import { download } from "../files";
import { XLSX_TYPE } from "../xlsx-export";

export interface Axes {
  logX: boolean;
  logY: boolean;
}

type CopyFormat = Exclude<TextFormat, "text" | "json"> | "caption" | "bibtex";

const FORMATS: Record<CopyFormat, { label: string; ending: string; isRounded?: boolean }> = {
  aastex: { label: "AASTeX deluxetable", ending: "tex", isRounded: true },
  mnras: { label: "MNRAS table", ending: "tex", isRounded: true },
  aa: { label: "A&A table", ending: "tex", isRounded: true },
  markdown: { label: "Markdown", ending: "md", isRounded: true },
  csv: { label: "CSV", ending: "csv" },
  caption: { label: "Caption", ending: "txt" },
  bibtex: { label: "BibTeX", ending: "bib" },
};

/** Drawing and writing are each one piece of work on the thread that the cells share. */
const MOST_ROWS_TO_PUBLISH = 2000;

function Plot({ table, axes, onAxes }: PublishProps): ReactElement {
  const draw = useCallback(
    async (options: FigureOptions) =>
      (await import("../../figures/fraction-plot")).drawFractions(table, { ...axes, ...options }),
    [table, axes],
  );
  return (
    <>
      <Buttons>
        <CheckField label="Log x" value={axes.logX} onChange={(logX) => onAxes({ ...axes, logX })} />
        <CheckField label="Log y" value={axes.logY} onChange={(logY) => onAxes({ ...axes, logY })} />
      </Buttons>
      <FigureView title={`Fraction against ${table.labelTitle}`} fileName="fractions" draw={draw} />
    </>
  );
}

function CopyAs({ table }: { table: ResultTable }): ReactElement {
  const [format, setFormat] = useState<CopyFormat>("aastex");
  const [digits, setDigits] = useState("");
  const [percent, setPercent] = useState(false);
  const { isRounded, ending } = FORMATS[format];
  const { value: text, error } = useMemo(
    () =>
      attempt(() => {
        if (format === "caption") return caption(table);
        if (format === "bibtex") return bibtex(table);
        const decimals = isRounded && digits.trim() !== "" ? parseNumber(digits, "the decimals") : undefined;
        return writeText(table, format, { digits: decimals, percent });
      }),
    [table, format, isRounded, digits, percent],
  );

  const choices = Object.entries(FORMATS).map(([value, { label }]): Choice<CopyFormat> => [value as CopyFormat, label]);
  return (
    <>
      <SelectField label="Format" choices={choices} value={format} onChange={setFormat} />
      {isRounded && (
        <Columns>
          <TextField label="Decimals" placeholder="automatic" value={digits} onChange={setDigits} />
          <CheckField label="Per cent" value={percent} onChange={setPercent} />
        </Columns>
      )}
      <Problem error={error} />
      {text && (
        <CopyBox label="Text to copy" text={text}>
          <Button size="small" onClick={() => download(`fractions.${ending}`, text, "text/plain")}>
            Save as a file
          </Button>
        </CopyBox>
      )}
    </>
  );
}

function ExportWorkbook({ table, axes }: PublishProps): ReactElement {
  const action = useAction();
  const [hasFormulas, setHasFormulas] = useState(false);
  async function save(): Promise<void> {
    const { writeTableWorkbook } = await import("../../writers/sheet/table-workbook");
    const bytes = writeTableWorkbook(table, {
      mode: hasFormulas ? "plain" : "values",
      chart: { ...axes, colors: SERIES_COLORS },
    });
    download("fractions.xlsx", bytes as Uint8Array<ArrayBuffer>, XLSX_TYPE);
  }
  return (
    <>
      <Hint>This table and a chart with real error bars, for someone who has no add-in.</Hint>
      <CheckField label="With plain Excel formulas" value={hasFormulas} onChange={setHasFormulas} />
      <Buttons>
        <Button size="small" onClick={() => action.run(save)}>
          Save xlsx
        </Button>
      </Buttons>
      <ActionStatus action={action} />
    </>
  );
}

interface PublishProps {
  table: ResultTable;
  axes: Axes;
  onAxes(axes: Axes): void;
}

const PARTS = { Plot, "Copy for a paper": CopyAs, "Export to xlsx": ExportWorkbook };

/** The table of the preview as a plot, as text for a paper, and as a workbook. The folds stay open while there is none. */
export function Publish({ table, ...rest }: Omit<PublishProps, "table"> & { table?: ResultTable }): ReactElement[] {
  return Object.entries(PARTS).map(([title, Part]) => (
    <Fold key={title} major title={title}>
      {!table ? (
        <Hint>This needs a table in the preview.</Hint>
      ) : table.rows.length > MOST_ROWS_TO_PUBLISH ? (
        <Hint>The pane plots and exports up to 2,000 rows. The binomci command takes more.</Hint>
      ) : (
        <Part table={table} {...rest} />
      )}
    </Fold>
  ));
}
