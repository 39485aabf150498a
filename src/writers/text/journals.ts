import type { ResultRow, ResultTable } from "../../tables";
import { bibtex } from "./caption";
import { type JournalContent, journalContent } from "./journal-content";
import { latexProse } from "./latex-text";
import { EXCLUSION_NOTE, hasMarkedRows, type TextOptions } from "./printed-table";

/** In characters. AASTeX sets notes no wider than their table, so these could overrun the page. */
const LONG_NOTES = 1200;
const LABEL = "\\label{tab:fractions}";
/** Keeps stacked errors clear of the rows above and below. */
const ROW_SPACING = "\\renewcommand{\\arraystretch}{1.4}";

function withReferences(lines: string[], table: ResultTable): string {
  const references = ["BibTeX for the works cited:", ...bibtex(table).split("\n")];
  return `${[...lines, ...references.map((line) => `% ${line}`.trimEnd())].join("\n")}\n`;
}

function exclusionNote(rows: ResultRow[]): string[] {
  return hasMarkedRows(rows) ? [`\\dag\\,${latexProse(EXCLUSION_NOTE)}`] : [];
}

/** One float for each page of rows. */
function floats({ isWide, pages }: JournalContent, fill: (rows: ResultRow[], isFirst: boolean) => string[]): string[] {
  const environment = isWide ? "table*" : "table";
  return pages.flatMap((rows, page) => [`\\begin{${environment}}`, ...fill(rows, page === 0), `\\end{${environment}}`]);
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
  const lines = floats(content, (rows, isFirst) => [
    "\\centering",
    ...(isFirst ? [`\\caption{${caption}}`, LABEL] : ["\\contcaption{}"]),
    ...tabular(content, rows, "\\hline"),
  ]);
  return withReferences(lines, table);
}

export function writeAa(table: ResultTable, options: TextOptions): string {
  const content = journalContent(table, options, { gap: "\\ldots", percentSign: "%" });
  const notes = [content.notes, ...exclusionNote(table.rows)].join(" ");
  const lines = floats(content, (rows, isFirst) => [
    ...(isFirst ? [`\\caption{${content.title}}`, LABEL] : ["\\addtocounter{table}{-1}", "\\caption{continued.}"]),
    "\\centering",
    ...tabular(content, rows, "\\hline\\hline"),
    ...(isFirst ? [`\\tablefoot{${notes}}`] : []),
  ]);
  return withReferences(lines, table);
}

export function writeAastex(table: ResultTable, options: TextOptions): string {
  const content = journalContent(table, options, { gap: "\\nodata", percentSign: "%" });
  const environment = content.isWide ? "deluxetable*" : "deluxetable";
  const lines = [
    ...(content.pages.length > 1 || content.notes.length > LONG_NOTES ? ["\\startlongtable"] : []),
    `\\begin{${environment}}{${content.alignment}}`,
    `\\tablecaption{${content.title}${LABEL}}`,
    `\\tablehead{${content.headings.map((heading) => `\\colhead{${heading}}`).join(" & ")}}`,
    "\\startdata",
    // AASTeX fixes its own row spacing, in which stacked errors touch.
    ...content.body(table.rows).map((line) => `${line} \\\\[2pt]`),
    "\\enddata",
    `\\tablecomments{${[content.notes, ...exclusionNote(table.rows)].join(" ")}}`,
    `\\end{${environment}}`,
  ];
  return withReferences(lines, table);
}
