import { InputError } from "../engine";
import type { ByteSource } from "./table-file";

/** Each slice of a Blob is a message to another process, which costs more than copying this much. */
const CHUNK_BYTES = 1 << 20;
const README_START_BYTES = 1 << 18;

function sourceOf(file: File): ByteSource {
  const slice = async (start: number, end: number): Promise<Uint8Array> => {
    try {
      return new Uint8Array(await file.slice(start, end).arrayBuffer());
    } catch {
      throw new InputError(`${file.name} has been changed or moved since it was chosen. Choose it again.`);
    }
  };
  return {
    name: file.name,
    size: file.size,
    slice,
    async *chunks() {
      for (let start = 0; start < file.size; start += CHUNK_BYTES) yield await slice(start, start + CHUNK_BYTES);
    },
  };
}

async function isReadMe(file: File): Promise<boolean> {
  return /^\s*Bytes\s+Format\s+Units?\s+Label/im.test(await file.slice(0, README_START_BYTES).text());
}

/** What a user chose in a page: one file, or a CDS ReadMe and a file that it describes, in either order. */
export async function sourceOfFiles(files: readonly File[]): Promise<ByteSource> {
  if (files.length === 1) return sourceOf(files[0]);
  const describes = files.length === 2 ? await Promise.all(files.map(isReadMe)) : [];
  if (describes[0] === describes[1]) {
    throw new InputError("Choose one file, or a CDS ReadMe together with one of its data files.");
  }
  const [readMe, data] = describes[0] ? files : [files[1], files[0]];
  return { ...sourceOf(data), readMe: { source: sourceOf(readMe), isChosen: true } };
}
