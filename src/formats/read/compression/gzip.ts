import { Gunzip } from "fflate";
import { InputError } from "../../../tables";
import { evenPieces, type Input, joinBytes, viewOf } from "../input";
import { checkBytes, checkExpansion, MAX_FILE_BYTES } from "../limits";
import { updateCrc32 } from "./crc32";
import { expand } from "./expand";

const TRAILER_BYTES = 8;

function damaged(): InputError {
  return new InputError("The gzip file is damaged or cut short. Download it again.");
}

export function gunzip(input: Input): Input {
  return () => {
    let progress = 0;
    async function* chunks(): AsyncIterable<Uint8Array> {
      const stream = new Gunzip();
      let [stored, expanded, crc] = [0, 0, 0];
      let trailer: Uint8Array = new Uint8Array(0);
      stream.onmember = () => (crc = 0);
      const inspect = (chunk: Uint8Array): void => {
        crc = updateCrc32(crc, chunk);
        expanded += chunk.length;
      };
      for await (const piece of input()) {
        progress = piece.progress;
        stored += piece.bytes.length;
        trailer = joinBytes([trailer, piece.bytes.subarray(-TRAILER_BYTES)]).subarray(-TRAILER_BYTES);
        for (const chunk of expand(stream, piece.bytes, false, damaged, inspect)) {
          checkExpansion(stored, expanded, "Unpack it first, if you trust it.");
          checkBytes(expanded, MAX_FILE_BYTES, "The unpacked file", "Cut the catalogue down, or split it.");
          yield chunk;
        }
      }
      yield* expand(stream, new Uint8Array(0), true, damaged, inspect);
      if (trailer.length < TRAILER_BYTES || viewOf(trailer).getUint32(0, true) !== crc) throw damaged();
    }
    return evenPieces(chunks(), () => progress);
  };
}
