import type { ReactElement } from "react";
import { guessTest } from "../../workbook/source/guess";
import type { FoundSource } from "../../workbook/source/source";
import type { SourceData } from "../../workbook/source/source-data";
import { type Choice, ColumnField, SelectField, TextField } from "../components/fields";
import { Columns } from "../components/layout";
import { ClassPicker } from "./class-picker";
import { type ConditionForm, newCondition } from "./form";

const TESTS: Choice<ConditionForm["test"]>[] = [
  ["is", "is one of"],
  ["is-not", "is none of"],
  ["yes", "is yes or true"],
  [">=", "is at least (≥)"],
  [">", "is above (>)"],
  ["<=", "is at most (≤)"],
  ["<", "is below (<)"],
];

interface EditorProps {
  found: FoundSource;
  data?: SourceData;
  missing: string;
  value: ConditionForm;
  onChange(value: ConditionForm): void;
}

export function ConditionEditor({ found, data, missing, value, onChange }: EditorProps): ReactElement {
  const { column, test } = value;
  const isByClass = test === "is" || test === "is-not";
  return (
    <>
      <Columns>
        <ColumnField
          label="Column"
          columns={found.source.columns.map(({ name }) => name)}
          value={column}
          onChange={(name) => onChange(newCondition(name, guessTest(found, name)))}
        />
        <SelectField
          label="Test"
          choices={TESTS}
          value={test}
          onChange={(chosen) => onChange({ ...value, test: chosen })}
        />
      </Columns>
      {isByClass && column !== "" && (
        <ClassPicker
          key={column}
          data={data}
          column={column}
          missing={missing}
          values={value.values}
          onChange={(values) => onChange({ ...value, values })}
        />
      )}
      {!isByClass && test !== "yes" && (
        <TextField
          label="Threshold"
          value={value.threshold}
          onChange={(threshold) => onChange({ ...value, threshold })}
        />
      )}
    </>
  );
}
