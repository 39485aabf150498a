import type { ReactElement } from "react";
import { CheckField, ColumnField, SelectField } from "../components/fields";
import { Columns, Fold, Section } from "../components/layout";
import type { ChangeForm, TableForm } from "./form";

export interface FormProps {
  form: TableForm;
  change: ChangeForm;
  columns: string[];
}

export function SeriesFields({ form, change, columns }: FormProps): ReactElement {
  return (
    <>
      <ColumnField
        label="One series for each"
        none="No groups"
        columns={columns}
        value={form.group}
        onChange={(group) => change({ group })}
      />
      <CheckField label="Add a total row" value={form.total} onChange={(total) => change({ total })} />
    </>
  );
}

export function CountsForm(props: FormProps): ReactElement {
  const { form, change, columns } = props;
  const column = (key: "k" | "n" | "low" | "high" | "label", label: string, none?: string): ReactElement => (
    <ColumnField
      label={label}
      none={none}
      columns={columns}
      value={form[key]}
      onChange={(name) => change({ [key]: name })}
    />
  );
  return (
    <Section title="Columns">
      <Columns>
        {column("k", "Successes, k")}
        {column("n", form.nIsFailures ? "Failures, n − k" : "Out of, n")}
      </Columns>
      <CheckField
        label="The second column counts failures"
        value={form.nIsFailures}
        onChange={(nIsFailures) => change({ nIsFailures })}
      />
      {form.labelsAreEdges ? (
        <Columns>
          {column("low", "Bin from")}
          {column("high", "Bin to")}
        </Columns>
      ) : (
        column("label", "Label", "Row number")
      )}
      <Fold title="Bin edges, groups and totals" startsOpen={form.group !== "" || form.total}>
        <SelectField
          label="Rows are named by"
          value={form.labelsAreEdges ? "edges" : "label"}
          choices={[
            ["label", "One column of labels"],
            ["edges", "Two columns of bin edges"],
          ]}
          onChange={(naming) => change({ labelsAreEdges: naming === "edges" })}
        />
        <SeriesFields {...props} />
      </Fold>
    </Section>
  );
}
