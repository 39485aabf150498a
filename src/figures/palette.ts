import type { Theme } from "./figure";

/** For a white background. The colour-blind-safe set of Okabe & Ito, without its yellow, which prints too faintly. */
export const SERIES_COLORS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#000000", "#e69f00", "#56b4e9"];

export interface Palette {
  background: string;
  ink: string;
  /** For notes and guide lines. */
  quiet: string;
  series: readonly string[];
}

export const PALETTES: Record<Theme, Palette> = {
  light: { background: "#ffffff", ink: "#1a1a1a", quiet: "#616161", series: SERIES_COLORS },
  dark: {
    background: "#292929",
    ink: "#f0f0f0",
    quiet: "#adadad",
    series: ["#56b4e9", "#e69f00", "#2fc49a", "#e093c0", "#ffffff", "#f0e442", "#f07830"],
  },
};

/** Six shapes against seven colours, so that 42 series differ, and neighbours differ in greyscale too. */
const SYMBOLS = ["circle", "square", "triangle", "diamond", "star", "cross"] as const;
const DASHES = ["none", "6 3", "1.5 3", "8 3 1.5 3", "12 4"];

export interface SeriesStyle {
  color: string;
  symbol: (typeof SYMBOLS)[number];
  dash: string;
}

export function seriesStyle({ series }: Palette, index: number): SeriesStyle {
  return {
    color: series[index % series.length],
    symbol: SYMBOLS[index % SYMBOLS.length],
    dash: DASHES[index % DASHES.length],
  };
}
