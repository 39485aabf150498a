import type { Input, Piece } from "../input";

/** Reads a file forwards in lengths of the caller's choosing. */
export class Cursor {
  progress = 0;
  private readonly pieces: AsyncIterator<Piece>;
  private rest: Uint8Array = new Uint8Array(0);

  constructor(input: Input) {
    this.pieces = input()[Symbol.asyncIterator]();
  }

  /** Gives fewer bytes only at the end of the file. */
  async read(length: number): Promise<Uint8Array> {
    const bytes = new Uint8Array(length);
    let filled = 0;
    await this.advance(length, (part) => {
      bytes.set(part, filled);
      filled += part.length;
    });
    return bytes.subarray(0, filled);
  }

  /** Whether the file had that many bytes left. */
  skip(length: number): Promise<boolean> {
    return this.advance(length);
  }

  async close(): Promise<void> {
    await this.pieces.return?.();
  }

  private async advance(length: number, keep?: (part: Uint8Array) => void): Promise<boolean> {
    for (let wanted = length; wanted > 0;) {
      if (this.rest.length === 0) {
        const next = await this.pieces.next();
        if (next.done) return false;
        ({ bytes: this.rest, progress: this.progress } = next.value);
      }
      const taken = Math.min(wanted, this.rest.length);
      keep?.(this.rest.subarray(0, taken));
      this.rest = this.rest.subarray(taken);
      wanted -= taken;
    }
    return true;
  }
}
