import { Checkbox, Field, Input, makeStyles, Select } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";

/** A stored value, and what the user sees for it. */
export type Choice<Value extends string = string> = readonly [value: Value, label: string];

interface FieldProps<Value> {
  label: string;
  value: Value;
  onChange(value: NoInfer<Value>): void;
  hint?: string;
}

const useStyles = makeStyles({
  control: { minWidth: 0, width: "100%" },
  select: { minWidth: 0, width: "100%", textOverflow: "ellipsis" },
  field: { gridTemplateColumns: "minmax(0, 1fr)" },
  check: { marginLeft: "-8px", marginBlock: "-4px" },
});

const OTHER = "\u0000other";

export function SelectField<Value extends string>(
  props: FieldProps<Value> & { choices: readonly Choice<Value>[] },
): ReactElement {
  const styles = useStyles();
  return (
    <Field label={props.label} hint={props.hint} size="small" className={styles.field}>
      <Select
        value={props.value}
        onChange={(_, { value }) => props.onChange(value as Value)}
        className={styles.control}
        select={{ className: styles.select }}
      >
        {props.choices.map(([value, label]) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </Select>
    </Field>
  );
}

/** `none` labels the choice of no column, where that is allowed. */
export function ColumnField({
  columns,
  none,
  ...field
}: FieldProps<string> & { columns: string[]; none?: string }): ReactElement {
  const choices: Choice[] = columns.map((name) => [name, name]);
  if (none) choices.unshift(["", none]);
  if (!choices.some(([value]) => value === field.value)) {
    choices.unshift([field.value, field.value === "" ? "Choose…" : `${field.value} (not found)`]);
  }
  return <SelectField {...field} choices={choices} />;
}

export function TextField(props: FieldProps<string> & { placeholder?: string }): ReactElement {
  const styles = useStyles();
  return (
    <Field label={props.label} hint={props.hint} size="small" className={styles.field}>
      <Input
        value={props.value}
        placeholder={props.placeholder}
        spellCheck={false}
        autoComplete="off"
        onChange={(_, { value }) => props.onChange(value)}
        className={styles.control}
      />
    </Field>
  );
}

/** The usual choices in a list, and a box for any other. */
export function PresetField(
  props: FieldProps<string> & { choices: readonly Choice[]; otherLabel: string; example: string },
): ReactElement {
  const { label, value, onChange, choices } = props;
  const [wantsOther, setWantsOther] = useState(false);
  const isOther = wantsOther || !choices.some(([preset]) => preset === value);
  return (
    <>
      <SelectField
        label={label}
        value={isOther ? OTHER : value}
        choices={[...choices, [OTHER, "Other…"]]}
        onChange={(chosen) => {
          setWantsOther(chosen === OTHER);
          onChange(chosen === OTHER ? "" : chosen);
        }}
      />
      {isOther && <TextField label={props.otherLabel} value={value} onChange={onChange} placeholder={props.example} />}
    </>
  );
}

export function CheckField({ label, value, onChange, hint }: FieldProps<boolean>): ReactElement {
  return (
    <Checkbox
      label={label}
      title={hint}
      checked={value}
      onChange={(_, { checked }) => onChange(checked === true)}
      className={useStyles().check}
    />
  );
}

/** The list with an item ticked or unticked. */
export function toggled(list: readonly string[], item: string, isOn: boolean): string[] {
  return isOn ? [...list, item] : list.filter((other) => other !== item);
}
