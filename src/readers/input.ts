import { pauseIfBusy } from "../data/pause";
import type { ByteSource } from "./table-file";

/** Twice this is slower: V8 maps fresh memory for each string of 128 kB or more. */
export const PIECE_BYTES = 1 << 16;

export interface Piece {
  /** Valid only until the next piece is asked for: fresh memory for each would cost a sixth of the time. */
  bytes: Uint8Array;
  progress: number;
}

/** Reads from the start. Every piece but the last has PIECE_BYTES, so no result depends on how a source is chunked. */
export type Input = () => AsyncIterable<Piece>;

/** Reads from anywhere, up to but not including `end`. */
export type Slicer = (start: number, end: number) => Promise<Uint8Array>;

/** Cuts chunks into even pieces, and between them lets the page draw and take input. */
export async function* evenPieces(chunks: AsyncIterable<Uint8Array>, progress: () => number): AsyncIterable<Piece> {
  const bytes = new Uint8Array(PIECE_BYTES);
  let filled = 0;
  await pauseIfBusy();

  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length;) {
      const part = chunk.subarray(at, at + PIECE_BYTES - filled);
      const isWhole = part.length === PIECE_BYTES;
      if (!isWhole) bytes.set(part, filled);
      at += part.length;
      filled += part.length;
      if (filled < PIECE_BYTES) continue;
      yield { bytes: isWhole ? part : bytes, progress: progress() };
      filled = 0;
      await pauseIfBusy();
    }
  }
  if (filled > 0) yield { bytes: bytes.subarray(0, filled), progress: 1 };
}

export function inputOf(source: ByteSource): Input {
  return () => {
    let pieces = 0;
    return evenPieces(source.chunks(), () => Math.min(1, (++pieces * PIECE_BYTES) / source.size));
  };
}

export async function firstPiece(input: Input): Promise<Uint8Array> {
  for await (const { bytes } of input()) return new Uint8Array(bytes);
  return new Uint8Array(0);
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** One character for each byte, for signatures and other short ASCII fields. */
export function byteText(bytes: Uint8Array): string {
  let text = "";
  for (const byte of bytes) text += String.fromCharCode(byte);
  return text;
}
