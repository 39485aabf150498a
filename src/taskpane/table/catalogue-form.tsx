import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { holdsNumbers } from "../../workbook/source/guess";
import type { FoundSource } from "../../workbook/source/source";
import type { SourceData } from "../../workbook/source/source-data";
import { CheckField, type Choice, ColumnField, SelectField, TextField } from "../components/fields";
import { Buttons, Columns, Fold, Group, Section } from "../components/layout";
import { ConditionEditor } from "./condition-editor";
import { type FormProps, SeriesFields } from "./counts-form";
import { newCondition, type TableForm } from "./form";

const BIN_KINDS: Choice<TableForm["binKind"]>[] = [
  ["width", "Equal width"],
  ["edges", "Typed edges"],
  ["step", "Start, stop, step"],
  ["log", "Logarithmic"],
  ["count", "Equal count"],
  ["category", "One per category"],
];

const WEIGHTINGS: Choice<TableForm["weighting"]>[] = [
  ["kish", "Kish's effective n"],
  ["count", "Number of rows"],
];

const BLANK_MEANINGS: Choice<TableForm["blank"]>[] = [
  ["", "Missing, unless in doubt"],
  ["missing", "Missing: leave the row out"],
  ["no", "No: count it as a failure"],
];

type CatalogueProps = FormProps & { found: FoundSource; data?: SourceData };

function BinFields({ form, change, columns, found }: CatalogueProps): ReactElement {
  const text = (
    key: "start" | "stop" | "step" | "binCount" | "edges",
    label: string,
    example?: string,
  ): ReactElement => (
    <TextField label={label} placeholder={example} value={form[key]} onChange={(typed) => change({ [key]: typed })} />
  );
  const numericKind = form.binKind === "category" ? "width" : form.binKind;
  return (
    <>
      <Columns>
        <ColumnField
          label="Bin by"
          columns={columns}
          value={form.by}
          onChange={(by) => change({ by, binKind: holdsNumbers(found, by) ? numericKind : "category" })}
        />
        <SelectField
          label="Kind of bins"
          choices={BIN_KINDS}
          value={form.binKind}
          onChange={(binKind) => change({ binKind })}
        />
      </Columns>
      {form.binKind === "edges" && text("edges", "Edges", "0.5, 1, 1.5, 2, 3")}
      {form.binKind === "step" && (
        <Columns>
          {text("start", "Start")}
          {text("stop", "Stop")}
          {text("step", "Step")}
        </Columns>
      )}
      {["width", "log", "count"].includes(form.binKind) && text("binCount", "Number of bins")}
    </>
  );
}

export function CatalogueForm(props: CatalogueProps): ReactElement {
  const { form, change, columns, found, data } = props;
  const editor = { found, data, missing: form.missing };
  return (
    <>
      <Section title="Count as a success">
        <ConditionEditor
          {...editor}
          value={form.success}
          // What a blank meant in one column says nothing about another.
          onChange={(success) => change({ success, blank: success.column === form.success.column ? form.blank : "" })}
        />
      </Section>
      <Section title="Sample cuts">
        {form.where.map((cut, index) => (
          <Group key={index} label={`Cut ${index + 1}`}>
            <ConditionEditor
              {...editor}
              value={cut}
              onChange={(next) => change({ where: form.where.map((other) => (other === cut ? next : other)) })}
            />
            <Buttons>
              <Button size="small" onClick={() => change({ where: form.where.filter((other) => other !== cut) })}>
                Remove this cut
              </Button>
            </Buttons>
          </Group>
        ))}
        <Buttons>
          <Button size="small" onClick={() => change({ where: [...form.where, newCondition("")] })}>
            Keep only rows where…
          </Button>
        </Buttons>
      </Section>
      <Section title="Bins">
        <BinFields {...props} />
        <Fold title="Groups, totals and weights" startsOpen={form.group !== "" || form.total || form.weight !== ""}>
          <SeriesFields {...props} />
          <Columns>
            <ColumnField
              label="Weight"
              none="No weights"
              columns={columns}
              value={form.weight}
              onChange={(weight) => change({ weight })}
            />
            {form.weight !== "" && (
              <SelectField
                label="Weighted n"
                choices={WEIGHTINGS}
                value={form.weighting}
                onChange={(weighting) => change({ weighting })}
              />
            )}
          </Columns>
        </Fold>
        <Fold
          title="Blanks, missing values and case"
          startsOpen={form.blank !== "" || form.missing !== "" || form.foldCase}
        >
          <SelectField
            label="A blank success cell means"
            choices={BLANK_MEANINGS}
            value={form.blank}
            onChange={(blank) => change({ blank })}
          />
          <TextField
            label="Missing values"
            placeholder="nan, null, n/a, --, -99, …"
            hint="A list typed here replaces the usual one."
            value={form.missing}
            onChange={(missing) => change({ missing })}
          />
          <CheckField
            label="Fold case (SBc is then Sbc)"
            value={form.foldCase}
            onChange={(foldCase) => change({ foldCase })}
          />
        </Fold>
      </Section>
    </>
  );
}
