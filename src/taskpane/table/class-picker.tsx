import { Button, makeStyles, tokens } from "@fluentui/react-components";
import { type ReactElement, useCallback, useState } from "react";
import { countValues, grouped, literalPattern, MissingValues, type ValueCount } from "../../data";
import { ClassPattern } from "../../data/class-pattern";
import type { SourceData } from "../../workbook/source/source-data";
import { ProgressLine } from "../components/action-status";
import { CheckField, TextField, toggled } from "../components/fields";
import { Buttons, Hint } from "../components/layout";
import { Problem } from "../components/notice";
import { useComputed } from "../components/use-computed";
import { missingList } from "./form";

const MOST_COUNTED_NUMBERS = 1000;
const MOST_SHOWN = 100;
const LONGEST_LIST_WITHOUT_SEARCH = 8;

const useStyles = makeStyles({
  list: {
    maxHeight: "168px",
    overflowY: "auto",
    position: "relative",
    padding: "4px 8px",
    border: `1px solid ${tokens.colorNeutralStroke1}`,
    borderRadius: tokens.borderRadiusMedium,
  },
  item: { display: "flex", justifyContent: "space-between", alignItems: "center", gap: "8px" },
  count: { color: tokens.colorNeutralForeground3, fontSize: tokens.fontSizeBase200, whiteSpace: "nowrap" },
});

interface PickerProps {
  data?: SourceData;
  column: string;
  /** The form's list of missing values. */
  missing: string;
  /** Patterns, as in a condition. */
  values: string[];
  onChange(values: string[]): void;
}

/** Tick boxes for a column's own values, with how often each occurs. */
export function ClassPicker({ data, column, missing, values, onChange }: PickerProps): ReactElement {
  const styles = useStyles();
  const [search, setSearch] = useState("");
  const counted = useComputed(
    useCallback(
      async (task) => {
        const cells = await (data as SourceData).column(column, task);
        return countValues(cells, new MissingValues(cells, missingList(missing)), MOST_COUNTED_NUMBERS);
      },
      [data, column, missing],
    ),
    data !== undefined,
  );
  if (!counted.value)
    return counted.isStale ? <ProgressLine progress={counted.progress} /> : <Problem error={counted.error} />;
  if (!counted.value.complete) return <Hint>{column} has too many different numbers to tick. Use a threshold.</Hint>;

  const patternOf = ({ text }: ValueCount): string => literalPattern(text);
  const present = new Set(counted.value.values.map(patternOf));
  // A class that was ticked and has since gone from the data must stay in sight, or it could not be unticked.
  const absent = values.filter((value) => !present.has(value)).map((text) => ({ text, count: 0, missing: false }));
  const sought = new ClassPattern(search.includes("*") ? search.trim() : `*${search.trim()}*`);
  const matching = [...absent, ...counted.value.values].filter(({ text }) => sought.matchesText(text, NaN, false));
  const shown = matching.slice(0, MOST_SHOWN);
  const keyOf = (value: ValueCount): string => (value.count === 0 ? value.text : patternOf(value));
  const tickMatches = (): void =>
    onChange([...new Set([...values, ...matching.filter((value) => !value.missing).map(keyOf)])]);

  return (
    <>
      {present.size > LONGEST_LIST_WITHOUT_SEARCH && (
        <>
          <TextField label="Find classes (case matters)" placeholder="SB*" value={search} onChange={setSearch} />
          <Buttons>
            <Button size="small" onClick={tickMatches} disabled={search.trim() === "" || matching.length > MOST_SHOWN}>
              Tick those found
            </Button>
            <Button size="small" onClick={() => onChange([])}>
              Untick all
            </Button>
            <Hint>{values.length} ticked</Hint>
          </Buttons>
        </>
      )}
      <div role="group" aria-label={`Classes of ${column}`} className={styles.list}>
        {shown.map((value) => (
          <div key={keyOf(value)} className={styles.item}>
            <CheckField
              label={value.text || "(blank)"}
              value={values.includes(keyOf(value))}
              onChange={(isOn) => onChange(toggled(values, keyOf(value), isOn))}
            />
            <span className={styles.count}>
              {value.missing && !values.includes(keyOf(value)) && "missing, "}
              {grouped(value.count)}
            </span>
          </div>
        ))}
        {matching.length === 0 && <Hint>No class matches.</Hint>}
      </div>
      {matching.length > shown.length && (
        <Hint>{matching.length - shown.length} rarer classes: find them by name.</Hint>
      )}
    </>
  );
}
