import { toBase64 } from "../../data/bytes";
import { grouped } from "../../data";
import { chartRefusal } from "../../writers/sheet/chart";
import type { LayoutOptions, TableLayout } from "../../writers/sheet/layout";
import { messageOf } from "../task";
import type { Workbook } from "../workbook";
import type { Placement } from "./footprint";
import { moved } from "./offset";
import type { ComputedTable } from "./record";

const PICTURE_NAME = "BinomCI figure";
/** Drawing is one piece of work, and this many points keep it short. */
const MOST_PICTURED_ROWS = 2000;

const staleNote = (key?: string): string => (key === undefined ? "" : " Any figure on the sheet is the old one.");

/** The figure that a sheet's layout must make room for, and why if there can be none. */
export function figureOptions(
  workbook: Workbook,
  { job, table, key }: ComputedTable,
): Pick<LayoutOptions, "chart" | "picture"> & { warnings: string[] } {
  if (job.chart && workbook.setChart) {
    const refusal = chartRefusal(table);
    return refusal
      ? { warnings: [refusal + staleNote(key)] }
      : { chart: { ...job.chart, barsAsSeries: true }, warnings: [] };
  }
  if (!(job.picture || job.chart) || !workbook.addPicture) return { warnings: [] };
  if (table.rows.length <= MOST_PICTURED_ROWS) return { picture: true, warnings: [] };
  return { warnings: [`No figure is drawn for a table of over ${grouped(MOST_PICTURED_ROWS)} rows.${staleNote(key)}`] };
}

/** Draws or redraws the figure beside a table. Resolves to what failed, since that is no reason to lose the table. */
export async function drawFigure(
  workbook: Workbook,
  { job, table, layout, key }: ComputedTable & { layout: TableLayout },
  { sheet, offset }: Omit<Placement, "blocks">,
  keepsPlace: boolean,
): Promise<string[]> {
  if (!layout.figure) return [];
  try {
    if (layout.chart) return (await workbook.setChart?.(sheet.id, moved(layout.chart, offset))) ?? [];
    const [{ fractionFigure }, { figurePicture }] = await Promise.all([
      import("../../figures/fraction-figure"),
      import("../../figures/render"),
    ]);
    const { anchor, width, height } = moved(layout.figure, offset);
    const figure = fractionFigure(table, { ...job.recipe.figure, ...job.chart });
    const png = toBase64(await figurePicture(figure, { width, height }));
    await workbook.addPicture?.(sheet.id, png, anchor, { name: PICTURE_NAME, width, keepsPlace });
    return figure.notes;
  } catch (error) {
    return [`The table is complete, but its figure could not be drawn. ${messageOf(error)}${staleNote(key)}`];
  }
}
