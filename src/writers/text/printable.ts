/** Control characters drive a terminal, and the marks that set the direction of writing can reorder a row's numbers. */
const CONTROLS = /(?!\n)[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu;

/** Text that is safe to send to a terminal: each control character but the newline becomes a space. */
export function printable(text: string): string {
  return text.replace(CONTROLS, " ");
}

/** Printable text that cannot break a row of a table. */
export function oneLine(text: string): string {
  return printable(text).replace(/\s+/g, " ");
}

/** JSON.stringify escapes only the first 32 control characters. This spells out the rest, which keeps their meaning. */
export function printableJson(json: string): string {
  return json.replace(CONTROLS, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}
