import { InputError } from "../../engine";
import { isNameLike, isNumberLike } from "../layout/cell-kinds";
import { checkColumnCount } from "../limits";
import { declaredTable, type RowBlock } from "../rows";
import type { TableFile } from "../table-file";
import { checkHeaderLength, type TextFile } from "../text/lines";
import { type Field, fixedColumns, fixedRows } from "./fixed-width";
import { tableLines } from "./text-rows";

const RULE = /^(-{10,}|={10,})\s*$/;
const DESCRIPTION = /^\s{0,8}(\d+)(?:\s*-\s*(\d+))?\s+(\d*[AIFED])[\d.]+\s+\S+\s+(\S+)(.*)$/i;
const NOTE = /^\s*(Notes?|References?)\b.*:/;
const DESCRIPTION_START = /^(Byte-by-byte Description|\s*Bytes\s+Format\s+Units?\s+Label)/i;
const README_END = /^\(End\)/;
const AFTER_TABLE = /^(Title:|Byte-by-byte Description|Note \(\d+\):|\(End\))/i;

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
  for (let at = head.findIndex((line) => DESCRIPTION_START.test(line)); at < head.length; at++) {
    if (RULE.test(head[at]) && fields.length > 0) return { fields, end: at };
    const match = DESCRIPTION.exec(head[at]);
    if (match) checkColumnCount(fields.push(parseField(match)));
    else if (/^\s{0,4}\d+\s*-\s*\d+\s/.test(head[at])) {
      throw new InputError(`Line ${at + 1} should give a column's bytes, format, unit and label. Correct it.`);
    }
  }
  throw cutShort(file);
}

function looksLikeRow(line: string, fields: readonly Field[]): boolean {
  if (NOTE.test(line)) return false;
  const numbers = fields.filter(({ type }) => type === "number").map(({ start, end }) => line.slice(start, end).trim());
  return numbers.length === 0 || (numbers.some(isNumberLike) && !numbers.some(isNameLike));
}

/** The index of the first row of data, past any notes: each of those is closed by a rule. */
function findData(file: TextFile, fields: readonly Field[], from: number): number {
  const { head } = file;
  for (let at = from; at < head.length; at++) {
    const line = head[at];
    if (line.trim() === "" || RULE.test(line) || README_END.test(line)) continue;
    if (/^Title:/.test(line) || DESCRIPTION_START.test(line) || looksLikeRow(line, fields)) return at;
    let rule = at;
    while (rule < head.length && !RULE.test(head[rule])) rule++;
    if (rule === head.length && NOTE.test(line)) throw cutShort(file);
    const isLastRule = head.slice(rule + 1, rule + 3).every((next) => next.trim() === "");
    if (isLastRule && !NOTE.test(line)) return at;
    at = rule;
  }
  checkHeaderLength(file);
  return head.length;
}

export function hasByteDescription(head: readonly string[]): boolean {
  return head.some((line) => DESCRIPTION_START.test(line));
}

/** The byte-by-byte format of the AAS journals and the CDS, with the description and the rows in one file. */
export function openMachineReadable(file: TextFile): TableFile {
  const { fields, end } = readFields(file);
  const start = findData(file, fields, end);
  const first = file.head[start];
  const hasNoRows = first === undefined || DESCRIPTION_START.test(first);
  if (hasNoRows && file.head.some((line) => /^(File Summary:|\(End\))/i.test(line))) {
    throw new InputError(
      "This is a CDS ReadMe, which describes tables but holds none. Download the table from VizieR as TSV.",
    );
  }
  // A label of dashes marks punctuation between two columns.
  const columns = fixedColumns(fields).filter(({ name }) => name !== "---");
  const blocks = (): AsyncIterable<RowBlock> => fixedRows(tableLines(file, start + 1, AFTER_TABLE), fields, RULE);
  return declaredTable("AAS machine-readable table", columns, blocks, file.notes);
}
