import { type CSSProperties, type ReactElement, type ReactNode, useMemo } from "react";
import { type FigureOptions, PRINT_WIDTH } from "../../figures/figure";
import { svgToPng } from "../files";
import { ActionStatus } from "./action-status";
import { FigureBox, type FigureBoxProps, type Room } from "./figure-box";
import { InsertPicture } from "./insert-picture";
import { Buttons } from "./layout";
import { SaveButton } from "./save-button";
import { useAction } from "./use-action";

interface FigureProps extends Omit<FigureBoxProps, "draw"> {
  fileName: string;
  /** Memoised. Resolves to SVG. */
  draw?(options: FigureOptions): Promise<string>;
  /** The room kept for it: this share of the width, and so many pixels more for its lettering. */
  height: [share: number, pixels: number];
  /** More buttons. */
  children?: ReactNode;
}

/** A figure at the pane's width and theme. What is saved is drawn afresh for print: wider, on white. */
export function FigureView({ fileName, draw, height, children, ...box }: FigureProps): ReactElement {
  const action = useAction();
  const onScreen = useMemo(() => draw && (({ width, theme }: Room) => draw({ width, theme, document })), [draw]);
  async function svg(): Promise<string> {
    if (!draw) throw box.error ?? new Error("The figure is not ready yet.");
    return draw({ width: PRINT_WIDTH, theme: "light", document });
  }
  const png = async (): Promise<Blob> => svgToPng(await svg());
  // Only padding can take its height from the width and add to it.
  const room: CSSProperties = { position: "relative", paddingTop: `calc(${100 * height[0]}% + ${height[1]}px)` };

  return (
    <>
      <div style={room}>
        <div style={{ position: "absolute", inset: 0 }}>
          <FigureBox {...box} draw={onScreen} />
        </div>
      </div>
      <Buttons>
        <SaveButton action={action} file={async () => ({ name: `${fileName}.svg`, data: await svg() })}>
          Save SVG
        </SaveButton>
        <SaveButton action={action} file={async () => ({ name: `${fileName}.png`, data: await png() })}>
          Save PNG
        </SaveButton>
        <InsertPicture action={action} png={png} />
        {children}
      </Buttons>
      <ActionStatus action={action} />
    </>
  );
}
