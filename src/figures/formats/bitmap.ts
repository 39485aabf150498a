import { type Box, channels, type IndexedImage } from "../draw/drawing";
import type { Point } from "../figure";

/** Lines across each row of pixels at which shapes are sampled. Along them, coverage is exact. */
const SAMPLES = 5;

/** RGB pixels that polygons are painted on with smooth edges. It needs no canvas, so it is the same everywhere. */
export class Bitmap {
  readonly pixels: Uint8Array;

  constructor(
    readonly width: number,
    readonly height: number,
    background: string,
  ) {
    const rgb = channels(background);
    const line = Uint8Array.from({ length: 3 * width }, (_, at) => rgb[at % 3]);
    this.pixels = new Uint8Array(line.length * height);
    for (let y = 0; y < height; y++) this.pixels.set(line, y * line.length);
  }

  /** Paints what the polygons wind round. Those that overlap must run the same way, unless one is a hole. */
  fill(polygons: Point[][], color: string, opacity = 1): void {
    const crossings = this.crossingsOf(polygons);
    const rgb = channels(color);
    const coverage = new Float32Array(this.width + 1);
    for (let row = 0; row < this.height; row++) {
      let [first, last] = [this.width, -1];
      for (let sample = row * SAMPLES; sample < (row + 1) * SAMPLES; sample++) {
        let [winding, start] = [0, 0];
        for (const [x, turn] of crossings.get(sample)?.sort((a, b) => a[0] - b[0]) ?? []) {
          if (winding === 0) start = x;
          winding += turn;
          if (winding !== 0) continue;
          for (let at = Math.floor(start); at < x; at++) coverage[at] += Math.min(x, at + 1) - Math.max(start, at);
          [first, last] = [Math.min(first, Math.floor(start)), Math.max(last, Math.ceil(x) - 1)];
        }
      }
      for (let at = first; at <= last; at++) {
        if (coverage[at] > 0) this.blend(row * this.width + at, rgb, (opacity * coverage[at]) / SAMPLES);
        coverage[at] = 0;
      }
    }
  }

  paste({ width, height, colors, pixels }: IndexedImage, box: Box): void {
    const shades = colors.map(channels);
    for (let y = Math.round(box.top); y < box.top + box.height - 0.5; y++) {
      const row = Math.floor(((y + 0.5 - box.top) / box.height) * height);
      for (let x = Math.round(box.left); x < box.left + box.width - 0.5; x++) {
        const column = Math.floor(((x + 0.5 - box.left) / box.width) * width);
        this.blend(y * this.width + x, shades[pixels[row * width + column]], 1);
      }
    }
  }

  private blend(pixel: number, rgb: number[], share: number): void {
    for (let channel = 0; channel < 3; channel++) {
      const old = this.pixels[3 * pixel + channel];
      this.pixels[3 * pixel + channel] = Math.round(old + (rgb[channel] - old) * share);
    }
  }

  /** For each sampling line, where the edges cross it and whether they run up or down. */
  private crossingsOf(polygons: Point[][]): Map<number, [x: number, turn: number][]> {
    const crossings = new Map<number, [number, number][]>();
    for (const polygon of polygons) {
      polygon.forEach(([x, y], index) => {
        const [fromX, fromY] = polygon.at(index - 1) as Point;
        const [first, end] = [Math.min(y, fromY), Math.max(y, fromY)].map((edge) => Math.ceil(edge * SAMPLES - 0.5));
        for (let sample = Math.max(0, first); sample < Math.min(end, this.height * SAMPLES); sample++) {
          const at = fromX + ((x - fromX) * ((sample + 0.5) / SAMPLES - fromY)) / (y - fromY);
          if (!crossings.has(sample)) crossings.set(sample, []);
          crossings.get(sample)?.push([Math.max(0, Math.min(this.width, at)), Math.sign(y - fromY)]);
        }
      });
    }
    return crossings;
  }
}
