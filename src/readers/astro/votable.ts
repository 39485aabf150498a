import { type Cell, counted } from "../../data";
import { InputError } from "../../engine";
import { declaredCell, type DeclaredType, trimmed } from "../cell-values";
import { checkColumnCount } from "../limits";
import { addNote, type CellReader, declaredTable, ListedRow, type Row, type RowBlock } from "../rows";
import { unsupported } from "../signatures";
import type { TableFile } from "../table-file";
import type { TextInput } from "../text/decode";
import { type Attributes, readXml, walkXml, type XmlHandler } from "../xml";
import { rowLimitNote } from "./row-limit";
import { noteVectorColumns } from "./vectors";

const SUBJECT = "The VOTable";

interface Field {
  name: string;
  type: DeclaredType;
  isVector: boolean;
  nullText?: string;
}

function typeOf(datatype: string): DeclaredType {
  if (datatype === "boolean" || datatype === "bit") return "boolean";
  return datatype === "float" ? "single" : "number";
}

function parseField({ name, ID, datatype = "char", arraysize = "1" }: Attributes): Field {
  const isText = /char|string/i.test(datatype);
  const isVector = isText ? arraysize.includes("x") : arraysize !== "1" || datatype.endsWith("Complex");
  const type = isText ? "text" : typeOf(datatype);
  return { name: name ?? ID ?? "", type, isVector };
}

/** Collects the fields and rows of the first table that has data. */
class VotableHandler implements XmlHandler {
  fields: Field[] = [];
  rows: Row[] = [];
  stage: "header" | "rows" | "after" = "header";
  rowCount = 0;
  rowLimit = NaN;
  /** What a service says in place of a table. */
  failure?: string;
  private readonly fieldsById = new Map<string, Field[]>();
  private field?: Field;
  private cells: Cell[] = [];
  private line = 0;
  /** The failure is the query's own status, not a remark that comes with a usable table. */
  isFatal = false;
  private isFailure = false;

  constructor(private readonly notes: string[]) {}

  open(name: string, attributes: Attributes, line: number): void {
    if (name === "TR") [this.cells, this.line] = [[], line];
    else if (name === "INFO") this.readInfo(attributes);
    else if (this.stage === "header") this.readHeader(name, attributes);
    else if (name === "DATA") addNote(this.notes, "The file has more than one table. Only the first was read.");
  }

  close(name: string, text: string): void {
    if (name === "FIELD") this.field = undefined;
    if (name === "INFO" && this.isFailure) this.failure = text.trim() || this.failure;
    if (this.stage !== "rows") return;
    if (name === "TD") checkColumnCount(this.cells.push(trimmed(text)));
    else if (name === "TABLEDATA") this.stage = "after";
    else if (name === "TR") this.endRow();
  }

  private endRow(): void {
    const { cells, fields, line } = this;
    if (cells.length !== fields.length) {
      const fault = `The row on line ${line} has ${counted(cells.length, "cell")} for ${counted(fields.length, "field")}.`;
      throw new InputError(`${fault} Download or export the VOTable again.`);
    }
    this.rows.push(new ListedRow(line, cells));
    this.rowCount++;
  }

  private readHeader(name: string, attributes: Attributes): void {
    if (name === "TABLE") {
      this.fields = [...(this.fieldsById.get(attributes.ref ?? "") ?? [])];
      if (attributes.ID && this.fieldsById.size < 100) this.fieldsById.set(attributes.ID, this.fields);
    } else if (name === "FIELD") checkColumnCount(this.fields.push((this.field = parseField(attributes))));
    else if (name === "VALUES" && this.field) this.field.nullText = attributes.null;
    else if (name === "TABLEDATA") this.stage = "rows";
    else if (["BINARY", "BINARY2", "FITS"].includes(name)) {
      throw unsupported(
        `a binary VOTable (${name})`,
        "Ask the archive for TABLEDATA, FITS or CSV, or convert it with TOPCAT.",
      );
    }
  }

  private readInfo({ name = "", value = "" }: Attributes): void {
    const isFatal = name === "QUERY_STATUS" && value === "ERROR";
    this.isFatal ||= isFatal;
    this.isFailure = isFatal || /^error$/i.test(name);
    if (this.isFailure) this.failure = value;
    if (name === "-out.max") this.rowLimit = Number(value);
    if (name === "QUERY_STATUS" && value === "OVERFLOW") {
      addNote(this.notes, "The archive stopped at its row limit, so the table is incomplete.");
    }
  }
}

function reportFailure({ failure, isFatal, stage }: VotableHandler, notes: string[]): void {
  if (failure === undefined) return;
  const message = `The VOTable reports an error (${failure.replace(/\s+/g, " ").slice(0, 200)}).`;
  if (isFatal || stage === "header") throw new InputError(`${message} Run the query again.`);
  addNote(notes, message);
}

/** The standard's own nulls are NaN for a float and ? for a boolean. */
function fieldReader({ type, nullText }: Field, index: number): CellReader {
  const standardNull = { text: undefined, number: "NaN", single: "NaN", boolean: "?" }[type];
  return (row) => {
    const cell = row.cell(index);
    return cell === standardNull ? null : declaredCell(cell, type, nullText);
  };
}

export async function openVotable(input: TextInput, notes: string[]): Promise<TableFile> {
  const header = new VotableHandler([]);
  await readXml(input, SUBJECT, header, () => header.stage !== "header");
  const { fields } = header;
  if (header.stage === "header") reportFailure(header, notes);
  if (fields.length === 0) throw new InputError("The VOTable holds no table. Check that the query found something.");
  noteVectorColumns(
    fields.filter(({ isVector }) => isVector).map(({ name }) => name),
    notes,
  );
  const columns = fields.flatMap((field, at) =>
    field.isVector ? [] : [{ name: field.name, read: fieldReader(field, at) }],
  );

  async function* blocks(): AsyncIterable<RowBlock> {
    const handler = new VotableHandler(notes);
    for await (const progress of walkXml(input, SUBJECT, handler)) yield { rows: handler.rows.splice(0), progress };
    // A service that fails halfway through says so after the rows that it has sent.
    reportFailure(handler, notes);
    if (handler.rowCount === handler.rowLimit) addNote(notes, rowLimitNote(handler.rowCount));
  }
  return declaredTable("VOTable", columns, blocks, notes);
}
