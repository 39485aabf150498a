import type { DeclaredColumn } from "../rows";

/** astropy can store a masked column x as its raw values and a logical column x.mask. */
export function applyMasks(columns: readonly DeclaredColumn[]): DeclaredColumn[] {
  const readers = new Map(columns.map(({ name, read }) => [name, read]));
  return columns.map(({ name, read }) => {
    const isMasked = readers.get(`${name}.mask`);
    return { name, read: isMasked ? (row) => (isMasked(row) === true ? null : read(row)) : read };
  });
}
