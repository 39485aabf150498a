// A made-up FITS table in the shape of Galaxy Zoo 2.
import { appendFileSync, writeFileSync } from "node:fs";
import { seededRandom } from "./measure";

export const SURVEY_ROWS = 240_000;
export const SURVEY_COLUMNS = 230;

const BLOCK_BYTES = 2880;
const ROWS_PER_WRITE = 10_000;

function header(cards: [keyword: string, value: string | number | boolean][]): string {
  const lines = cards.map(([keyword, value]) => {
    const text = typeof value === "string" ? `'${value.padEnd(8)}'` : String(value === true ? "T" : value).padStart(20);
    return `${keyword.padEnd(8)}= ${text}`.padEnd(80);
  });
  const text = `${lines.join("")}END`;
  return text.padEnd(Math.ceil(text.length / BLOCK_BYTES) * BLOCK_BYTES);
}

/** Every column has four bytes: `barred` is 0 or 1, and the rest are single-precision numbers from 0 to 1. */
export function writeSurvey(file: string): void {
  const names = [
    "barred",
    "redshift",
    ...Array.from({ length: SURVEY_COLUMNS - 2 }, (_, index) => `vote_${index + 1}`),
  ];
  const rowBytes = 4 * SURVEY_COLUMNS;
  const primary = header([
    ["SIMPLE", true],
    ["BITPIX", 8],
    ["NAXIS", 0],
    ["EXTEND", true],
  ]);
  const table = header([
    ["XTENSION", "BINTABLE"],
    ["BITPIX", 8],
    ["NAXIS", 2],
    ["NAXIS1", rowBytes],
    ["NAXIS2", SURVEY_ROWS],
    ["PCOUNT", 0],
    ["GCOUNT", 1],
    ["TFIELDS", SURVEY_COLUMNS],
    ...names.flatMap((name, index): [string, string][] => [
      [`TTYPE${index + 1}`, name],
      [`TFORM${index + 1}`, index === 0 ? "J" : "E"],
    ]),
  ]);
  writeFileSync(file, primary + table);

  const random = seededRandom(2013);
  const rows = Buffer.alloc(ROWS_PER_WRITE * rowBytes);
  for (let first = 0; first < SURVEY_ROWS; first += ROWS_PER_WRITE) {
    for (let at = 0; at < rows.length; at += 4) {
      if (at % rowBytes === 0) rows.writeInt32BE(Number(random() < 0.3), at);
      else rows.writeFloatBE(random(), at);
    }
    appendFileSync(file, rows);
  }
  appendFileSync(file, Buffer.alloc((BLOCK_BYTES - ((SURVEY_ROWS * rowBytes) % BLOCK_BYTES)) % BLOCK_BYTES));
}
