// What a box offers as a column's name, or an expression, is typed.
import { EXPRESSION_FUNCTIONS, printName } from "../../data";

export interface Suggestion {
  label: string;
  /** The whole text of the box once this is chosen. */
  text: string;
  caret?: number;
}

export interface Typing {
  text: string;
  caret: number;
}

const LETTER = /[\p{L}\p{N}_.]/u;

/** The names that hold each word of the search, whatever its case: an exact match first, then those that start so. */
export function searchNames(names: readonly string[], search: string): string[] {
  const sought = search.trim().toLowerCase();
  const words = sought.split(/\s+/);
  const rank = (name: string): number => (name === sought ? 0 : name.startsWith(sought) ? 1 : 2);
  return names
    .filter((name) => words.every((word) => name.toLowerCase().includes(word)))
    .sort((a, b) => rank(a.toLowerCase()) - rank(b.toLowerCase()));
}

/** `none` labels the choice of no column. */
export function suggestColumns(names: readonly string[], none: string | undefined, typing?: Typing): Suggestion[] {
  const search = typing?.text.trim() ?? "";
  const columns = (search === "" ? names : searchNames(names, search)).map((name) => ({ label: name, text: name }));
  return none && search === "" ? [{ label: none, text: "" }, ...columns] : columns;
}

/** The stretch of text that a completion replaces. Undefined in a number, or among the classes after "=". */
function wordAt({ text, caret }: Typing): { start: number; end: number; word: string } | undefined {
  const before = text.slice(0, caret);
  if (before.split("`").length % 2 === 0) {
    const start = before.lastIndexOf("`");
    const isClosed = text.split("`").length % 2 === 1;
    return { start, end: isClosed ? text.indexOf("`", caret) + 1 : caret, word: before.slice(start + 1) };
  }
  let [start, end] = [caret, caret];
  while (start > 0 && LETTER.test(text[start - 1])) start--;
  while (end < text.length && LETTER.test(text[end])) end++;
  const word = text.slice(start, caret);
  const isClass = /[^<>]=\s*["']?([^\s(),]+\s*,\s*)*$/.test(text.slice(0, start));
  return isClass || /^[\d.]|^(and|or|not)?$/.test(word) ? undefined : { start, end, word };
}

/** Columns for a text that could be the search for one, and otherwise names for the word at the caret. */
export function suggestInExpression(names: readonly string[], none: string | undefined, typing?: Typing): Suggestion[] {
  const columns = suggestColumns(names, none, typing);
  const place = typing && wordAt(typing);
  if (!place) return columns;
  const { start, end, word } = place;
  const inPlace = (label: string, inserted: string): Suggestion => ({
    label,
    text: typing.text.slice(0, start) + inserted + typing.text.slice(end),
    caret: start + inserted.length,
  });
  const functions = Object.keys(EXPRESSION_FUNCTIONS)
    .filter((name) => word !== "" && name.startsWith(word) && typing.text[end] !== "(")
    .map((name) => inPlace(`${name}( )`, `${name}(`));
  const named = columns.length > 0 ? columns : searchNames(names, word).map((name) => inPlace(name, printName(name)));
  return [...named, ...functions];
}
