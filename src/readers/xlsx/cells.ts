import { quoted } from "../../data";
import { InputError } from "../../engine";
import type { Layout } from "../layout/find-layout";
import { addNote, type CellReader } from "../rows";
import { couldBeEither, decimalChoice, type Mark, markShownBy, numberWithMark } from "../text/decimal-marks";
import { UNCALCULATED } from "./sheet-rows";

const GROUPED = /\d([,'\u00a0\u202f]\d{3}\b|\.\d{3}[.,])/;

/**
 * Text stays text, unless the user gives the decimal mark of numbers that are stored as text. Without it, a number
 * with thousands separators is refused: it would be misread, or its row left out while the smaller ones stay in.
 */
export function cellReaders(
  layout: Layout,
  given: Mark | undefined,
  notes: string[],
): (field: number, name: string) => CellReader {
  const hasDecimalCommas = layout.body.some(({ cells }) => cells.some((cell) => markShownBy(cell) === ","));
  const numeric = new Set(layout.numericColumns);
  return (field, name) => (row) => {
    const cell = row.cell(field);
    if (cell === UNCALCULATED) {
      const fault = `${name} has a formula without a saved result in row ${row.line}.`;
      throw new InputError(`${fault} Open the workbook in Excel or LibreOffice and save it.`);
    }
    if (typeof cell !== "string" || !/\d[.,'\s]\d/.test(cell)) return cell;
    if (given) return numberWithMark(cell, given) ?? cell;
    if (!numeric.has(field) || (numberWithMark(cell, ".") ?? numberWithMark(cell, ",")) === undefined) return cell;
    if (GROUPED.test(cell) || (hasDecimalCommas && couldBeEither(cell))) {
      throw decimalChoice(
        `${name} has ${quoted(cell)} stored as text in row ${row.line}, so its decimal mark is unknown.`,
      );
    }
    if (cell.includes(","))
      addNote(
        notes,
        `${name} has digits with commas, stored as text. To read them as numbers, choose the decimal comma.`,
      );
    return cell;
  };
}
