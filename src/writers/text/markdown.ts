import type { ResultTable } from "../../tables";
import { caption } from "../caption";
import { type SideTable, sideTables, sideText } from "../side-tables";
import { oneLine } from "./printable";
import {
  alignCells,
  countColumns,
  errorCells,
  EXCLUSION_MARK,
  EXCLUSION_NOTE,
  hasMarkedRows,
  type TextOptions,
} from "./printed-table";

function escapeMarkdown(text: string): string {
  return oneLine(text).replace(/[\\`*_[\]<>|&~$]/g, "\\$&");
}

function pipeTable(header: string[], body: string[][], isLeft: boolean[]): string {
  const cells = [header, isLeft.map(() => "---"), ...body].map((row) => row.map(escapeMarkdown));
  const aligned = alignCells(cells, isLeft);
  aligned[1] = aligned[1].map(({ length }, column) =>
    isLeft[column] ? ":".padEnd(length, "-") : ":".padStart(length, "-"),
  );
  return aligned.map((row) => `| ${row.join(" | ")} |`).join("\n");
}

function sidePipeTable({ columns, rows }: SideTable): string {
  const [header, isLeft] = [columns.map(({ title }) => title), columns.map(({ isNumeric }) => !isNumeric)];
  return pipeTable(
    header,
    rows.map((row) => row.map(sideText)),
    isLeft,
  );
}

function errorTitles({ methods }: ResultTable, { percent }: TextOptions): string[] {
  const names = methods.length > 1 ? methods.map(({ shortLabel }) => shortLabel) : ["fraction"];
  return percent ? names.map((name) => `${name} (%)`) : names;
}

/** A pipe table with its caption below, and then any fits and crossings. */
export function writeMarkdown(table: ResultTable, options: TextOptions): string {
  const columns = countColumns(table);
  const titles = errorTitles(table, options);
  const isLeft = [...columns.map(({ kind }) => kind === "text"), ...titles.map(() => true)];
  const body = table.rows.map((row) => {
    const errors = errorCells(row, false, options).map(({ text, isMarked }) =>
      isMarked ? `${text} ${EXCLUSION_MARK}` : text,
    );
    return [...columns.map((column) => column.text(row)), ...titles.map((_, index) => errors[index] ?? "–")];
  });
  const header = [...columns.map(({ title }) => title), ...titles];
  const paragraphs = [pipeTable(header, body, isLeft), escapeMarkdown(caption(table))];
  if (hasMarkedRows(table.rows)) paragraphs.push(`${EXCLUSION_MARK} ${EXCLUSION_NOTE}`);
  return `${[...paragraphs, ...sideTables(table).map(sidePipeTable)].join("\n\n")}\n`;
}
