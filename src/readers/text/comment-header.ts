import { cellText } from "../../data";
import { isNumberLike, isRowOfUnits, isRule } from "../layout/cell-kinds";
import type { CommentHeader, Header } from "../layout/find-layout";
import { cellsOf } from "../rows";
import { SPACES, splitLine } from "./split";

interface Comment {
  line: number;
  text: string;
}

const NUMBERED_NAME = /^\s*(\d+)\s+(\S+)/;
const PROSE = /^\s*A [a-z]{3}|\b(the|of|from|by|is|are|for|and|with|this)\s/;
const MOST_COMMENTS = 2000;

/** SExtractor's "#  3 FLUX_APER …" lines, where a jump in the numbers is a vector. */
function numberedNames(comments: readonly Comment[], width: number): Header | undefined {
  const entries = comments.flatMap(({ text }) => {
    const match = NUMBERED_NAME.exec(text);
    return match ? [{ at: Number(match[1]) - 1, name: match[2] }] : [];
  });
  const isOrdered = entries.every(
    ({ at }, index) => at < width && (index === 0 ? at === 0 : at > entries[index - 1].at),
  );
  if (entries.length < 2 || !isOrdered) return undefined;
  const cells = entries.flatMap(({ at, name }, index) =>
    Array.from({ length: (entries[index + 1]?.at ?? width) - at }, (_, part) => (part ? `${name}_${part}` : name)),
  );
  return { line: comments[0].line, cells };
}

/** Takes a numbered list of names, or else the last comment that has one name for each column. */
export function commentHeaderIn(head: readonly string[], delimiter: string): CommentHeader {
  return (line, widths) => {
    const comments = head
      .slice(0, line - 1)
      .flatMap((text, index) => (/^\s*#/.test(text) ? [{ line: index + 1, text: text.replace(/^\s*#+/, "") }] : []))
      .slice(-MOST_COMMENTS);
    const candidates = comments
      .map((comment) => ({ ...comment, cells: cellsOf(splitLine(comment.text, { delimiter, ignoreComments: true })) }))
      .filter(({ cells }) => widths.includes(cells.length) && !isRule(cells))
      .filter(({ cells }) => cells.filter((cell) => cell !== null && !isNumberLike(cell)).length >= cells.length / 2)
      .filter(({ cells }) => !/:$/.test(cellText(cells[0])));
    const plausible = candidates.filter(({ cells }) => !isRowOfUnits(cells));
    const names = plausible.findLast(({ text }) => !PROSE.test(text)) ?? plausible.at(-1) ?? candidates[0];
    const isDelimited = /\t|[,;|]\S/.test(names?.text ?? "") && !delimiter.startsWith(SPACES);
    return (
      numberedNames(comments, widths[0]) ?? (names && { ...names, isDelimited, isOneOfSeveral: plausible.length > 1 })
    );
  };
}
