import { readOptionsOf } from "../../data";
import { describeSource, type FoundSource, isOnSheet } from "../../workbook/source/source";
import { guessForm, type TableForm } from "./form/form";
import { formColumns } from "./form/form-columns";

/** The table being set up: its data and its form. */
export interface Draft {
  found: FoundSource;
  /** The form's stacked tables, and then its joined ones. */
  others: FoundSource[];
  form: TableForm;
  includeHidden: boolean;
  /** The user has changed the guessed form, so it is worth carrying over to other data with the same columns. */
  isOwn: boolean;
  /** There are changes that no built table has yet, which a stray click on the sheet must not sweep away. */
  isPinned: boolean;
  /** Counts the forms that were guessed or loaded, each of which starts the steps afresh. */
  edition: number;
}

/** A recipe to put in the form, where it would otherwise be guessed or carried over. */
export type Loaded = Partial<Pick<Draft, "others" | "includeHidden">> & { fields: Partial<TableForm> };

export const namesIn = (tables: FoundSource[]): string[] =>
  tables.flatMap(({ source }) => source.columns.map(({ name }) => name));

function suitsForm({ found, others, form }: Draft, next: FoundSource): boolean {
  const names = namesIn([next, ...others.slice(form.stack.length)]);
  const keys = form.join.slice(0, 1).map(({ on }) => on);
  const isAmongOthers = others.some(({ source }) => describeSource(source) === describeSource(next.source));
  const needed = formColumns(form, namesIn([found, ...others]));
  return (
    !isAmongOthers && needed.every((name) => names.includes(name)) && keys.every((key) => namesIn([next]).includes(key))
  );
}

/** A spreadsheet can report one selection twice, and the second must not undo what the user has unfolded since. */
function isSameGuess(old: Draft, found: FoundSource, form: TableForm): boolean {
  const isSamePlace = describeSource(old.found.source) === describeSource(found.source);
  return isSamePlace && JSON.stringify(old.form) === JSON.stringify(form);
}

/** The draft once `found` is its data. */
export function adopted(old: Draft | undefined, found: FoundSource, loaded?: Loaded): Draft {
  const { source } = found;
  const reading = isOnSheet(source) ? loaded?.fields.reading : readOptionsOf(source.file.options);
  // Nothing on a sheet can bring a file back, so it stays until the user asks for other data.
  const isPinned = loaded !== undefined || !isOnSheet(source);
  if (!loaded && old?.isOwn && suitsForm(old, found)) {
    return { ...old, found, form: { ...old.form, reading }, includeHidden: false, isPinned };
  }
  const { fields, others = [], includeHidden = false } = loaded ?? {};
  const form = { ...guessForm(found), ...fields, reading };
  const isOwn = loaded !== undefined;
  const edition = old && !isOwn && isSameGuess(old, found, form) ? old.edition : (old?.edition ?? 0) + 1;
  return { found, others, form, includeHidden, isOwn, isPinned, edition };
}
