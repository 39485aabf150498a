import { COPY_TYPE, FormulaDataModel, ISheetClipboardService } from "@univerjs/preset-sheets-core";
import { ObjectMatrix, Rectangle, type IRange, type Worksheet } from "@univerjs/presets";
import type { Book } from "./book";

/** Univer copies a spilt cell as a blank. As in Excel, it should go as its value, unless its formula is copied too. */
export function copySpiltValues(book: Book): void {
  let sheet: Worksheet;
  let spillsThatFollow: IRange[] = [];
  let isCut = false;
  const holds = (range: IRange, row: number, column: number): boolean =>
    Rectangle.contains(range, { startRow: row, endRow: row, startColumn: column, endColumn: column });

  book.injector.get(ISheetClipboardService).addClipboardHook({
    id: "binomci-spills",
    onBeforeCopy(unitId, sheetId, copied, copyType) {
      sheet = book.sheet(sheetId);
      isCut = copyType === COPY_TYPE.CUT;
      spillsThatFollow = [];
      const spills = book.injector.get(FormulaDataModel).getArrayFormulaRange()[unitId]?.[sheetId];
      new ObjectMatrix(spills).forValue((row, column, spill) => {
        if (spill && holds(copied, row, column)) spillsThatFollow.push(spill);
      });
    },
    getCellValueBySpecialMatrix(row, column) {
      const [spilt, own] = [book.spiltAt(sheet, row, column), sheet.getCellRaw(row, column)];
      if (!spilt || own?.f || own?.si) return undefined;
      const follows = isCut || spillsThatFollow.some((spill) => holds(spill, row, column));
      return {
        ...own,
        ...(!follows && { v: spilt.v, t: spilt.t }),
        displayV: String(sheet.getCell(row, column)?.v ?? ""),
      };
    },
  });
}
