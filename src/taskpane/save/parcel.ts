// A file as text for the clipboard, which carries it from the pane to save.html. An address could not: a long one may
// be cut short, a launcher that escapes its "#" sends the rest to the server, and browsers sync their history.
import { fromBase64, toBase64 } from "../../data/bytes";

export interface Parcel {
  name: string;
  bytes: Uint8Array<ArrayBuffer>;
}

const HEADING = "BinomCI file";
/** Only plain names, and only the kinds of file that the pane makes. */
const FORM = new RegExp(
  `^${HEADING} (\\w[\\w .-]*\\.(?:pdf|svg|png|py|tex|md|csv|txt|bib|json|xlsx)) (\\d+) ([A-Za-z0-9+/]*={0,2})$`,
);

export function packParcel({ name, bytes }: Parcel): string {
  return `${HEADING} ${name} ${bytes.length} ${toBase64(bytes)}`;
}

/** Undefined for any other text, and for a parcel that has lost its end. */
export function unpackParcel(text: string): Parcel | undefined {
  const [, name, size, base64] = FORM.exec(text.trim()) ?? [];
  if (name === undefined || base64.length % 4 !== 0) return undefined;
  const bytes = fromBase64(base64);
  return bytes.length === Number(size) ? { name, bytes } : undefined;
}
