// Inputs just past each stated limit, for the command.
import { truncateSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { strToU8, zipSync } from "fflate";
import { writeRows } from "./measure";

type Write = (file: string) => void;
/** `message` is what the refusal must say, and `job` the command's arguments without the file. */
type Oversized = [name: string, write: Write, message: RegExp, job?: string[]];

export const COUNTS = ["table", "--k", "k", "--n", "n"];
const binned = (bins: string, ...more: string[]): string[] => [
  "bin",
  "--by",
  "x",
  "--bins",
  bins,
  "--success",
  "ok",
  ...more,
];

const repeated = (count: number, item: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => item(index)).join("");

const holding =
  (make: () => string | Uint8Array) =>
  (file: string): void =>
    writeFileSync(file, make());

const rows =
  (header: string, count: number, row: (index: number) => string) =>
  (file: string): void =>
    writeRows(file, header, count, row);

/** The file is sparse where the system allows, and takes no room on the disk. */
const padded =
  (make: () => string | Uint8Array, size: number) =>
  (file: string): void => {
    writeFileSync(file, make());
    truncateSync(file, size);
  };

const votable = (doctype: string, inside: string): string =>
  `<?xml version="1.0"?>${doctype}<VOTABLE version="1.4"><RESOURCE>${inside}</RESOURCE></VOTABLE>`;

function workbook({ sheetCount = 1, styles = "", strings = "", cells = "" }, level: 0 | 1 | 9 = 1): Uint8Array {
  const link = (kind: string, target: string): string =>
    `<Relationship Id="${kind}" Type="relationships/${kind}" Target="${target}"/>`;
  const links = link("worksheet", "sheet.xml") + link("sharedStrings", "strings.xml") + link("styles", "styles.xml");
  const sheets = repeated(sheetCount, (index) => `<sheet name="Data ${index}" r:id="worksheet"/>`);
  const parts = {
    "_rels/.rels": `<Relationships>${link("officeDocument", "xl/workbook.xml")}</Relationships>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${links}</Relationships>`,
    "xl/workbook.xml": `<workbook><sheets>${sheets}</sheets></workbook>`,
    "xl/styles.xml": `<styleSheet><cellXfs>${styles}</cellXfs></styleSheet>`,
    "xl/strings.xml": `<sst>${strings}</sst>`,
    "xl/sheet.xml": `<worksheet><sheetData>${cells}</sheetData></worksheet>`,
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])), { level });
}

const fitsOfRows = (rowCount: number): string =>
  [
    ["SIMPLE  = T", "BITPIX  = 8", "NAXIS   = 0"],
    ["XTENSION= 'BINTABLE'", "BITPIX  = 8", "NAXIS   = 2", "NAXIS1  = 4", `NAXIS2  = ${rowCount}`],
  ]
    .map((cards) => [...cards, "END"].reduce((header, card) => header + card.padEnd(80), "").padEnd(2880))
    .join("");

/** Its last eight bytes give the length of the footer before them. */
function parquetWithFooter(length: number): Uint8Array {
  const bytes = Buffer.alloc(length + 16);
  bytes.write("PAR1\x15");
  bytes.writeUInt32LE(length, bytes.length - 8);
  bytes.write("PAR1", bytes.length - 4);
  return bytes;
}

const object = (index: number): string => `${index % 7},${index % 2}`;
const inGroups = (count: number): Write => rows("x,ok,g", count, (index) => `${object(index)},g${index}`);

export const OVERSIZED: Oversized[] = [
  ["n", holding(() => "k,n\n1,2e12\n"), /at most 1e12/],
  ["rows of counts", rows("k,n", 1_000_001, () => "3,10"), /more than 1,000,000/],
  ["rows of a catalogue", rows("x,ok", 50_000_001, object), /more than 50,000,000/, binned("0,7")],
  [
    "different texts",
    rows("x,ok", 2_000_001, (index) => `NGC${index},${index % 2}`),
    /more than 2,000,000/,
    binned("category"),
  ],
  ["bins", inGroups(10), /10,000/, binned("0:1e9:1")],
  ["groups", inGroups(201), /more than 200/, binned("0,7", "--group", "g")],
  ["bins times groups", inGroups(200), /more than 100,000/, binned("10000", "--group", "g")],
  ["file size", padded(() => "k,n\n3,10\n", 21e9), /larger than 20 GB/],
  ["columns", holding(() => `${"1,".repeat(16_384)}1\n`), /more than 16,384/],
  ["line length", holding(() => `k,n\n${"x".repeat(1e8)}`), /more than 2,000,000/],
  ["lines above the table", holding(() => `${"#\n".repeat(1e7)}k,n\n3,10\n`), /more than 100,000/],
  ["ECSV description", holding(() => `# %ECSV 1.0\n# datatype: ${"[".repeat(1e6)}\nk\n`), /more than 200,000/],
  ["XML nesting", holding(() => votable("", "<GROUP>".repeat(1e7))), /more than 64/],
  ["XML entities", holding(() => votable('<!DOCTYPE VOTABLE [<!ENTITY a "b">]>', "")), /entities/],
  [
    "tables of a file",
    holding(() =>
      votable("", "<TABLE><FIELD name='k'/><FIELD name='n'/><DATA><TABLEDATA/></DATA></TABLE>".repeat(10_001)),
    ),
    /more than 10,000/,
  ],
  ["FITS rows", padded(() => fitsOfRows(50_000_001), 201e6), /more than 50,000,000/],
  ["Parquet footer", holding(() => parquetWithFooter(101e6)), /larger than 100 MB/],
  ["LaTeX length", holding(() => `\\begin{tabular}{cc}${"3 & 10 \\\\\n".repeat(3e6)}`), /more than 20,000,000/],
  [
    "xlsx merged cells",
    holding(() =>
      workbook({ cells: repeated(500_001, (index) => `<mergeCell ref="A${2 * index + 1}:A${2 * index + 2}"/>`) }),
    ),
    /more than 500,000/,
  ],
  ["gzip expansion", holding(() => gzipSync(`x,ok\n${"1,0\n2,1\n".repeat(2e7)}`)), /200 times/, binned("0,7")],
  ["xlsx size", padded(() => workbook({}), 251e6), /larger than 250 MB/],
  ["xlsx expansion", holding(() => workbook({ cells: "<row><c><v>1</v></c></row>".repeat(4e6) }, 9)), /200 times/],
  ["xlsx sheets", holding(() => workbook({ sheetCount: 1001 })), /more than 1,000/],
  ["xlsx styles", holding(() => workbook({ styles: '<xf numFmtId="0"/>'.repeat(200_001) })), /more than 200,000/],
  [
    "xlsx texts",
    holding(() => workbook({ strings: repeated(4_000_001, (index) => `<si><t>N${index}</t></si>`) })),
    /more than 4,000,000/,
  ],
  ["xlsx part size", holding(() => workbook({ strings: " ".repeat(151e6) }, 0)), /larger than 150 MB/],
];
