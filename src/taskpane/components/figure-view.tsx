import type { ReactElement, ReactNode } from "react";
import { InputError } from "../../engine";
import type { Figure } from "../../figures/figure";
import { FigureBox, type FigureBoxProps } from "./figure-box";
import { FigureFiles } from "./figure-files";

interface FigureProps extends FigureBoxProps {
  fileName: string;
  /** The room kept for it, in CSS pixels. */
  height: number;
  /** More buttons. */
  children?: ReactNode;
}

/** A figure over the buttons that save it. */
export function FigureView({ fileName, height, children, ...box }: FigureProps): ReactElement {
  function figure(): Figure {
    if (box.figure && !box.progress) return box.figure;
    throw box.error ?? new InputError("The figure is not ready yet.", "missing");
  }
  return (
    <>
      <div style={{ height }}>
        <FigureBox {...box} />
      </div>
      <FigureFiles fileName={fileName} figure={figure}>
        {children}
      </FigureFiles>
    </>
  );
}
