const POLYNOMIAL = 0xedb88320;
let tables: Int32Array | undefined;

/** Four tables of 256: the remainder of a byte that is followed by 0, 1, 2 or 3 others. */
function remainderOf(index: number): number {
  let remainder = index & 0xff;
  for (let bit = 0; bit < 8 * (1 + (index >> 8)); bit++)
    remainder = (remainder >>> 1) ^ (remainder & 1 ? POLYNOMIAL : 0);
  return remainder;
}

/** The checksum of zip, gzip and PNG (RFC 1952, section 8), which fflate neither verifies nor exports. Start from 0. */
export function updateCrc32(crc: number, bytes: Uint8Array): number {
  const table = (tables ??= Int32Array.from({ length: 1024 }, (_, index) => remainderOf(index)));
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let value = ~crc;
  let at = 0;
  for (; at + 4 <= bytes.length; at += 4) {
    const word = value ^ view.getInt32(at, true);
    value =
      table[768 + (word & 0xff)] ^
      table[512 + ((word >>> 8) & 0xff)] ^
      table[256 + ((word >>> 16) & 0xff)] ^
      table[word >>> 24];
  }
  for (; at < bytes.length; at++) value = table[(value ^ bytes[at]) & 0xff] ^ (value >>> 8);
  return ~value >>> 0;
}
