import type { ReadOptions } from "../data";
import { type Cursor, SeekingCursor, StreamCursor } from "./cursor";
import { firstPiece, type Input, inputOf, type Slicer } from "./input";
import { boundsOf, refuseBounds } from "./layout/bounds";
import { checkBytes, MAX_FILE_BYTES } from "./limits";
import { type Container, recogniseContainer, unsupported } from "./signatures";
import type { ByteSource, TableFile, TableKind } from "./table-file";
import { listTextTables, openTextTable } from "./text";

export { sourceOfFiles } from "./blob-source";
export { ReadChoiceError } from "./choice-error";
export type { ByteSource, RowBatch, TableFile, TableKind } from "./table-file";

interface Unwrapped {
  container: Exclude<Container, "gzip">;
  input: Input;
  cursor(): Cursor;
  /** Unknown where the file is compressed. */
  size?: number;
}

async function unwrap(source: ByteSource): Promise<Unwrapped> {
  const { size, slice } = source;
  checkBytes(size, MAX_FILE_BYTES, "The file", "Cut the catalogue down, or split it.");
  const stored = inputOf(source);
  const outer = recogniseContainer(await firstPiece(stored));
  if (outer !== "gzip") {
    const cursor = (): Cursor => (slice ? new SeekingCursor(slice.bind(source), size) : new StreamCursor(stored));
    return { container: outer, input: stored, cursor, size };
  }
  const input = (await import("./compression/gzip")).gunzip(stored);
  const container = recogniseContainer(await firstPiece(input));
  if (container !== "fits" && container !== "text") throw unsupported("compressed twice", "Unpack it first.");
  return { container, input, cursor: () => new StreamCursor(input) };
}

function slicerOf(file: Unwrapped): Slicer {
  return async (start, end) => {
    const cursor = file.cursor();
    await cursor.skip(start);
    return cursor.read(end - start).finally(() => cursor.close());
  };
}

/** Recognises a file by its content and reads its header. */
export async function openTableFile(
  source: ByteSource,
  options: ReadOptions = {},
  kind: TableKind = "catalogue",
): Promise<TableFile> {
  const request = { options, kind, bounds: boundsOf(options) };
  const file = await unwrap(source);
  const { container, input } = file;
  if (container === "zip") return (await import("./xlsx")).openXlsx(input, source.size, request);
  if (container === "text") {
    const { readMe, name: fileName = "" } = source;
    return openTextTable(
      input,
      request,
      readMe && { input: inputOf(readMe.source), isChosen: readMe.isChosen, fileName },
    );
  }
  refuseBounds(options, container === "fits" ? "FITS" : "Parquet");
  if (container === "fits") return (await import("./fits")).openFits(file, options.sheet);
  return (await import("./parquet")).openParquet(slicerOf(file), source.size);
}

/** The sheets or tables of a file that names them; empty for any other. */
export async function listSheets(source: ByteSource): Promise<string[]> {
  const file = await unwrap(source);
  if (file.container === "zip") return (await import("./xlsx")).listWorkbookSheets(file.input, source.size);
  if (file.container === "fits") return (await import("./fits")).listFitsTables(file);
  return file.container === "text" ? listTextTables(file.input) : [];
}
