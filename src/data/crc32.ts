const POLYNOMIAL = 0xedb88320;
let table: Int32Array | undefined;

function remainderOf(byte: number): number {
  let remainder = byte;
  for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? POLYNOMIAL : 0);
  return remainder;
}

/** The checksum of zip, gzip and PNG (RFC 1952, section 8), which fflate neither verifies nor exports. Start from 0. */
export function updateCrc32(crc: number, bytes: Uint8Array): number {
  const remainders = (table ??= Int32Array.from({ length: 256 }, (_, byte) => remainderOf(byte)));
  let value = ~crc;
  for (let at = 0; at < bytes.length; at++) value = remainders[(value ^ bytes[at]) & 0xff] ^ (value >>> 8);
  return ~value >>> 0;
}
