import type { Cell } from "../data";

/**
 * A file's bytes. `chunks` can be called again to read from the start, as `Blob.stream` can, even while an earlier
 * call is being read. Each call may refill one buffer of its own.
 */
export interface ByteSource {
  size: number;
  chunks(): AsyncIterable<Uint8Array>;
}

/** Settles what a file leaves open. */
export interface ReadOptions {
  /** The sheet of a workbook, by name or by number from 1. */
  sheet?: string;
  decimal?: "." | ",";
  /** A WHATWG encoding label. */
  encoding?: string;
  delimiter?: string;
}

export interface RowBatch {
  /** One array for each column asked for, all of one length. */
  columns: Cell[][];
  /** How much of the file has been read, from 0 to 1. */
  progress: number;
}

/** The first table of a file, with its header read and its rows still to come. */
export interface TableFile {
  /** For the user: "VizieR TSV". */
  format: string;
  /** Unique and never empty. */
  columnNames: string[];
  /** What the user should know, such as a second table. Complete once the rows have been read. */
  notes: string[];
  /** The data rows, a few thousand at a time, cut to the given columns. */
  batches(columns: number[]): AsyncIterable<RowBatch>;
}
