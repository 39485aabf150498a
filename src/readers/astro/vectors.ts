import { listed } from "../../data";

export function noteVectorColumns(names: readonly string[], notes: string[]): void {
  if (names.length > 0) notes.push(`Columns with more than one value in a row were left out: ${listed(names)}.`);
}
