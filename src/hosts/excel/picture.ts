import { InputError } from "../../engine";
import { MAX_PAYLOAD_BYTES, run, unprotectedSheet } from "./run";

/** Pictures are drawn at print resolution, and at their own size would fill the window. */
const WIDEST_IN_POINTS = 480;

export async function addPicture(
  sheetId: string,
  pngBase64: string,
  anchor: { row: number; column: number },
): Promise<void> {
  if (pngBase64.length > MAX_PAYLOAD_BYTES) {
    throw new InputError("The picture is over 3 MB, too large to hand to Excel. Save it as PNG and insert the file.");
  }
  await run(async (context) => {
    const sheet = await unprotectedSheet(context, sheetId);
    const cell = sheet.getCell(anchor.row, anchor.column);
    const picture = sheet.shapes.addImage(pngBase64);
    cell.load("left,top");
    picture.load("width,height");
    await context.sync();
    const scale = Math.min(1, WIDEST_IN_POINTS / picture.width);
    picture.set({
      left: cell.left,
      top: cell.top,
      width: picture.width * scale,
      height: picture.height * scale,
      altTextDescription: "A plot made by BinomCI",
    });
    picture.lockAspectRatio = true;
  });
}
