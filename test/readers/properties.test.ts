import { readdirSync } from "node:fs";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import Papa from "papaparse";
import { InputError } from "../../src/engine";
import { plainNumber } from "../../src/readers/cell-values";
import { PIECE_BYTES } from "../../src/readers/input";
import { fixture } from "../support/paths";
import { read, sample, workbook } from "./reading";

const seeded = (numRuns) => ({ seed: 2011, numRuns });
const FIXTURES = readdirSync(fixture("read")).filter((name) => !/\.(py|mjs|json)$|^groups/.test(name));
const anyFixture = fc.constantFrom(...FIXTURES).map(sample);
const pieces = (...words) =>
  fc.array(fc.constantFrom(...words), { maxLength: 40, size: "max" }).map((parts) => parts.join(""));

/** A well-formed table or a one-line InputError; anything else fails the test. */
async function outcome(content, options) {
  let table;
  try {
    table = await read(content, options);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect(error.message).toMatch(/^.+$/);
    return error.message;
  }
  expect(table.names.length).toBeGreaterThan(0);
  expect(new Set(table.names.filter(Boolean)).size).toBe(table.names.length);
  expect(table.rows.flat().filter((cell) => [undefined, "", NaN, Infinity, -Infinity].includes(cell))).toEqual([]);
  return table;
}

const endsWell = (contents, runs) =>
  fc.assert(
    fc.asyncProperty(contents, async (content) => void (await outcome(content))),
    seeded(runs),
  );

describe("any input ends in a table or a clear refusal", () => {
  test("random bytes after any signature", async () => {
    const signature = fc.constantFrom(
      "",
      "PK\x03\x04",
      "\x1f\x8b\x08",
      "SIMPLE  =",
      "\xff\xfe",
      "<VOTABLE>",
      "PAR1\x15",
      "# %ECSV 1.0\n",
      "\\a\n|",
    );
    const bytes = fc.tuple(signature, fc.uint8Array({ size: "medium" }));
    await endsWell(
      bytes.map(([start, rest]) => Buffer.concat([Buffer.from(start, "latin1"), rest])),
      500,
    );
  });

  test("random text made of what tables are made of", async () => {
    await endsWell(
      pieces(...',,;|\t  \n\n\n\r"#.-', "1", "234", "0.5", "mass", "z", "Total", "Note:", "---", "[mag]"),
      3000,
    );
  });

  test("random LaTeX", async () => {
    const commands = [
      "\\\\",
      "\\hline",
      "\\multicolumn{2}{c}",
      "\\multirow{2}{*}",
      "\\cutinhead",
      "\\tablehead",
      "\\startdata",
      "\\enddata",
      "\\endhead",
    ];
    const table = fc.tuple(
      fc.constantFrom("tabular", "deluxetable", "longtable"),
      pieces(..."&&&{}$%\n", "{z}", "1", "0.5", ...commands),
    );
    await endsWell(
      table.map(([name, body]) => `\\begin{${name}}{cc}${body}\n\\end{${name}}`),
      500,
    );
  });

  test("any options for any fixture", async () => {
    const options = fc.record(
      {
        sheet: fc.constantFrom("1", "2", "x"),
        headerRow: fc.nat(8),
        range: fc.constantFrom("A:A", "B2:C4", "3:3", "C5:Z", "F:G"),
        delimiter: fc.constantFrom(",", "space"),
      },
      { requiredKeys: [] },
    );
    await fc.assert(
      fc.asyncProperty(anyFixture, options, async (bytes, given) => void (await outcome(bytes, given))),
      seeded(400),
    );
  });

  test("a sheet of random cells", async () => {
    const cells = [
      "</row><row>",
      "<c/>",
      "<c><v>1</v></c>",
      '<c r="E1" t="s"><v>0</v></c>',
      '<c t="s"><v>1</v></c>',
      "<c><f/></c>",
    ];
    await endsWell(
      pieces(...cells).map((xml) => workbook(`<row>${xml}</row>`, "<si><t>a</t></si><si><t>b</t></si>")),
      300,
    );
  });

  test("a fixture with bytes changed, added or removed", async () => {
    const edit = fc.tuple(
      fc.nat(),
      fc.nat(2),
      fc.oneof(
        fc.uint8Array({ maxLength: 2 }),
        pieces(...'09-\n"<| ').map((text) => Buffer.from(text.slice(0, 2))),
      ),
    );
    const applyEdit = (bytes, [place, removed, added]) => {
      const at = place % bytes.length;
      return Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + removed)]);
    };
    await endsWell(
      fc
        .tuple(anyFixture, fc.array(edit, { minLength: 1, maxLength: 3 }))
        .map(([bytes, edits]) => edits.reduce(applyEdit, bytes)),
      1500,
    );
  });

  test("a fixture cut anywhere", async () => {
    await endsWell(
      fc.tuple(anyFixture, fc.nat()).map(([bytes, length]) => bytes.subarray(0, length % bytes.length)),
      700,
    );
  });
});

