import {
  checkCount,
  MAX_HEADER_LENGTH,
  MAX_HEADER_LINES,
  MAX_LINE_LENGTH,
  MAX_UNMARKED_HEADER_LINES,
  overLimit,
} from "../limits";
import type { TextInput } from "./decode";

export interface LineBlock {
  lines: string[];
  /** The number of the first of these lines, from 1. */
  first: number;
  progress: number;
  /** The block is the file's last line, and no line end follows it. */
  unterminated?: boolean;
}

/** A text file with its first lines at hand, from which its format and header are worked out. */
export interface TextFile {
  head: string[];
  /** The limit that ended the head, unless that is the whole file. */
  overflow?: [limit: number, unit: string];
  blocks(): AsyncIterable<LineBlock>;
  notes: string[];
}

// eslint-disable-next-line no-control-regex
const PADDING = /[\0\x1a]/g;

async function* lineBlocks(input: TextInput): AsyncIterable<LineBlock> {
  let rest = "";
  let first = 1;
  let endedInReturn = false;
  for await (const piece of input()) {
    let text: string = endedInReturn && piece.text[0] === "\n" ? piece.text.slice(1) : piece.text;
    endedInReturn = text.endsWith("\r");
    if (text.includes("\r")) text = text.replace(/\r\n?/g, "\n");
    if (text.includes("\0") || text.includes("\x1a")) text = text.replace(PADDING, " ");
    const lines = text.split("\n");
    lines[0] = rest + lines[0];
    checkCount(lines[0].length, MAX_LINE_LENGTH, `Line ${first}`, "characters", "Check that the file is a table.");
    rest = lines.pop() ?? "";
    yield { lines, first, progress: piece.progress };
    first += lines.length;
  }
  if (rest.trim() !== "") yield { lines: [rest], first, progress: 1, unterminated: true };
}

function overflowOf(length: number, lines: number, unmarked: number): TextFile["overflow"] {
  if (length > MAX_HEADER_LENGTH) return [MAX_HEADER_LENGTH, "characters"];
  if (lines > MAX_HEADER_LINES) return [MAX_HEADER_LINES, "lines"];
  return unmarked > MAX_UNMARKED_HEADER_LINES ? [MAX_UNMARKED_HEADER_LINES, "lines that are not comments"] : undefined;
}

export async function openText(input: TextInput, notes: string[]): Promise<TextFile> {
  const blocks = (): AsyncIterable<LineBlock> => lineBlocks(input);
  const head: string[] = [];
  let length = 0;
  let unmarked = 0;
  for await (const { lines } of blocks()) {
    for (const line of lines) {
      head.push(line);
      length += line.length + 1;
      if (/^[^#\\]/.test(line)) unmarked++;
      const overflow = overflowOf(length, head.length, unmarked);
      if (overflow) return { head, overflow, blocks, notes };
    }
  }
  return { head, blocks, notes };
}

/** For a header whose end was not found: says so if that is because the head is only the start of the file. */
export function checkHeaderLength({ overflow }: TextFile): void {
  if (overflow) throw overLimit(overflow[0], "The text above the table", overflow[1], "Remove some of it.");
}
