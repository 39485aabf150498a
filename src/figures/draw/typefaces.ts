// scripts/figure-fonts.py makes the files in fonts/.
import { fromBase64 } from "../../data/bytes";
import metrics from "./fonts/metrics.json";

export type Face = keyof typeof metrics;

const UPRIGHT: Face[] = ["regular", "extended", "symbols"];
/** In ems. Most such characters are Chinese, Japanese or Korean. */
const UNKNOWN_WIDTH = 1;

const WIDTHS = Object.fromEntries(
  Object.entries(metrics).map(([face, { characters, widths }]) => [
    face,
    new Map([...characters].map((character, index) => [character, widths[index] / 1000])),
  ]),
);

const FILES: Record<Face, () => Promise<{ default: { woff: string } }>> = {
  regular: () => import("./fonts/regular.json"),
  extended: () => import("./fonts/extended.json"),
  symbols: () => import("./fonts/symbols.json"),
  italic: () => import("./fonts/italic.json"),
  script: () => import("./fonts/script.json"),
};

/** The face that has the character, if any does. */
export function faceFor(character: string, preferred: Face = "regular"): Face | undefined {
  return WIDTHS[preferred].has(character) ? preferred : UPRIGHT.find((face) => WIDTHS[face].has(character));
}

export function widthInEms(character: string, face: Face): number {
  return WIDTHS[face].get(character) ?? UNKNOWN_WIDTH;
}

/** A WOFF file in base 64. */
export async function fontFile(face: Face): Promise<string> {
  return (await FILES[face]()).default.woff;
}

export async function fontBytes(face: Face): Promise<Uint8Array> {
  return fromBase64(await fontFile(face));
}