test("the result does not depend on how the source is chunked", async () => {
  const property = fc.asyncProperty(anyFixture, fc.integer({ min: 1, max: 200 }), async (bytes, chunkBytes) => {
    expect(await outcome(bytes, { chunkBytes })).toEqual(await outcome(bytes));
  });
  await fc.assert(property, seeded(100));
});

describe.each([1000, PIECE_BYTES, 100_000])("a file of many pieces, in chunks of %i bytes", (chunkBytes) => {
  const values = fc.sample(fc.noBias(fc.integer()), seeded(40_000));
  const expectValues = async (bytes) => expect((await read(bytes, { chunkBytes })).rows.join()).toBe(values.join());

  test("is read whole from gzip", () => expectValues(gzipSync(`x\n${values.join("\n")}\n`)));

  test("is read whole from FITS", () => {
    const header = (...cards) =>
      [...cards, "END"]
        .map((card) => card.padEnd(80))
        .join("")
        .padEnd(2880);
    const primary = header("SIMPLE  = T", "BITPIX  = 8", "NAXIS   = 0");
    const shape = ["BITPIX  = 8", "NAXIS   = 2", "NAXIS1  = 4", `NAXIS2  = ${values.length}`];
    const table = header("XTENSION= 'BINTABLE'", ...shape, "TFIELDS = 1", "TFORM1  = 'J'");
    const data = Buffer.alloc(4 * values.length);
    values.forEach((value, row) => data.writeInt32BE(value, 4 * row));
    return expectValues(Buffer.concat([Buffer.from(primary + table), data]));
  });
});

test.each(["utf8", "utf16le", "latin1"])("the end of a piece may fall on any byte of %s text", async (encoding) => {
  const word = encoding === "latin1" ? "éÅ" : "é€𝄞";
  const table = `n,x\r\n1,"${word}""\r\nb"\r\n2,${word}\r\n`;
  const unit = encoding === "utf16le" ? 2 : 1;
  for (let before = 0; before <= Buffer.byteLength(table, encoding); before += unit) {
    const padding = `#${"-".repeat((PIECE_BYTES - before) / unit - 2)}\n`;
    const { rows, notes } = await read(Buffer.from(padding + table, encoding), { chunkBytes: PIECE_BYTES });
    expect(rows).toEqual([
      [1, `${word}"\nb`],
      [2, word],
    ]);
    expect(notes).toMatch(encoding === "latin1" ? /^[^\n]*Windows-1252[^\n]*$/ : /^$/);
  }
});

test("whatever Papa Parse writes is read back", async () => {
  const text = pieces(...'ab ,;|\t"\né').map((inner) => `x${inner.slice(0, 8)}y`);
  const number = fc.integer({ min: -1e7, max: 1e7 }).map((whole) => whole / 100);
  const rows = fc.array(fc.tuple(text, number, fc.option(number), fc.option(text)), { minLength: 1, maxLength: 12 });
  const dialect = fc.record({
    delimiter: fc.constantFrom(...",;\t|"),
    newline: fc.constantFrom("\n", "\r\n", "\r"),
    quotes: fc.boolean(),
  });
  const property = fc.asyncProperty(rows, dialect, async (data, options) => {
    const fields = ["name", "z", "mass", "remark"];
    expect(await read(Papa.unparse({ fields, data }, options))).toMatchObject({ names: fields, rows: data, notes: "" });
  });
  await fc.assert(property, seeded(500));
});

test("the quick reading of decimals agrees with the language's own to the last bit", () => {
  const decimal = fc.stringMatching(/^[+-]?\d{0,10}\.\d{1,12}(e-?\d{1,2})?$/);
  fc.assert(
    fc.property(decimal, (text) => Object.is(plainNumber(text), Number(text))),
    seeded(5000),
  );
});
