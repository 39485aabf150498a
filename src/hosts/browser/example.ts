import { LocaleType, type IStyleData } from "@univerjs/presets";
import type { SheetCell } from "../../writers/sheet/plan";
import { NEW_SHEET_SIZE } from "./book";
import { toCellData } from "./cell-data";
import { toStyleData } from "./formats";
import type { Work } from "./work-file";

/** The example's header and counts. */
export const EXAMPLE_COUNTS = "A4:C10";

const HEADER_ROW = 3;
const COUNTS: [string, number, number][] = [
  ["0.0–0.2", 61, 148],
  ["0.2–0.4", 34, 96],
  ["0.4–0.6", 15, 57],
  ["0.6–0.8", 6, 31],
  ["0.8–1.0", 2, 16],
  ["1.0–1.2", 0, 9],
];

function exampleRows(): SheetCell[][] {
  return [
    ["Bar fraction against redshift: a made-up example"],
    ["These counts are invented. Change one and its error bar follows, or paste your own on a new sheet."],
    [],
    ["Redshift", "Barred", "Total", "Fraction", "Lower", "Upper", "As text"],
    ...COUNTS.map((counts, index) => {
      const [k, n] = ["B", "C"].map((column) => `${column}${HEADER_ROW + 2 + index}`);
      const formulas = [
        `=BINOMCI.ESTIMATE(${k},${n})`,
        `=BINOMCI.BAYES(${k},${n},"1sigma","lower")`,
        `=BINOMCI.BAYES(${k},${n},"1sigma","upper")`,
        `=BINOMCI.FORMAT(${k},${n},"1sigma","text%")`,
      ];
      return [...counts, ...formulas.map((formula) => ({ formula }))];
    }),
  ];
}

function styleAt(row: number, column: number, cell: SheetCell): IStyleData | undefined {
  if (row === 0) return toStyleData({ bold: true, fontSize: 14 });
  if (row === HEADER_ROW) return toStyleData({ bold: true, fill: "#e8edf5", align: column === 0 ? "left" : "right" });
  return typeof cell === "object" ? toStyleData({ numberFormat: "0.000", align: "right" }) : undefined;
}

export function exampleWork(): Work {
  const cellData = exampleRows().map((cells, row) => ({
    ...cells.map((cell, column) => ({ ...toCellData(cell), s: styleAt(row, column, cell) })),
  }));
  const example = {
    id: "example",
    name: "Example",
    ...NEW_SHEET_SIZE,
    cellData: { ...cellData },
    rowData: { 0: { h: 30 } },
    columnData: { 6: { w: 170 } },
  };
  return {
    workbook: {
      id: "",
      name: "BinomCI",
      appVersion: "",
      locale: LocaleType.EN_US,
      styles: {},
      sheetOrder: [example.id],
      sheets: { example },
    },
    settings: new Map(),
  };
}
