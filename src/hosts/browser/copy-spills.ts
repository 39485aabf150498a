import { COPY_TYPE, ISheetClipboardService } from "@univerjs/preset-sheets-core";
import type { IRange, Worksheet } from "@univerjs/presets";
import type { Book } from "./book";
import { holds } from "./cell-data";

/** Univer copies a spilt cell as a blank. As in Excel, it should go as its value, unless its formula is copied too. */
export function copySpiltValues(book: Book): void {
  let sheet: Worksheet;
  let spillsThatFollow: IRange[] = [];
  let isCut = false;

  book.injector.get(ISheetClipboardService).addClipboardHook({
    id: "binomci-spills",
    onBeforeCopy(_unitId, sheetId, copied, copyType) {
      sheet = book.sheet(sheetId);
      isCut = copyType === COPY_TYPE.CUT;
      spillsThatFollow = book.spillRanges(sheet).filter((spill) => holds(copied, spill.startRow, spill.startColumn));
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
