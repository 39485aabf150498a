import { Button } from "@fluentui/react-components";
import type { ReactElement, ReactNode } from "react";
import { toBase64 } from "../../data/bytes";
import type { Figure, FigureFormat } from "../../figures/figure";
import { usePane } from "../context";
import type { SavedFile } from "../save/save-file";
import { ActionStatus } from "./action-status";
import { Buttons } from "./layout";
import { SaveButton } from "./save-button";
import { useAction } from "./use-action";

const FORMATS: [FigureFormat, string][] = [
  ["pdf", "Save PDF"],
  ["svg", "Save SVG"],
  ["png", "Save PNG"],
  ["py", "Save matplotlib script"],
];

/** In CSS pixels. */
const PICTURE_WIDTHS = { oneColumn: 480, twoColumns: 800 };

/** The buttons that take a figure out of the pane, drawn afresh on white. Children are more buttons. */
export function FigureFiles(props: { fileName: string; figure(): Figure; children?: ReactNode }): ReactElement {
  const { workbook } = usePane();
  const action = useAction();

  async function file(format: FigureFormat): Promise<SavedFile> {
    const exported = await (await import("../../figures/render")).exportFigure(props.figure(), format);
    return { name: `${props.fileName}.${format}`, data: exported.content, warnings: exported.warnings };
  }

  async function insert(): Promise<string> {
    const figure = props.figure();
    const width = figure.isTwoColumn ? PICTURE_WIDTHS.twoColumns : PICTURE_WIDTHS.oneColumn;
    const png = await (await import("../../figures/render")).figurePicture(figure, { width });
    const { sheet, blocks } = await workbook.selection();
    await workbook.addPicture?.(sheet.id, toBase64(png), blocks[0]);
    return "The picture is at the selected cell.";
  }

  return (
    <>
      <Buttons>
        {FORMATS.map(([format, label]) => (
          <SaveButton key={format} action={action} file={() => file(format)}>
            {label}
          </SaveButton>
        ))}
        {workbook.addPicture && (
          <Button size="small" onClick={() => action.run(insert)}>
            Insert picture
          </Button>
        )}
        {props.children}
      </Buttons>
      <ActionStatus action={action} />
    </>
  );
}
