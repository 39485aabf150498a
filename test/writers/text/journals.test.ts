import fc from "fast-check";
import { writeText } from "../../../src/writers/text";
import { escapeLatex, latexNumbers } from "../../../src/writers/text/latex-text";
import { binnedTable, countsTable } from "../../support/result-tables";

const JOURNALS = ["aastex", "mnras", "aa"];
const count = (text, part) => text.split(part).length - 1;

test.each([
  ["a_b 5% & $ # {x}", String.raw`a\_b 5\% \& \$ \# \{x\}`],
  ["\\input ~ ^", String.raw`\textbackslash{}input \textasciitilde{} \textasciicircum{}`],
  ["<1|>2", String.raw`$<$1\textbar{}$>$2`],
  ["[Fe/H]*", "{[}Fe/H{]}{*}"],
  ["a\n\nb--c", "a b-{}-c"],
  ["Hα ≤ 5 Å", String.raw`H$\alpha$ $\leq$ 5 \r{A}`],
  ["Géron 10⁸", String.raw`G\'{e}ron 10$^{8}$`],
  ["星", "{[}U+661F{]}"],
])("the label %j is set as text", (label, latex) => {
  expect(escapeLatex(label)).toBe(latex);
});

test("any label becomes ASCII with balanced braces and dollars, and no live special", () => {
  const labels = fc.oneof(fc.string(), fc.string({ unit: "binary" }), fc.string({ unit: "grapheme" }));
  const property = fc.property(labels, (label) => {
    const latex = escapeLatex(label);
    const live = latex.replace(/\\[^a-z]/gi, "");
    expect(latex).toMatch(/^[ -~]*$/);
    expect(count(live, "{")).toBe(count(live, "}"));
    expect(live.replace(/\$[^$]+\$/g, "")).not.toMatch(/[$%&#_^~<>|]/);
  });
  fc.assert(property, { seed: 3, numRuns: 500 });
});

test("ranges get true minus signs, dashes and powers of ten", () => {
  expect(["-1 to -0.5", "0.5–1", "2.5e+10"].map(latexNumbers)).toEqual([
    "$-1$ to $-0.5$",
    "0.5--1",
    "$2.5\\times10^{10}$",
  ]);
});

test("AASTeX gets a deluxetable with \\nodata in an empty bin", () => {
  const latex = writeText(binnedTable(), "aastex");
  expect(latex).toMatch(
    /^\\begin\{deluxetable\}\{lrrrc\}\n\\tablecaption.*\\tablehead.*\\startdata.*\\enddata\n\\tablecomments/s,
  );
  expect(latex).toContain("2--3 & \\nodata & 0 & 0 & \\nodata");
});

test("MNRAS gets three single rules, and per cent in words", () => {
  const latex = writeText(binnedTable({ level: 0.95 }), "mnras");
  expect([count(latex, "\\hline"), count(latex, "\\hline\\hline")]).toEqual([3, 0]);
  expect(latex).toMatch(/\\caption\{.*95 per cent.*\}\n.*\\begin\{tabular\}/s);
});

test("A&A gets a double rule on top, and the notes below", () => {
  expect(writeText(binnedTable(), "aa")).toMatch(/\\hline\\hline.*\\end\{tabular\}\n\\tablefoot\{.*Cameron 2011/s);
});

describe.each(JOURNALS)("%s", (journal) => {
  test("published errors appear under a heading in per cent, with the BibTeX as comments", () => {
    const latex = writeText(countsTable([["L dwarfs", 5, 117]], { level: 0.68 }), journal, { percent: true });
    expect(latex).toContain("L dwarfs & 5 & 117 & $4.3^{+2.7}_{-1.2}$");
    expect(latex).toContain("Fraction (\\%)");
    expect(latex).toContain("\n% @article{Cameron2011,");
  });

  test("only rows whose interval excludes k/n are marked, and the mark is explained", () => {
    const latex = writeText(binnedTable(), journal);
    expect(latex.match(/^\S+(?= &.*\\dag)/gm)).toEqual(["1--2", "3--4"]);
    expect(latex).toContain("\\dag\\,The interval excludes $k/n$");
    expect(writeText(binnedTable({ methods: ["wilson"] }), journal)).not.toContain("\\dag");
  });

  test.each([[["bayes"]], [["bayes", "wald", "cp"]], [["bayes", "wald", "cp", "wilson", "flat"]]])(
    "with groups, totals and the methods %j every line fills the declared columns",
    (methods) => {
      const rows = [
        ["a & b", 1, 4, "x_1"],
        ["c", 0, 0, "x_1"],
        ["c", 2, 5, "y"],
      ];
      const latex = writeText(countsTable(rows, { group: "sample", total: true, methods }), journal);
      const columns = latex.match(/\}\{([lrc]+)\}/)[1].length;
      const lines = latex.split("\n").filter((line) => line.includes(" & ") && !line.startsWith("%"));
      expect(lines.map((line) => count(line, " & ") + 1)).toEqual(
        Array(1 + 5 * (methods.length > 4 ? 5 : 1)).fill(columns),
      );
      expect(count(latex, "x\\_1")).toBe(1);
    },
  );

  test("a long table breaks across pages and loses no row", () => {
    const latex = writeText(countsTable(Array.from({ length: 100 }, (_, k) => [`field ${k}`, k, 100])), journal);
    expect(latex.match(/^field \d+/gm)).toEqual(Array.from({ length: 100 }, (_, k) => `field ${k}`));
    expect(count(latex, journal === "aastex" ? "\\startlongtable" : "\\begin{table}")).toBe(
      journal === "aastex" ? 1 : 3,
    );
  });
});
