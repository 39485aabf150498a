/** Roughly Helvetica's widths, in ems. Measuring instead would make the layout depend on the machine. */
function characterWidth(character: string): number {
  if (/[ijlft.,:;!|'/()[\] I-]/.test(character)) return 0.29;
  if (/[r*⁻⁰¹²³⁴-⁹]/.test(character)) return 0.39;
  if (/[mwMW%@…]/.test(character) || character > "\u2e7f") return 0.95;
  return /[A-Z&]/.test(character) ? 0.7 : 0.56;
}

export function textWidth(text: string, fontSize: number): number {
  return fontSize * [...text].reduce((sum, character) => sum + characterWidth(character), 0);
}

export function widest(texts: readonly string[], fontSize: number): number {
  return texts.reduce((most, text) => Math.max(most, textWidth(text, fontSize)), 0);
}

/** One line that fits. The middle goes, because names often differ only at their ends. */
export function shorten(text: string, width: number, fontSize: number): string {
  const characters = [...text.replace(/\s+/g, " ")];
  let shown = characters.join("");
  let kept = Math.min(characters.length, Math.ceil((4 * width) / fontSize));
  while (kept > 2 && textWidth(shown, fontSize) > width) {
    kept--;
    shown = `${characters.slice(0, Math.ceil(kept / 2)).join("")}…${characters.slice(-Math.floor(kept / 2)).join("")}`;
  }
  return shown;
}

/** Breaks between words. A long word, or the last of `mostLines`, may still overrun. */
export function wrap(text: string, width: number, fontSize: number, mostLines = Infinity): string[] {
  const lines: string[] = [];
  for (const word of text.trim().split(/\s+/)) {
    const longer = `${lines.at(-1)} ${word}`;
    const staysOnLine = lines.length >= mostLines || (lines.length > 0 && textWidth(longer, fontSize) <= width);
    if (staysOnLine) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}
