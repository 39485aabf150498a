import { columnLetters } from "../../data/address";
import { columnIndex } from "../../readers/layout/bounds";
import { isFormula, type SheetCell } from "../../writers/sheet/plan";

/** A cell that a formula names. `sheet` is undefined for its own. */
export interface Reference {
  sheet?: string;
  row: number;
  column: number;
}

/** Texts, Table columns and other words are matched too, so that nothing inside them passes for a cell. */
const TOKEN =
  /"(?:[^"]|"")*"|\[(?:[^\]']|'.)*\]|(?:('(?:[^']|'')+'|[\p{L}\d_.]+)!)?(\$?)([A-Z]{1,3})(\$?)(\d+)(?![\p{L}\d_.(!])|[\p{L}\d_.]+/gu;

/** `respell` writes another cell with the reference's own $ signs. */
type Rewriter = (reference: Reference, respell: (row: number, column: number) => string) => string | undefined;

/** A formula with some of its references rewritten. */
export function mapReferences(formula: string, rewrite: Rewriter): string {
  return formula.replace(TOKEN, (token, prefix?: string, fixColumn = "", letters = "", fixRow = "", digits = "") => {
    if (letters === "") return token;
    const sheet = prefix?.replace(/^'|'$/g, "").replaceAll("''", "'");
    const respell = (row: number, column: number): string => `${fixColumn}${columnLetters(column)}${fixRow}${row + 1}`;
    return rewrite({ sheet, row: Number(digits) - 1, column: columnIndex(letters) }, respell) ?? token;
  });
}

/** The cells of other sheets that a row's formulas name. */
export function linksIn(cells: SheetCell[]): Reference[] {
  const links: Reference[] = [];
  for (const { formula } of cells.filter(isFormula)) {
    if (!formula.includes("!")) continue;
    mapReferences(formula, (reference) => void (reference.sheet !== undefined && links.push(reference)));
  }
  return links;
}
