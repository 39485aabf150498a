import * as Plot from "@observablehq/plot";
import type { FigureOptions } from "./figure";
import { shorten, textWidth, wrap } from "./lettering";
import { type Palette, PALETTES, type SeriesStyle } from "./palette";
import { escapeXml, serialiseMarks } from "./svg-text";

export const LINE_HEIGHT = 1.2;
const NARROWEST = 200;
const MOST_LEGEND_ENTRIES = 42;

export interface LegendEntry extends Partial<SeriesStyle> {
  label: string;
  color: string;
}

/** A figure built from the top down, out of plots of its full width, that ends as one standalone SVG. */
export class Canvas {
  readonly width: number;
  readonly fontSize: number;
  readonly lineWidth: number;
  readonly markerRadius: number;
  readonly palette: Palette;
  /** The blank border of the figure. */
  readonly padding: number;
  private readonly parts: string[] = [];
  private height: number;

  constructor(private readonly options: FigureOptions) {
    this.width = Math.max(NARROWEST, Math.floor(options.width));
    this.fontSize = Math.round(Math.min(16, Math.max(11, this.width / 40)));
    this.lineWidth = this.fontSize / 9;
    this.markerRadius = this.fontSize * 0.29;
    this.palette = PALETTES[options.theme];
    this.height = this.padding = Math.round(this.fontSize / 2);
  }

  /** Without scales in `plot`, its marks are placed in pixels. */
  add(height: number, plot: Plot.PlotOptions): void {
    const pixels = { type: "identity" } as const;
    const { document } = this.options;
    const defaults = { document, width: this.width, height, margin: 0, axis: null, x: pixels, y: pixels };
    const marks = serialiseMarks(Plot.plot({ ...defaults, ...plot }));
    this.parts.push(`<g transform="translate(0,${this.height})">${marks}</g>`);
    this.height += Math.ceil(height);
  }

  addTitle(text: string): void {
    this.addParagraph(text, this.fontSize, { x: () => this.width / 2 });
  }

  addNote(text: string): void {
    const style = { x: () => this.padding, textAnchor: "start", fill: this.palette.quiet } as const;
    this.addParagraph(text, Math.max(10, this.fontSize - 3), style);
  }

  /** Entries flow in centred lines. One with a symbol shows it, and one with a dash shows a line. */
  addLegend(entries: LegendEntry[], title = ""): void {
    const { fontSize, width, padding } = this;
    const room = width - 2 * padding;
    const keyWidth = fontSize * (entries.some(({ dash }) => dash) ? 2.4 : 1.1);
    const shown: LegendEntry[] = entries.slice(0, MOST_LEGEND_ENTRIES);
    if (title) shown.unshift({ label: `${title}:`, color: "none" });
    if (entries.length > MOST_LEGEND_ENTRIES) {
      shown.push({ label: `and ${entries.length - MOST_LEGEND_ENTRIES} more, in the same styles`, color: "none" });
    }

    const lineLengths = [0];
    const placed = shown.map((entry) => {
      const indent = entry.symbol || entry.dash ? keyWidth : 0;
      const label = shorten(entry.label, room - indent, fontSize);
      const length = indent + textWidth(label, fontSize);
      const used = lineLengths[lineLengths.length - 1];
      if (used > 0 && used + length > room) lineLengths.push(0);
      const line = lineLengths.length - 1;
      const start = lineLengths[line];
      lineLengths[line] += length + fontSize;
      return { ...entry, label, indent, line, start };
    });
    const pitch = fontSize * 1.4;
    const left = (width - Math.max(...lineLengths) + fontSize) / 2;
    const marks = placed.flatMap(({ label, indent, line, start, color, symbol, dash }) => {
      const [x, y, keyEnd] = [left + start, (line + 0.5) * pitch, left + start + indent - 0.4 * fontSize];
      const key: [number, number][] = [x, keyEnd].map((end) => [end, y]);
      return [
        dash ? Plot.line(key, { stroke: color, strokeWidth: this.lineWidth, strokeDasharray: dash }) : null,
        symbol ? Plot.dot([[(x + keyEnd) / 2, y]], { symbol, fill: color, r: this.markerRadius }) : null,
        Plot.text([[x + indent, y]], { text: () => label, textAnchor: "start" }),
      ];
    });
    this.add(lineLengths.length * pitch, { marks });
  }

  /** `description` is for screen readers. */
  toSvg(description: string): string {
    const { width, fontSize, palette } = this;
    const height = this.height + this.padding;
    // Drawing programs understand neither CSS variables nor, always, currentColor.
    const body = this.parts.join("\n").replaceAll('="currentColor"', `="${palette.ink}"`);
    return (
      `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" ` +
      `width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img" ` +
      `aria-label="${escapeXml(description)}" font-family="Helvetica, Arial, sans-serif" font-size="${fontSize}" ` +
      `text-anchor="middle" fill="${palette.ink}">\n` +
      `<rect width="${width}" height="${height}" fill="${palette.background}"/>\n${body}\n</svg>\n`
    );
  }

  private addParagraph(text: string, fontSize: number, style: Plot.TextOptions): void {
    const lines = wrap(text, this.width - 2 * this.padding, fontSize);
    const pitch = fontSize * LINE_HEIGHT;
    const mark = Plot.text(lines, { ...style, y: (_, line) => (line + 0.5) * pitch + 2, fontSize });
    this.add(lines.length * pitch + 4, { marks: [mark] });
  }
}
