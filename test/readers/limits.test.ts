import { gzipSync } from "node:zlib";
import { openTableFile } from "../../src/readers";
import { read, refusal, sample, sampleText, sourceOf, workbook } from "./reading";

const VOTABLE = sampleText("galaxies.vot");

function claimingSize(size) {
  const book = Buffer.from(workbook("<row><c><v>1</v></c></row>".repeat(1000)));
  // The size stands 22 bytes before the name in the zip directory.
  book.writeUInt32LE(size, book.lastIndexOf("xl/sheet.xml") - 22);
  return book;
}

test.each([
  ["20 GB", "galaxies.csv", 21e9],
  ["250 MB", "galaxies.xlsx", 251e6],
])("a file over %s is refused before it is read", async (limit, name, size) => {
  await expect(openTableFile({ ...sourceOf(sample(name)), size })).rejects.toThrow(`larger than ${limit}`);
});

test.each([
  ["a long line", () => `a,b\n${"x".repeat(2_100_000)}`, /Line 2 has more than 2,000,000 characters/],
  ["an endless quote", () => `a,b\n1,2\n3,"${"some more text\n".repeat(150_000)}`, /quote opened on line 3/],
  ["too many columns", () => `${"1,".repeat(16_384)}1\n`, /more than 16,384 columns/],
  ["endless comments", () => `${"#\n".repeat(100_001)}a,b\n1,2\n`, /more than 100,000 lines/],
  ["deep XML", () => VOTABLE.replace("<TABLE", `${"<GROUP>".repeat(64)}$&`), /more than 64 levels/],
  ["a huge XML element", () => VOTABLE.replace("NGC 1", "x".repeat(2_200_000)), /characters in one XML element/],
  ["XML entities", () => VOTABLE.replace("<VOTABLE", '<!DOCTYPE VOTABLE [<!ENTITY a "b">]>$&'), /entities/],
  [
    "YAML aliases that multiply",
    () =>
      `# %ECSV 1.0\n# ---\n# datatype:\n# - &a0 [x]\n${Array.from({ length: 30 }, (_, at) => `# - &a${at + 1} [*a${at}, *a${at}]\n`).join("")}a\n`,
    /not valid YAML/,
  ],
  ["endless YAML", () => `# %ECSV 1.0\n# datatype: ${"[".repeat(200_001)}\na\n`, /200,000 punctuation marks/],
  ["a sheet of 3 GB", () => claimingSize(3e9), /larger than 2 GB/],
  ["a sheet that expands too far", () => claimingSize(1e9), /more than 200 times/],
  ["a sheet larger than it claims", () => claimingSize(100), /damaged/],
  ["a cell beyond the last column", () => workbook('<row><c r="XFE1"><v>1</v></c></row>'), /16,384 columns/],
  [
    "gzip that expands too far",
    () => gzipSync(`a,b\n${`1,${"x".repeat(9999)}\n`.repeat(6000)}`),
    /more than 200 times/,
  ],
])("%s is refused", async (_, make, message) => {
  expect((await refusal(make())).message).toMatch(message);
});

test("a table as wide as a sheet is read", async () => {
  const indexes = Array.from({ length: 16_384 }, (_, index) => index);
  const { rows } = await read(`${indexes.map((index) => `c${index}`).join()}\n${indexes.join()}\n`, {
    only: ["c16383"],
  });
  expect(rows).toEqual([[16_383]]);
});

test("a long file comes in small batches, with rising progress, and can be left unfinished", async () => {
  const source = sourceOf(`z,n\n${"0.123456,1234567\n".repeat(50_000)}`);
  let openReads = 0;
  async function* chunks() {
    openReads++;
    try {
      yield* source.chunks();
    } finally {
      openReads--;
    }
  }
  const file = await openTableFile({ size: source.size, chunks });
  const batches = [];
  for await (const batch of file.batches([1])) batches.push(batch);
  const progress = batches.map((batch) => batch.progress);
  expect(progress).toEqual(progress.toSorted((a, b) => a - b));
  expect(progress.at(-1)).toBe(1);
  expect(Math.max(...batches.map(({ columns }) => columns[0].length))).toBeLessThan(5000);
  for await (const batch of file.batches([0])) if (batch.progress > 0.5) break;
  expect(openReads).toBe(0);
});
