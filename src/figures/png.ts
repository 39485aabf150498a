import { zlibSync } from "fflate";

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
const INDEXED_COLOR = 3;

function crc32(bytes: number[]): number {
  let crc = -1;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc;
}

const bigEndian = (value: number): number[] => [24, 16, 8, 0].map((shift) => (value >>> shift) & 0xff);

function chunk(type: string, data: number[]): number[] {
  const body = Array.from(type, (letter) => letter.charCodeAt(0)).concat(data);
  return bigEndian(data.length).concat(body, bigEndian(crc32(body)));
}

/** A PNG as a data URL, made without a canvas. `fillRow` writes indexes into `colors`, at most 256 of [r, g, b]. */
export function indexedPng(
  width: number,
  height: number,
  colors: number[][],
  fillRow: (pixels: Uint8Array, row: number) => void,
): string {
  // Each row begins with its filter type, left at 0.
  const rows = new Uint8Array((width + 1) * height);
  for (let row = 0; row < height; row++) fillRow(rows.subarray(row * (width + 1) + 1, (row + 1) * (width + 1)), row);
  const bytes = SIGNATURE.concat(
    chunk("IHDR", [...bigEndian(width), ...bigEndian(height), 8, INDEXED_COLOR, 0, 0, 0]),
    chunk("PLTE", colors.flat()),
    chunk("IDAT", Array.from(zlibSync(rows, { level: 3 }))),
    chunk("IEND", []),
  );
  let binary = "";
  for (let start = 0; start < bytes.length; start += 8192)
    binary += String.fromCharCode(...bytes.slice(start, start + 8192));
  return `data:image/png;base64,${btoa(binary)}`;
}
