import { isErrorCell } from "../../../data";
import type { SheetCell } from "../../../writers/sheet/plan";
import { run, sheetOf } from "../run";
import { type Check, fill, formula, judge, results } from "./check";

const NOT_AVAILABLE = { error: "#N/A" };
const BAD_VALUE = { error: "#VALUE!" };
/** 0 of 1 has the posterior Beta(1, 2), whose quantile at q is 1 - sqrt(1 - q). These are its quartiles. */
const QUARTILES = [1 - Math.sqrt(0.75), 0.5];
const ONE_SIGMA_TAIL = 0.15865525393145705;
/** Past the 10,000 cells at which Excel on the web is said to stop. */
const MANY_ROWS = 12_000;

/** Puts the formula in A1 and the inputs from C1, and judges the first cells of column A. */
function formulaCheck(name: string, text: string, inputs: SheetCell[][], ...known: [unknown[], string][]): Check {
  return {
    name,
    async run(scratch) {
      const rows = inputs.length > 0 ? inputs : [[]];
      await fill(
        scratch,
        rows.map((row, index) => [index === 0 ? formula(text) : null, null, ...row]),
      );
      return judge(await results(scratch, 0, known[0][0].length), ...known);
    },
  };
}

const largeArgument: Check = {
  name: "Arguments of more than 10,000 cells",
  async run(scratch) {
    const rows = Array.from({ length: MANY_ROWS }, () => [1, 4]);
    await fill(scratch, rows);
    const call = formula(`=BINOMCI.ESTIMATE(A1:A${MANY_ROWS},B1:B${MANY_ROWS})`);
    await scratch.workbook.write(scratch.sheet.id, 0, 2, [[call]]);
    const found = [...(await results(scratch, 2)), ...(await results(scratch, 2, 1, MANY_ROWS - 1))];
    return judge(found, [[0.25, 0.25], "Two columns of 12,000 cells went in, and 12,000 results came back."]);
  },
};

const insideTable: Check = {
  name: "Formulas inside an Excel Table",
  async run(scratch) {
    await fill(scratch, [
      ["k", "n", "one", "two", "room"],
      [1, 4],
    ]);
    await run(async (context) => void sheetOf(context, scratch.sheet.id).tables.add("A1:E2", true));
    const calls = [formula("=BINOMCI.ESTIMATE(A2,B2)"), formula("=BINOMCI.BAYES(A2,B2)")];
    await scratch.workbook.write(scratch.sheet.id, 1, 2, [calls]);
    const found = [...(await results(scratch, 2, 1, 1)), ...(await results(scratch, 3, 1, 1))];
    return judge(found, [[0.25, { error: "#SPILL!" }], "One result works there; a pair of bounds gives #SPILL!."]);
  },
};

const wholeTable: Check = {
  name: "A table from one formula",
  async run(scratch) {
    await fill(scratch, [[formula("=BINOMCI.TABLE({0;1},1,0.5)")]]);
    const found = [...(await results(scratch, 0, 3)), ...(await results(scratch, 4, 2))];
    return judge(found, [["k", 0, 1, "upper", QUARTILES[1]], "Its headings and numbers spill down and across."]);
  },
};

const rangeAsKeyword: Check = {
  name: "A range where one keyword belongs",
  async run(scratch) {
    await fill(scratch, [
      [formula("=BINOMCI.BAYES(0,1,0.5,D1:D2)"), null, null, "lower"],
      [null, null, null, "upper"],
    ]);
    const found = await results(scratch, 0, 2);
    if (isErrorCell(found[0])) return { outcome: "as expected", detail: `It is refused, with ${found[0].error}.` };
    return judge(found, [QUARTILES, "Excel calls the function once for each cell."]);
  },
};

/** What Excel hands to a function, and what it makes of the answer, seen through functions with known results. */
export const FUNCTION_CHECKS: Check[] = [
  formulaCheck(
    "Functions calculate, with plain numbers as arguments",
    '=BINOMCI.BAYES(0,1,0.5,"upper")',
    [],
    [[QUARTILES[1]], "A number reaches an argument that also takes ranges."],
  ),
  formulaCheck("A skipped level", '=BINOMCI.BAYES(0,1,,"upper")', [], [[1 - Math.sqrt(ONE_SIGMA_TAIL)], "It is 1σ."]),
  formulaCheck("A skipped keyword", '=BINOMCI.ESTIMATE(1,4,,"jeffreys")', [], [[0.25], "It takes its default."]),
  formulaCheck(
    "A method by another of its names",
    '=BINOMCI.INTERVAL(0,1,0.5,"upper","exact")',
    [],
    // Clopper and Pearson's bound on 0 of 1 solves 1 - p = 0.25.
    [[0.75], "Excel lets through a keyword that its menu does not list."],
  ),
  wholeTable,
  formulaCheck(
    "A blank cell as k",
    "=BINOMCI.ESTIMATE(C1,4)",
    [],
    [[0], "Excel passes it as 0, so guard blanks in formulas of your own."],
    [[NOT_AVAILABLE], "Excel passes it as a blank."],
  ),
  formulaCheck(
    "A blank cell within a range of k",
    "=BINOMCI.ESTIMATE(C1:C2,4)",
    [[1]],
    [[0.25, 0], "Excel passes it as 0, so guard blanks in formulas of your own."],
    [[0.25, NOT_AVAILABLE], "Excel passes it as a blank."],
  ),
  formulaCheck(
    "The guard against blanks",
    '=BINOMCI.ESTIMATE(IF(C1:C3="","",C1:C3),4)',
    [[1], [null], [0]],
    [[0.25, NOT_AVAILABLE, 0], "A guarded blank gives #N/A, and 0 stays 0."],
  ),
  formulaCheck("A blank cell as a keyword", "=BINOMCI.ESTIMATE(1,4,C1)", [], [[0.25], "It takes its default."]),
  formulaCheck(
    "Numbers stored as text, and TRUE",
    "=BINOMCI.ESTIMATE(C1:C2,4)",
    [["1"], [true]],
    [[0.25, BAD_VALUE], "The text is read, and TRUE is not taken for 1."],
  ),
  formulaCheck("A date", "=BINOMCI.ESTIMATE(DATE(1900,1,1),4)", [], [[0.25], "It arrives as its serial number."]),
  formulaCheck(
    "One bad element in a range",
    "=BINOMCI.ESTIMATE(C1:C4,4)",
    [[1], [5], [{ error: "#DIV/0!" }], [2]],
    [[0.25, BAD_VALUE, { error: "#DIV/0!" }, 0.5], "It spoils only its own cell, and an error passes through."],
  ),
  formulaCheck(
    "The @ operator",
    "=BINOMCI.ESTIMATE(@C1:C2,4)",
    [[1], [2]],
    [[0.25, null], "It picks the cell in the formula's row."],
  ),
  rangeAsKeyword,
  insideTable,
  largeArgument,
];
