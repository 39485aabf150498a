// Cells from the numbers and text that FITS, binary VOTables and Parquet store.
import type { Cell } from "../data";
import { textCell, trimmed } from "./cell-values";
import { byteText } from "./input";

/** Whole numbers of 16 digits are identifiers, as they are in text files. */
const SMALLEST_IDENTIFIER = 10n ** 15n;
const utf8 = new TextDecoder();

/** A sheet cannot hold an infinity as a number. */
export function floatCell(value: number): Cell {
  if (Number.isFinite(value)) return value;
  return Number.isNaN(value) ? null : value > 0 ? "inf" : "-inf";
}

export function longCell(value: bigint): Cell {
  return value < SMALLEST_IDENTIFIER && value > -SMALLEST_IDENTIFIER ? Number(value) : String(value);
}

/** Text that a zero byte may end. The standards ask for ASCII, but some writers store UTF-8. */
export function paddedTextCell(view: DataView, at: number, length: number): Cell {
  const padded = new Uint8Array(view.buffer, view.byteOffset + at, length);
  const end = padded.indexOf(0);
  const bytes = end < 0 ? padded : padded.subarray(0, end);
  const text = byteText(bytes);
  const decoded = /[\x80-\xff]/.test(text) ? utf8.decode(bytes) : text;
  return trimmed(textCell(decoded.includes("\ufffd") ? text : decoded));
}
