import { type FileHandle, open, stat, writeFile } from "node:fs/promises";
import { InputError } from "../engine";
import type { ByteSource } from "../readers/table-file";

const CHUNK_BYTES = 1 << 20;
/** A pipe cannot be read twice, so it is kept in memory. */
const MAX_PIPED_BYTES = 2 ** 30;

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EISDIR: "it is a folder",
  ENOTDIR: "part of the path is not a folder",
  ENOSPC: "the disk is full",
  EBUSY: "another program has it open",
};

/** A failure of the file system, in plain words. */
export function explained(error: unknown, action: string): unknown {
  const { code, message } = error as NodeJS.ErrnoException;
  return code ? new InputError(`Cannot ${action}: ${CAUSES[code] ?? message}.`) : error;
}

/** Refills one buffer, since fresh ones would cost a tenth of the time. */
async function* readChunks(file: string): AsyncIterable<Uint8Array> {
  const buffer = new Uint8Array(CHUNK_BYTES);
  let handle: FileHandle | undefined;
  try {
    handle = await open(file);
    for (;;) {
      const { bytesRead } = await handle.read(buffer, 0, buffer.length);
      if (bytesRead === 0) return;
      yield buffer.subarray(0, bytesRead);
    }
  } catch (error) {
    throw explained(error, `read ${file}`);
  } finally {
    await handle?.close();
  }
}

async function keepInMemory(stream: AsyncIterable<Uint8Array>): Promise<ByteSource> {
  const kept: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of stream) {
    kept.push(new Uint8Array(chunk));
    size += chunk.length;
    if (size > MAX_PIPED_BYTES) throw new InputError("Piped input is limited to 1 GiB. Give the name of a file.");
  }
  return {
    size,
    async *chunks() {
      yield* kept;
    },
  };
}

/** A named file or pipe, or else standard input. */
export async function openInput(file: string | undefined): Promise<ByteSource> {
  if (file === undefined || file === "-") {
    if (process.stdin.isTTY) throw new InputError("Name a file, or pipe a table in.");
    return keepInMemory(process.stdin);
  }
  const stats = await stat(file).catch((error: unknown) => Promise.reject(explained(error, `read ${file}`)));
  return stats.isFile() ? { size: stats.size, chunks: () => readChunks(file) } : keepInMemory(readChunks(file));
}

export async function isSameFile(first: string, second: string): Promise<boolean> {
  const [a, b] = await Promise.all([first, second].map((file) => stat(file, { bigint: true }).catch(() => undefined)));
  return a !== undefined && b !== undefined && a.isFile() && a.dev === b.dev && a.ino === b.ino;
}

export async function writeOutput(file: string | undefined, content: string | Uint8Array): Promise<void> {
  if (file === undefined || file === "-") process.stdout.write(content);
  else await writeFile(file, content).catch((error: unknown) => Promise.reject(explained(error, `write ${file}`)));
}
