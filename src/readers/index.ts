import { firstPiece, type Input, inputOf } from "./input";
import { checkBytes, MAX_FILE_BYTES } from "./limits";
import { recogniseContainer, unsupported } from "./signatures";
import type { ByteSource, ReadOptions, TableFile } from "./table-file";
import { openTextTable } from "./text";

export { ReadChoiceError } from "./choice-error";
export type { ByteSource, ReadOptions, RowBatch, TableFile } from "./table-file";

async function unwrap(source: ByteSource): Promise<{ input: Input; container: "zip" | "fits" | "text" }> {
  checkBytes(source.size, MAX_FILE_BYTES, "The file", "Cut the catalogue down, or split it.");
  const stored = inputOf(source);
  const outer = recogniseContainer(await firstPiece(stored));
  if (outer !== "gzip") return { input: stored, container: outer };
  const input = (await import("./compression/gzip")).gunzip(stored);
  const container = recogniseContainer(await firstPiece(input));
  if (container === "gzip" || container === "zip") throw unsupported("compressed twice", "Unpack it first.");
  return { input, container };
}

/** Recognises a file by its content and reads its header. */
export async function openTableFile(source: ByteSource, options: ReadOptions = {}): Promise<TableFile> {
  const { input, container } = await unwrap(source);
  if (container === "zip") return (await import("./xlsx")).openXlsx(input, source.size, options);
  if (container === "fits") return (await import("./fits")).openFits(input);
  return openTextTable(input, options);
}

/** The names of a workbook's sheets; empty for any other file. */
export async function listSheets(source: ByteSource): Promise<string[]> {
  const { input, container } = await unwrap(source);
  return container === "zip" ? (await import("./xlsx")).listWorkbookSheets(input, source.size) : [];
}
