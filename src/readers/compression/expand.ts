import type { InputError } from "../../engine";

/** Deflate can expand a thousandfold, so small steps bound both the memory and the time of each. */
const STEP_BYTES = 16_384;

export interface Decompressor {
  ondata(chunk: Uint8Array, isLast: boolean): void;
  push(chunk: Uint8Array, isLast?: boolean): void;
}

/** Passes bytes through one of fflate's streams, and yields what comes out. */
export function* expand(
  stream: Decompressor,
  bytes: Uint8Array,
  isLast: boolean,
  damaged: () => InputError,
  inspect: (chunk: Uint8Array) => void,
): Iterable<Uint8Array> {
  const chunks: Uint8Array[] = [];
  stream.ondata = (chunk) => {
    inspect(chunk);
    chunks.push(chunk);
  };
  let at = 0;
  do {
    try {
      stream.push(bytes.subarray(at, at + STEP_BYTES), isLast && at + STEP_BYTES >= bytes.length);
    } catch {
      throw damaged();
    }
    yield* chunks.splice(0);
    at += STEP_BYTES;
  } while (at < bytes.length);
}
