import type { ResultTable } from "../../tables";
import { captionParts, figureCaptionOf } from "../caption";
import { bibtex } from "../caption/bibtex";
import { numerals, termPhrases } from "../caption/fits";
import { joined, markup, type Phrase, prose, say } from "../caption/phrase";
import { isRounded, type SideTable, sideTables, sideText } from "../side-tables";
import { CHARACTERS_IN_A_COLUMN, COLUMN_GAP, JournalTable, type Panel, splitIntoPages } from "./journal-content";
import { escapeLatex, latexPhrase } from "./latex-text";
import { EXCLUSION_NOTE, hasMarkedRows, type TextOptions } from "./printed-table";

/** AASTeX sets notes no wider than their table, and a float that overruns its page is cut off. */
const [CHARACTERS_IN_A_NOTE_LINE, LINES_IN_A_FLOAT] = [55, 40];
/** More fits than this, or more crossings, get a table of their own. */
const MOST_IN_A_CAPTION = 3;
/** Keeps stacked errors clear of the rows above and below. */
const ROW_SPACING = "\\renewcommand{\\arraystretch}{1.4}";
const SAME_NUMBER = "\\addtocounter{table}{-1}";

/** One numbered table, in LaTeX. */
interface Numbered {
  label: string;
  title: string;
  notes: string;
  panels: Panel[];
}

interface Journal {
  /** How it writes a missing value, and per cent in a sentence. */
  gap: string;
  percentSign: string;
  /** About what its page holds, in characters of a table. */
  pageWidth: number;
  set(table: Numbered): string[];
}

/** One float for each page of each panel. */
function floats(
  { panels }: Numbered,
  topRule: string,
  fill: (tabular: string[], isFirst: boolean) => string[],
): string[] {
  return panels.flatMap(({ alignment, spanners, headings, pages, isWide }, panel) =>
    pages.flatMap((lines, page) => {
      const environment = isWide || panels.length > 1 ? "table*" : "table";
      const tabular = [
        ...[
          ROW_SPACING,
          `\\begin{tabular}{${alignment}}`,
          topRule,
          ...spanners,
          `${headings.join(" & ")} \\\\`,
          "\\hline",
        ],
        ...lines.map((line) => `${line} \\\\`),
        ...["\\hline", "\\end{tabular}"],
      ];
      return [`\\begin{${environment}}`, ...fill(tabular, panel + page === 0), `\\end{${environment}}`];
    }),
  );
}

const MNRAS: Journal = {
  gap: "--",
  percentSign: " per cent",
  pageWidth: 136,
  set: (table) =>
    floats(table, "\\hline", (tabular, isFirst) => [
      "\\centering",
      ...(isFirst ? [`\\caption{${`${table.title} ${table.notes}`.trim()}}`, table.label] : ["\\contcaption{}"]),
      ...tabular,
    ]),
};

const AA: Journal = {
  gap: "\\ldots",
  percentSign: "%",
  pageWidth: 120,
  set: (table) =>
    floats(table, "\\hline\\hline", (tabular, isFirst) => [
      ...(isFirst ? [`\\caption{${table.title}}`, table.label] : [SAME_NUMBER, "\\caption{continued.}"]),
      "\\centering",
      ...tabular,
      ...(isFirst && table.notes ? [`\\tablefoot{${table.notes}}`] : []),
    ]),
};

const AASTEX: Journal = {
  gap: "\\nodata",
  percentSign: "%",
  pageWidth: 126,
  set: ({ label, title, notes, panels }) =>
    panels.flatMap(({ alignment, spanners, headings, lines, isWide }, panel) => {
      const environment = isWide || panels.length > 1 ? "deluxetable*" : "deluxetable";
      const isFirst = panel === 0;
      const height = lines.length + (isFirst ? notes.length / CHARACTERS_IN_A_NOTE_LINE : 0);
      return [
        ...(isFirst ? [] : [SAME_NUMBER]),
        ...(height > LINES_IN_A_FLOAT ? ["\\startlongtable"] : []),
        `\\begin{${environment}}{${alignment}}`,
        `\\tablecaption{${isFirst ? title + label : "(Continued)"}}`,
        `\\tablehead{${[...spanners, headings.map((heading) => `\\colhead{${heading}}`).join(" & ")].join("\n")}}`,
        "\\startdata",
        // AASTeX fixes its own row spacing, in which stacked errors touch.
        ...lines.map((line) => `${line} \\\\[2pt]`),
        "\\enddata",
        ...(isFirst && notes ? [`\\tablecomments{${notes}}`] : []),
        `\\end{${environment}}`,
      ];
    }),
};

const JOURNALS = { aastex: AASTEX, mnras: MNRAS, aa: AA };
const SIDE_TITLES = { fits: "Logistic regressions", crossings: "Crossings" };
const reference = (name: string): Phrase => markup(`Table~\\ref{tab:${name}}`);

function sidePanel({ columns, rows }: SideTable): Panel {
  const lines = rows.map((row) =>
    row.map((cell) => latexPhrase(isRounded(cell) ? numerals(sideText(cell)) : (cell ?? []))).join(" & "),
  );
  const widths = columns.map(({ title }, at) =>
    rows.reduce((most, row) => Math.max(most, sideText(row[at]).length), title.length),
  );
  return {
    alignment: columns.map(({ isNumeric }) => (isNumeric ? "r" : "l")).join(""),
    spanners: [],
    headings: columns.map(({ title }) => escapeLatex(title[0].toUpperCase() + title.slice(1))),
    lines,
    pages: splitIntoPages(lines, 1),
    isWide: widths.reduce((sum, width) => sum + width + COLUMN_GAP, 0) > CHARACTERS_IN_A_COLUMN,
  };
}

export function writeJournal(name: keyof typeof JOURNALS, table: ResultTable, options: TextOptions): string {
  const { gap, percentSign, pageWidth, set } = JOURNALS[name];
  const latex = (phrase: Phrase): string => latexPhrase(phrase, percentSign);
  const sides = sideTables(table, termPhrases).filter((side) => table[side.name].length > MOST_IN_A_CAPTION);
  const { title, notes } = captionParts(
    table,
    Object.fromEntries(sides.map((side) => [side.name, say`in ${reference(side.name)}`])),
  );
  const main = new JournalTable(table, options, gap);
  const exclusion = hasMarkedRows(table.rows) ? say`${markup("\\dag\\,")}${prose(EXCLUSION_NOTE)}` : [];
  const tables: Numbered[] = [
    {
      label: "\\label{tab:fractions}",
      title: latex(title),
      notes: latex(joined([main.describeColumns(), notes, exclusion])),
      panels: main.panels(pageWidth),
    },
    ...sides.map((side) => ({
      label: `\\label{tab:${side.name}}`,
      title: latex(say`${prose(SIDE_TITLES[side.name])} of the fractions in ${reference("fractions")}.`),
      notes: "",
      panels: [sidePanel(side)],
    })),
  ];
  const figure = options.figureNotes && `\\caption{${latex(figureCaptionOf(table, options.figureNotes))}}`;
  const comments = [
    ...(figure ? ["For the figure:", figure] : []),
    "BibTeX for the works cited:",
    ...bibtex(table).split("\n"),
  ];
  return `${[...tables.flatMap(set), ...comments.map((line) => `% ${line}`.trimEnd())].join("\n")}\n`;
}
