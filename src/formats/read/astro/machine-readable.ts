import { InputError } from "../../../tables";
import { checkColumnCount } from "../limits";
import { declaredTable, type RowBlock } from "../rows";
import type { TableFile } from "../table-file";
import { checkHeaderLength, type TextFile } from "../text/lines";
import { type Field, fixedColumns, fixedRows } from "./fixed-width";
import { tableLines } from "./text-rows";

const RULE = /^(-{10,}|={10,})\s*$/;
const DESCRIPTION = /^\s{0,8}(\d+)(?:\s*-\s*(\d+))?\s+(\d*[AIFED])[\d.]+\s+\S+\s+(\S+)(.*)$/i;
const SECTION = /^\s*(Notes?\b.*:|(Global notes|References?|Acknowledge?ments?|History|See also|Description)\b.*:)/i;
const NEXT_TABLE = /^(Title:|Byte-by-byte Description)/i;

function parseField(match: RegExpExecArray): Field {
  const [, first, last = first, format, name, explanation] = match;
  // An explanation may open with a note mark, limits and a null value: *[0/90]?=-99.
  const nullText = /^\s*\*?\s*(?:[[\]][^[\]]*[[\]])?\s*\?=(\S+)/.exec(explanation)?.[1];
  return {
    name,
    start: Number(first) - 1,
    end: Number(last),
    type: /^(F|I|E|D)$/i.test(format) ? "number" : "text",
    nullText,
  };
}

function cutShort(file: TextFile): InputError {
  checkHeaderLength(file);
  return new InputError(`The file ends in its description, on line ${file.head.length}. Download it again.`);
}

/** The fields described between two rules, and the index of the second. */
function readFields(file: TextFile): { fields: Field[]; end: number } {
  const { head } = file;
  const fields: Field[] = [];
  for (let at = head.findIndex((line) => /^Byte-by-byte Description/i.test(line)); at < head.length; at++) {
    if (RULE.test(head[at]) && fields.length > 0) return { fields, end: at };
    const match = DESCRIPTION.exec(head[at]);
    if (match) checkColumnCount(fields.push(parseField(match)));
    else if (/^\s{0,4}\d+\s*-\s*\d+\s/.test(head[at])) {
      throw new InputError(`Line ${at + 1} should give a column's bytes, format, unit and label. Correct it.`);
    }
  }
  throw cutShort(file);
}

/** The index of the first row of data, which follows the notes and the rule that closes them. */
function findData(file: TextFile, from: number): number {
  const { head } = file;
  let isInSection = false;
  for (let at = from; at < head.length; at++) {
    if (RULE.test(head[at])) isInSection = false;
    else if (SECTION.test(head[at])) isInSection = true;
    else if (!isInSection && head[at].trim() !== "") return at;
  }
  if (isInSection || !file.isShort) throw cutShort(file);
  return head.length;
}

/** The byte-by-byte format of the AAS journals and the CDS, with the description and the rows in one file. */
export function openMachineReadable(file: TextFile): TableFile {
  const { fields, end } = readFields(file);
  const start = findData(file, end);
  const first = file.head[start];
  const hasNoRows = first === undefined || /^(\(End\)|Byte-by-byte)/i.test(first);
  if (hasNoRows && file.head.some((line) => /^(File Summary:|\(End\))/i.test(line))) {
    throw new InputError(
      "This is a CDS ReadMe, which describes tables but holds none. Download the table from VizieR as TSV.",
    );
  }
  // A label of dashes marks punctuation between two columns.
  const columns = fixedColumns(fields).filter(({ name }) => name !== "---");
  const blocks = (): AsyncIterable<RowBlock> => fixedRows(tableLines(file, start + 1, NEXT_TABLE), fields, RULE);
  return declaredTable("AAS machine-readable table", columns, blocks, file.notes);
}
