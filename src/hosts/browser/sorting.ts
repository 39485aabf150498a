// Univer sorts a heading in among its rows, and sorts one column away from its neighbours, without a word. Here a sort
// first finds the heading, and asks if it would change what the sheet says.
import { ReorderRangeCommand, type IReorderRangeCommandParams } from "@univerjs/preset-sheets-core";
import { SortRangeCommand, type ISortRangeCommandParams } from "@univerjs/preset-sheets-sort";
import { CanceledError, type IRange, type Worksheet } from "@univerjs/presets";
import type { Book } from "./book";
import { mapBlock, toBlock } from "./cell-data";
import { sortHazard } from "./sort-hazards";

/** In place of Univer's words, which do not say what to do. */
export const SORT_WORDS = {
  "sheets-sort-ui": {
    general: {
      "sort-asc": "Selection only, ascending",
      "sort-desc": "Selection only, descending",
      "sort-asc-cur": "Selection only, ascending",
      "sort-desc-cur": "Selection only, descending",
      "sort-asc-ext": "Whole table, ascending",
      "sort-desc-ext": "Whole table, descending",
    },
    error: {
      "formula-array":
        "A formula's spilt results cannot be sorted. Select only the columns of data and sort those: the results follow.",
    },
    info: { tooltip: "Not sorted" },
  },
};

export function guardSorting(book: Book, confirm: (hazard: string) => Promise<boolean>): void {
  let confirmed = false;
  async function ask(hazard: string, params: IReorderRangeCommandParams): Promise<void> {
    if (!(await confirm(hazard))) return;
    confirmed = true;
    try {
      book.commands.syncExecuteCommand(ReorderRangeCommand.id, params);
    } finally {
      confirmed = false;
    }
  }

  book.commands.beforeCommandExecuted(({ id, params }) => {
    if (id === SortRangeCommand.id) {
      const sort = params as ISortRangeCommandParams;
      sort.hasTitle ||= startsWithHeading(book, book.sheet(sort.subUnitId), sort.range);
    }
    if (id !== ReorderRangeCommand.id || confirmed) return;
    const reordering = params as IReorderRangeCommandParams;
    const hazard = sortHazard(book, book.sheet(reordering.subUnitId), reordering.range, reordering.order);
    if (!hazard) return;
    void ask(hazard, reordering);
    throw new CanceledError();
  });
}

/** A row of words with no row like it above, over a row that has a number. */
function startsWithHeading(book: Book, sheet: Worksheet, range: IRange): boolean {
  const cellsOf = (row: number): unknown[] =>
    mapBlock({ ...toBlock(range), row, rowCount: 1 }, (_, column) => book.valueAt(sheet, row, column))[0].filter(
      (cell) => cell !== null,
    );
  const [above, first, second] = [-1, 0, 1].map((offset) => cellsOf(range.startRow + offset));
  return (
    above.length < first.length &&
    first.every((cell) => typeof cell === "string") &&
    second.some((cell) => typeof cell !== "string")
  );
}
