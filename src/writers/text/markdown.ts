import type { ResultTable } from "../../tables";
import { caption } from "./caption";
import { oneLine } from "./printable";
import {
  alignCells,
  countColumns,
  errorCells,
  errorTitles,
  EXCLUSION_MARK,
  EXCLUSION_NOTE,
  hasMarkedRows,
  type TextOptions,
} from "./printed-table";

function escapeMarkdown(text: string): string {
  return oneLine(text).replace(/[\\`*_[\]<>|&~$]/g, "\\$&");
}

/** A pipe table with its caption below. */
export function writeMarkdown(table: ResultTable, options: TextOptions): string {
  const columns = countColumns(table);
  const titles = errorTitles(table.methods, options);
  const isLeft = [...columns.map(({ kind }) => kind === "text"), ...titles.map(() => true)];
  const body = table.rows.map((row) => {
    const errors = errorCells(row, false, options).map(({ text, isMarked }) =>
      isMarked ? `${text} ${EXCLUSION_MARK}` : text,
    );
    return [...columns.map((column) => column.text(row)), ...titles.map((_, index) => errors[index] ?? "–")];
  });
  const cells = [[...columns.map(({ title }) => title), ...titles], isLeft.map(() => "---"), ...body];
  const aligned = alignCells(
    cells.map((row) => row.map(escapeMarkdown)),
    isLeft,
  );
  aligned[1] = aligned[1].map(({ length }, column) =>
    isLeft[column] ? ":".padEnd(length, "-") : ":".padStart(length, "-"),
  );
  const paragraphs = [aligned.map((row) => `| ${row.join(" | ")} |`).join("\n"), escapeMarkdown(caption(table))];
  if (hasMarkedRows(table.rows)) paragraphs.push(`${EXCLUSION_MARK} ${EXCLUSION_NOTE}`);
  return `${paragraphs.join("\n\n")}\n`;
}
