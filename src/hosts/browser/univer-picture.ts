import { convertPositionCellToSheetOverGrid, SheetSkeletonService } from "@univerjs/preset-sheets-core";
import {
  DrawingApplyType,
  getImageSize,
  getLegacySheetDrawingPosition,
  type ISheetImage,
  ISheetDrawingService,
  SetDrawingApplyMutation,
  SheetDrawingAnchorType,
} from "@univerjs/preset-sheets-drawing";
import { DrawingTypeEnum, generateRandomId, ImageSourceType, type Worksheet } from "@univerjs/presets";
import { InputError } from "../../engine";
import type { CellPosition, NamedPicture } from "../../workbook/workbook";
import type { Book } from "./book";

/** Pictures are drawn at print resolution, and at their own size would fill the window. */
const WIDEST_IN_PIXELS = 640;

interface DrawingChange {
  redo: unknown;
  objects: unknown;
}

export async function addPicture(
  book: Book,
  sheet: Worksheet,
  pngBase64: string,
  anchor: CellPosition,
  named?: NamedPicture,
): Promise<void> {
  const source = `data:image/png;base64,${pngBase64}`;
  const natural = await getImageSize(source);
  const [unitId, subUnitId] = [book.id, sheet.getSheetId()];
  const drawings = book.injector.get(ISheetDrawingService);
  const skeleton = book.injector.get(SheetSkeletonService).ensureSkeleton(unitId, subUnitId);
  if (!skeleton) throw new InputError("That sheet has been deleted.");
  const apply = ({ redo, objects }: DrawingChange, type: DrawingApplyType): void =>
    book.run(SetDrawingApplyMutation, sheet, { op: redo, objects, type });

  const old = Object.values(drawings.getDrawingData(unitId, subUnitId)).find(
    ({ name }) => named && name === named.name,
  );
  const model = named?.keepsPlace ? old : undefined;
  const corner = model
    ? getLegacySheetDrawingPosition(model, skeleton).from
    : { ...anchor, rowOffset: 0, columnOffset: 0 };
  const width = model?.transform?.width ?? named?.width ?? Math.min(natural.width, WIDEST_IN_PIXELS);
  const height = (natural.height * width) / natural.width;
  const { transform, sheetTransform } = convertPositionCellToSheetOverGrid(
    unitId,
    subUnitId,
    corner,
    width,
    height,
    skeleton,
  );
  const picture: ISheetImage = {
    unitId,
    subUnitId,
    drawingId: generateRandomId(),
    drawingType: DrawingTypeEnum.DRAWING_IMAGE,
    imageSourceType: ImageSourceType.BASE64,
    name: named?.name,
    source,
    anchorType: SheetDrawingAnchorType.Position,
    transform,
    sheetTransform,
    axisAlignSheetTransform: sheetTransform,
  };
  if (old) apply(drawings.getBatchRemoveOp([old]) as DrawingChange, DrawingApplyType.REMOVE);
  apply(drawings.getBatchAddOp([picture]) as DrawingChange, DrawingApplyType.INSERT);
}
