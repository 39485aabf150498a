export type Theme = "light" | "dark";

export interface FigureOptions {
  /** In CSS pixels. The height and the size of the lettering follow from it. */
  width: number;
  theme: Theme;
  /** The page's own, or linkedom's where there is no page. */
  document: Document;
}

/** The width of saved figures. Their lettering stays legible when reduced to one column of a journal. */
export const PRINT_WIDTH = 640;
