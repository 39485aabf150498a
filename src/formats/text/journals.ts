import type { ResultRow, ResultTable } from "../../tables";
import { bibtex } from "./caption";
import { type JournalContent, journalContent } from "./journal-content";
import { latexProse } from "./latex-text";
import { EXCLUSION_NOTE, hasMarkedRows, type TextOptions } from "./printed-table";

/** A float cannot break across pages, and what does not fit is lost without an error. */
const ROWS_ON_A_PAGE = 36;
const LABEL = "\\label{tab:fractions}";
/** Keeps stacked errors clear of the rows above and below. */
const ROW_SPACING = "\\renewcommand{\\arraystretch}{1.4}";

function withReferences(lines: string[], table: ResultTable): string {
  const references = ["BibTeX for the works cited:", ...bibtex(table).split("\n")];
  return `${[...lines, ...references.map((line) => `% ${line}`.trimEnd())].join("\n")}\n`;
}

function exclusionNote(rows: ResultRow[]): string[] {
  return hasMarkedRows(rows) ? [`$^\\dagger$\\,${latexProse(EXCLUSION_NOTE)}`] : [];
}

/** One float for each page of rows. */
function floats(table: ResultTable, isWide: boolean, fill: (rows: ResultRow[], isFirst: boolean) => string[]): string {
  const environment = isWide ? "table*" : "table";
  const pageCount = Math.ceil(table.rows.length / ROWS_ON_A_PAGE);
  const size = Math.ceil(table.rows.length / pageCount);
  const lines = Array.from({ length: pageCount }, (_, page) => [
    `\\begin{${environment}}`,
    ...fill(table.rows.slice(page * size, (page + 1) * size), page === 0),
    `\\end{${environment}}`,
  ]);
  return withReferences(lines.flat(), table);
}

function tabular({ alignment, headings, body }: JournalContent, rows: ResultRow[], topRule: string): string[] {
  return [
    ROW_SPACING,
    `\\begin{tabular}{${alignment}}`,
    topRule,
    `${headings.join(" & ")} \\\\`,
    "\\hline",
    ...body(rows).map((line) => `${line} \\\\`),
    "\\hline",
    "\\end{tabular}",
  ];
}

export function writeMnras(table: ResultTable, options: TextOptions): string {
  const content = journalContent(table, options, { gap: "--", percentSign: " per cent" });
  const caption = [content.title, content.notes, ...exclusionNote(table.rows)].join(" ");
  return floats(table, content.isWide, (rows, isFirst) => [
    "\\centering",
    ...(isFirst ? [`\\caption{${caption}}`, LABEL] : ["\\contcaption{}"]),
    ...tabular(content, rows, "\\hline"),
  ]);
}

export function writeAa(table: ResultTable, options: TextOptions): string {
  const content = journalContent(table, options, { gap: "\\ldots", percentSign: "%" });
  const notes = [content.notes, ...exclusionNote(table.rows)].join(" ");
  return floats(table, content.isWide, (rows, isFirst) => [
    ...(isFirst ? [`\\caption{${content.title}}`, LABEL] : ["\\addtocounter{table}{-1}", "\\caption{continued.}"]),
    "\\centering",
    ...tabular(content, rows, "\\hline\\hline"),
    ...(isFirst ? [`\\tablefoot{${notes}}`] : []),
  ]);
}

export function writeAastex(table: ResultTable, options: TextOptions): string {
  const content = journalContent(table, options, { gap: "\\nodata", percentSign: "%" });
  const environment = content.isWide ? "deluxetable*" : "deluxetable";
  const lines = [
    ...(table.rows.length > ROWS_ON_A_PAGE ? ["\\startlongtable"] : []),
    `\\begin{${environment}}{${content.alignment}}`,
    `\\tablecaption{${content.title}${LABEL}}`,
    `\\tablehead{${content.headings.map((heading) => `\\colhead{${heading}}`).join(" & ")}}`,
    "\\startdata",
    content.body(table.rows).join(" \\\\\n"),
    "\\enddata",
    `\\tablecomments{${[content.notes, ...exclusionNote(table.rows)].join(" ")}}`,
    `\\end{${environment}}`,
  ];
  return withReferences(lines, table);
}
