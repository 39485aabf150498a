import type { Cell } from "../../data";
import { InputError } from "../../engine";
import { applyMasks } from "../astro/masks";
import { noteVectorColumns } from "../astro/vectors";
import { type Input, PIECE_BYTES, viewOf } from "../input";
import { checkCount, MAX_LINE_LENGTH } from "../limits";
import { addNote, declaredTable, type Row, type RowBlock } from "../rows";
import { unsupported } from "../signatures";
import type { TableFile } from "../table-file";
import { type Field, readFields } from "./columns";
import { Cursor } from "./cursor";
import { cutShort, damagedHeader, FitsError, type Header, readHeader } from "./header";

const MOST_BATCH_ROWS = 8192;

class BinaryRow implements Row {
  constructor(
    readonly line: number,
    private readonly view: DataView,
    private readonly start: number,
    private readonly fields: readonly Field[],
  ) {}

  get width(): number {
    return this.fields.length;
  }

  cell(index: number): Cell {
    const { read, offset } = this.fields[index];
    return read ? read(this.view, this.start + offset) : null;
  }
}

/** Compressed images, and the copy of an image's header that SExtractor stores, are binary tables in form only. */
function isBinaryTable(header: Header): boolean {
  const isTable = ["BINTABLE", "A3DTABLE"].includes(header.text("XTENSION") ?? "");
  return isTable && header.text("ZIMAGE") !== "T" && header.text("EXTNAME") !== "LDAC_IMHEAD";
}

/** Leaves the cursor at the first row of the first binary table. */
async function seekTable(cursor: Cursor): Promise<Header> {
  let kind: string | undefined;
  for (let header = await readHeader(cursor); header; header = await readHeader(cursor)) {
    if (header.text("ZTABLE") === "T") throw unsupported("a tile-compressed FITS table", "Unpack it with funpack.");
    if (isBinaryTable(header)) return header;
    if (header.text("XTENSION") === "TABLE") kind = "a FITS ASCII table";
    // TOPCAT keeps a VOTable description in the primary array.
    else if (header.paddedBytes > 0 && header.text("VOTMETA") !== "T") kind ??= "a FITS image";
    if (!(await cursor.skip(header.paddedBytes))) throw cutShort("before any binary table");
  }
  if (!kind) throw new InputError("The FITS file holds no table, and may be cut short. Download it again.");
  throw unsupported(kind, "Use a FITS binary table, a VOTable or CSV.");
}

async function noteOtherTables(cursor: Cursor, notes: string[]): Promise<void> {
  try {
    for (let header = await readHeader(cursor); header; header = await readHeader(cursor)) {
      if (isBinaryTable(header) || header.text("XTENSION") === "TABLE") {
        const name = header.text("EXTNAME");
        return addNote(notes, `The file has another table${name ? `, ${name}` : ""}. Only the first was read.`);
      }
      await cursor.skip(header.paddedBytes);
    }
  } catch (error) {
    if (!(error instanceof FitsError)) throw error;
    addNote(notes, "The table is whole, but the file is damaged after it.");
  }
}

async function* tableRows(input: Input, fields: readonly Field[], notes: string[]): AsyncIterable<RowBlock> {
  const cursor = new Cursor(input);
  try {
    const header = await seekTable(cursor);
    const [rowBytes, rowCount] = [header.count("NAXIS1"), header.count("NAXIS2")];
    const batchRows = Math.min(MOST_BATCH_ROWS, Math.ceil(PIECE_BYTES / rowBytes));
    for (let done = 0; done < rowCount; done += batchRows) {
      const length = Math.min(batchRows, rowCount - done);
      const view = viewOf(await cursor.read(length * rowBytes));
      if (view.byteLength < length * rowBytes) {
        throw cutShort(`in row ${done + Math.floor(view.byteLength / rowBytes) + 1} of ${rowCount}`);
      }
      const rows = Array.from({ length }, (_, at) => new BinaryRow(done + at + 1, view, at * rowBytes, fields));
      yield { rows, progress: cursor.progress };
    }
    await cursor.skip(header.paddedBytes - rowBytes * rowCount);
    await noteOtherTables(cursor, notes);
  } finally {
    await cursor.close();
  }
}

export async function openFits(input: Input): Promise<TableFile> {
  const cursor = new Cursor(input);
  const header = await seekTable(cursor).finally(() => cursor.close());
  if (header.count("NAXIS1") === 0) throw damagedHeader("NAXIS1");
  checkCount(
    header.count("NAXIS1"),
    MAX_LINE_LENGTH,
    "A row of the table",
    "bytes",
    "Export it without its vector columns.",
  );
  const fields = readFields(header);
  const notes: string[] = [];
  noteVectorColumns(
    fields.filter(({ read }) => !read).map(({ name }) => name),
    notes,
  );
  const columns = fields.flatMap(({ name, read }, at) => (read ? [{ name, read: (row: Row) => row.cell(at) }] : []));
  return declaredTable("FITS binary table", applyMasks(columns), () => tableRows(input, fields, notes), notes);
}
