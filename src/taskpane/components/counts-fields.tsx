import type { ReactElement, ReactNode } from "react";
import { InputError } from "../../engine";
import { parseNumber } from "../../tables";
import { TextField } from "./fields";
import { Columns } from "./layout";

/** k and n as typed. */
export interface CountsForm {
  k: string;
  n: string;
}

export function toCountsForm({ k, n }: { k: number; n: number }): CountsForm {
  return { k: String(k), n: String(n) };
}

export function readCountsForm({ k, n }: CountsForm): { k: number; n: number } {
  if (k.trim() === "" || n.trim() === "") throw new InputError("Type k and n.", "missing");
  return { k: parseNumber(k, "k"), n: parseNumber(n, "n") };
}

/** Children stand beside the two boxes. */
export function CountsFields(props: {
  value: CountsForm;
  onChange(value: CountsForm): void;
  children?: ReactNode;
}): ReactElement {
  const { value, onChange, children } = props;
  return (
    <Columns>
      <TextField label="Successes, k" value={value.k} onChange={(k) => onChange({ ...value, k })} />
      <TextField label="Out of, n" value={value.n} onChange={(n) => onChange({ ...value, n })} />
      {children}
    </Columns>
  );
}
