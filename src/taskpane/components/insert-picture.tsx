import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { usePane } from "../context";
import { bytesOf, toBase64 } from "../files";
import type { Action } from "./use-action";

/** A button that puts a PNG on the sheet, where the host can. */
export function InsertPicture({
  action,
  png,
}: {
  action: Action;
  png(): Promise<Blob | Uint8Array>;
}): ReactElement | null {
  const { workbook } = usePane();
  async function insert(): Promise<string> {
    const { sheet, blocks } = await workbook.selection();
    await workbook.addPicture?.(sheet.id, toBase64(await bytesOf(await png())), blocks[0]);
    return "The picture is at the selected cell.";
  }
  if (!workbook.addPicture) return null;
  return (
    <Button size="small" onClick={() => action.run(insert)}>
      Insert picture
    </Button>
  );
}
