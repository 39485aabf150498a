import { InputError } from "../engine";
import type { Cell } from "./cells";
import { Column } from "./column";
import { listed, quoted } from "./wording";

export interface DatasetOrigin {
  /** Names a row in messages. */
  describeRow?: (row: number) => string;
  /** Rows that were read but are not in the columns, by reason. */
  skipped?: Record<string, number>;
}

/** Matches exactly, else ignoring case where that is unique. */
export function findColumn(names: readonly string[], wanted: string): number {
  const exact = names.indexOf(wanted);
  if (exact >= 0) return exact;
  const alike = names.filter((name) => name.toLowerCase() === wanted.toLowerCase());
  if (alike.length === 1) return names.indexOf(alike[0]);
  if (alike.length > 1) {
    throw new InputError(`The column ${quoted(wanted)} could be ${listed(alike.map(quoted))}. Match its case.`);
  }
  throw new InputError(`There is no column named ${quoted(wanted)}. The columns are ${listed(names, 60)}.`);
}

/** The columns that a recipe needs, all of one length. */
export class Dataset {
  readonly rowCount: number;
  readonly describeRow: (row: number) => string;
  readonly skipped: Record<string, number>;

  constructor(
    private readonly columns: readonly Column[],
    { describeRow = (row) => `data row ${row + 1}`, skipped = {} }: DatasetOrigin = {},
  ) {
    this.rowCount = columns[0]?.length ?? 0;
    this.describeRow = describeRow;
    this.skipped = skipped;
  }

  static fromRows(names: readonly string[], rows: readonly (readonly Cell[])[]): Dataset {
    const cellsAt = (index: number): Cell[] => rows.map((row) => row[index] ?? null);
    return new Dataset(names.map((name, index) => Column.of(name, cellsAt(index))));
  }

  column(name: string): Column {
    const names = this.columns.map((column) => column.name);
    return this.columns[findColumn(names, name)];
  }
}
