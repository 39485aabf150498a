import { openIpac } from "../astro/ipac";
import { hasByteDescription, openMachineReadable } from "../astro/machine-readable";
import { openVizier } from "../astro/vizier";
import type { Input } from "../input";
import { refuseUnsupportedText, unsupported } from "../signatures";
import type { ReadOptions, TableFile } from "../table-file";
import { decodeText, type TextInput } from "./decode";
import { openDelimited } from "./delimited";
import { openText } from "./lines";

const SNIFFED_LENGTH = 16_384;

async function startOf(input: TextInput): Promise<string> {
  for await (const { text } of input()) return text.trimStart().slice(0, SNIFFED_LENGTH);
  return "";
}

/** Unlike a Markdown table, an IPAC table has no bars in its rows. */
function isIpac(head: readonly string[]): boolean {
  const top = head.findIndex((line) => line.trim() !== "" && !line.startsWith("\\"));
  if (top < 0 || !/^\|.+\|\s*$/.test(head[top])) return false;
  if (
    head[0].startsWith("\\") ||
    /^\|[-\s]*(char|int|long|double|float|real|[cildfr])[-\s]*\|/i.test(head[top + 1] ?? "")
  )
    return true;
  return (head[top + 1] ?? "").trim() !== "" && !/^[-=+ ]+$|\|/.test(head[top + 1]);
}

export async function openTextTable(input: Input, options: ReadOptions): Promise<TableFile> {
  const notes: string[] = [];
  const text = decodeText(input, options.encoding, notes);
  const start = await startOf(text);
  if (start.startsWith("<") && /<(\w+:)?VOTABLE[\s>]/.test(start)) {
    return (await import("../astro/votable")).openVotable(text, notes);
  }
  refuseUnsupportedText(start);
  if (start.startsWith("<?xml")) throw unsupported("XML but not a VOTable", "Export the table as a VOTable or CSV.");

  const file = await openText(text, notes);
  if (start.startsWith("# %ECSV")) return (await import("../astro/ecsv")).openEcsv(file);
  if (hasByteDescription(file.head)) return openMachineReadable(file);
  if (isIpac(file.head)) return openIpac(file);
  const isVizier = start.startsWith("#") && /VizieR Astronomical Server|^#Column\t/m.test(start);
  return (isVizier ? openVizier(file) : undefined) ?? openDelimited(file, options);
}
