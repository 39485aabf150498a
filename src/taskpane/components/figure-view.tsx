import { Button } from "@fluentui/react-components";
import { type ReactElement, type ReactNode, useCallback, useEffect, useRef, useState } from "react";
import { type FigureOptions, PRINT_WIDTH } from "../../figures/figure";
import { usePane } from "../context";
import { download, svgToPng, svgUrl, toBase64 } from "../files";
import { ActionStatus } from "./action-status";
import { Buttons } from "./layout";
import { Problem } from "./notice";
import { useAction } from "./use-action";
import { useComputed } from "./use-computed";

interface FigureProps {
  /** Its alternative text. */
  title: string;
  fileName: string;
  /** Memoised. Resolves to SVG. */
  draw(options: FigureOptions): Promise<string>;
  /** More buttons. */
  children?: ReactNode;
}

/** A figure at the pane's width and theme. What is saved is drawn afresh for print: wider, on white. */
export function FigureView({ title, fileName, draw, children }: FigureProps): ReactElement {
  const { dark, workbook } = usePane();
  const action = useAction();
  const frame = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  useEffect(() => {
    // A hidden tab has no width, and keeps the figure that it had.
    const observer = new ResizeObserver(([{ contentRect }]) => setWidth((old) => Math.floor(contentRect.width) || old));
    observer.observe(frame.current as HTMLDivElement);
    return () => observer.disconnect();
  }, []);
  const drawn = useComputed(
    useCallback(() => draw({ width, theme: dark ? "dark" : "light", document }), [draw, width, dark]),
    width > 0,
  );

  const forPrint = (): Promise<string> => draw({ width: PRINT_WIDTH, theme: "light", document });
  const saveSvg = async (): Promise<void> => download(`${fileName}.svg`, await forPrint(), "image/svg+xml");
  const savePng = async (): Promise<void> => download(`${fileName}.png`, await svgToPng(await forPrint()), "image/png");
  async function insertPicture(): Promise<string> {
    const { sheet, blocks } = await workbook.selection();
    await workbook.addPicture?.(sheet.id, await toBase64(await svgToPng(await forPrint())), blocks[0]);
    return "The picture is at the selected cell.";
  }

  return (
    <>
      <div ref={frame}>
        {drawn.value && (
          <img
            src={svgUrl(drawn.value)}
            alt={title}
            style={{ display: "block", maxWidth: "100%", opacity: drawn.isStale ? 0.5 : 1 }}
          />
        )}
      </div>
      <Problem error={drawn.error} />
      <Buttons>
        <Button size="small" onClick={() => action.run(saveSvg)}>
          Save SVG
        </Button>
        <Button size="small" onClick={() => action.run(savePng)}>
          Save PNG
        </Button>
        {workbook.addPicture && (
          <Button size="small" onClick={() => action.run(insertPicture)}>
            Insert picture
          </Button>
        )}
        {children}
      </Buttons>
      <ActionStatus action={action} />
    </>
  );
}
