import type { Input, Piece, Slicer } from "./input";

/** Reads a file forwards in lengths of the caller's choosing. */
export interface Cursor {
  readonly position: number;
  /** Gives fewer bytes only at the end of the file. */
  read(length: number): Promise<Uint8Array>;
  /** Whether the file had that many bytes left. */
  skip(length: number): Promise<boolean>;
  close(): Promise<void>;
}

/** For a file that can be read from anywhere, so that skipping costs nothing. */
export class SeekingCursor implements Cursor {
  position = 0;

  constructor(
    private readonly slice: Slicer,
    private readonly size: number,
  ) {}

  read(length: number): Promise<Uint8Array> {
    const start = this.position;
    this.position = Math.min(this.size, start + length);
    return this.slice(start, this.position);
  }

  async skip(length: number): Promise<boolean> {
    const fits = this.position + length <= this.size;
    this.position = fits ? this.position + length : this.size;
    return fits;
  }

  async close(): Promise<void> {}
}

export class StreamCursor implements Cursor {
  position = 0;
  private readonly pieces: AsyncIterator<Piece>;
  private rest: Uint8Array = new Uint8Array(0);

  constructor(input: Input) {
    this.pieces = input()[Symbol.asyncIterator]();
  }

  async read(length: number): Promise<Uint8Array> {
    const bytes = new Uint8Array(length);
    let filled = 0;
    await this.advance(length, (part) => {
      bytes.set(part, filled);
      filled += part.length;
    });
    return bytes.subarray(0, filled);
  }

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
        this.rest = next.value.bytes;
      }
      const taken = Math.min(wanted, this.rest.length);
      keep?.(this.rest.subarray(0, taken));
      this.rest = this.rest.subarray(taken);
      this.position += taken;
      wanted -= taken;
    }
    return true;
  }
}
