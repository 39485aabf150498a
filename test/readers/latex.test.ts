import { Column } from "../../src/data";
import { read, refusal } from "./reading";

const tabular = (body) => `\\begin{tabular}{@{}lr@{}}\n${body}\n\\end{tabular}\n`;

test("a deluxetable as the journals have it", async () => {
  const { names, rows, notes } = await read(String.raw`\documentclass{aastex631}
\begin{document}
\begin{deluxetable*}{lccc}[t]
\tablecaption{Bars \& rings\label{tab:bars}}
\tablehead{
\colhead{Name} & \colhead{$z$} & \colhead{$\log M_{\rm gas}$} & \colhead{Bar\tablenotemark{a}} \\
\colhead{} & \colhead{} & \colhead{($M_\odot$)} & \colhead{}}
\colnumbers
\startdata
\cutinhead{Field}
NGC~1300 & 0.25 & $-$1.2 $\pm$ 0.1 & SB\tablenotemark{b} \\ % a remark & more
%NGC 9 & 1 & 1 & SA \\
\object{IC\,342} & \phn1.5$^{\rm c}$ &
   $9.5^{+0.1}_{-0.2}$ & \nodata \\[2pt]
\textbf{A\_1} & $<0.5$ & --0.5 & S\&B
\enddata
\tablecomments{1 & 2}
\end{deluxetable*}
\end{document}`);
  expect(names).toEqual(["Name", "z", "log M_gas", "Bar"]);
  expect(rows.map((row) => row.with(2, Column.of("x", [row[2]]).numbers[0]))).toEqual([
    ["NGC 1300", 0.25, -1.2, "SB"],
    ["IC 342", 1.5, 9.5, "..."],
    ["A_1", "<0.5", -0.5, "S&B"],
  ]);
  expect(notes).toMatch(/headings.*"Field"[^]*units/);
});

test("cells that span columns or rows, and booktabs' rules", async () => {
  const { names, rows, notes } = await read(
    tabular(String.raw`\toprule
Field & z & \multicolumn{2}{c}{Counts} \\ \cmidrule(lr){3-4}
      &   & k & n \\ \midrule
\multirow{2}{*}{A} & 0.5 & 1 & 2 \\
                   & 1.5 & 3 & 4 \\ \hline
\multicolumn{4}{c}{Control} \\
\multirow{1}*{B} & 2.5 & \multicolumn{1}{r}{5} & 6 \\
  & 3.5 & 7 & 9 \\ \bottomrule`),
  );
  expect(names).toEqual(["Field", "z", "k", "n"]);
  expect(rows).toEqual([
    ["A", 0.5, 1, 2],
    ["A", 1.5, 3, 4],
    ["B", 2.5, 5, 6],
    [null, 3.5, 7, 9],
  ]);
  expect(notes).toContain('"Control"');
});

test("a longtable's repeated heads and feet are not rows", async () => {
  const table = String.raw`\begin{longtable}{cc}\caption{Bars}\\ k & n \\ \endfirsthead
\multicolumn{2}{c}{continued} \\ k & n \\ \endhead \hline \endfoot 1 & 2 \\ 3 & 4 \end{longtable}`;
  expect(await read(table)).toMatchObject({
    names: ["k", "n"],
    rows: [
      [1, 2],
      [3, 4],
    ],
    notes: "",
  });
});

test("rows that are kept apart for \\input need no environment", async () => {
  expect((await read("k & n \\\\ \\hline\n1 & 2 \\\\\n")).rows).toEqual([[1, 2]]);
});

test.each([
  ["no end", "\\begin{tabular}{cc}\nk & n \\\\ 1 & 2", /cut short/],
  ["an open brace", tabular("k & n \\\\ {1 & 2 \\\\ 3 & 4"), /brace/],
  ["a row that lacks a cell", tabular("z & k & n \\\\ 1 & 2 & 3 \\\\ 4 & 5 \\\\ 6 & 7 & 8"), /Row 3 .*2 cells/],
  ["a cell over a billion columns", tabular("\\multicolumn{1000000000}{c}{x}"), /16,384 columns/],
])("a table with %s is refused", async (_, content, message) =>
  expect((await refusal(content)).message).toMatch(message),
);
