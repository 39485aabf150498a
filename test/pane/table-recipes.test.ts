import { readFileSync } from "node:fs";
import Papa from "papaparse";
import { catalogue, testWithCatalogues } from "../support/paths";
import { BOTH_HOSTS, csvFile, eventually, EXCEL, paneOpener, resultRows, selectData } from "./hosts";

const openPane = paneOpener();
const EDGES = [0.5, 1, 1.5, 2, 2.5, 3, 4];
const CLASSES = [["Weak", "Strong"], ["Strong"], ["Weak"]];
const countsOf = (rows) => rows.map(({ k, n }) => `${k}/${n}`);
const previewed = async (user) => (await user.numbers()).map(([name, counts]) => [name, counts]);
const shows = (user, rows) => eventually(async () => expect(await previewed(user)).toEqual(rows));

/** In the shape of Géron et al.'s catalogue. */
const MADE_UP = [
  ["id", "dec", "z_candels", "bar_type", "vollim_flag"],
  ...Array.from({ length: 120 }, (_, id) => [
    id,
    52.7 + (id % 7) / 20,
    0.31 + ((id * 37) % 100) / 28,
    ["No", "Weak", "No", "Strong", "No"][id % 5],
    id % 11 > 1,
  ]),
];

/** Row by row, with nothing of the product's. */
function countByHand([header, ...rows], keeps = () => true) {
  const objects = rows.map((row) => Object.fromEntries(header.map((name, at) => [name, row[at]])));
  return CLASSES.flatMap((classes) =>
    EDGES.slice(1).map((high, at) => {
      const inBin = objects.filter((o) => o.vollim_flag && keeps(o) && o.z_candels >= EDGES[at] && o.z_candels < high);
      return `${inBin.filter((o) => classes.includes(o.bar_type)).length}/${inBin.length}`;
    }),
  );
}

describe.each(BOTH_HOSTS)("on %s", (_, open) => {
  async function seriesThenExpression(data) {
    const pane = await openPane(open);
    const { host, user } = pane;
    await selectData(pane, data);
    await user.tick("Weak");
    await user.tick("Strong");
    await user.press("Add a series");
    await user.group("Series 2").tick("Strong");
    await user.press("Duplicate series 2");
    await user.group("Series 3").tick("Weak");
    await user.group("Series 3").tick("Strong", false);
    await user.group("Series 3").type("Name", "weak");
    await user.press("Add a cut");
    await user.group("Cut 1").choose("Column", "vollim_flag");
    await user.choose("Kind of bins", "Typed edges");
    await user.type("Edges", EDGES.join());
    await user.build();
    const sheet = "Fractions by z_candels";
    const plain = await resultRows(host, sheet);
    expect([...new Set(plain.map(({ series }) => series))]).toEqual(["Weak or Strong", "Strong", "weak"]);
    expect(countsOf(plain)).toEqual(countByHand(data));

    await user.group("Cut 1").choose("Test", "Expression…");
    await user.type("Expression", "vollim_flag and abs(dec - 52.86) < 0.1");
    await user.press("Build table");
    await user.sees(`Built "${sheet} (2)"`);
    const isNear = ({ dec }) => Math.abs(dec - 52.86) < 0.1;
    expect(countsOf(await resultRows(host, `${sheet} (2)`))).toEqual(countByHand(data, isNear));

    const added = data[0].map(
      (name) => ({ dec: 52.9, z_candels: 3.5, bar_type: "Strong", vollim_flag: true })[name] ?? 1,
    );
    await host.setCells("Data", `A${data.length + 1}`, [added]);
    await user.section("This sheet").press("Refresh");
    await user.sees(/^Refreshed/);
    expect(countsOf(await resultRows(host, `${sheet} (2)`))).toEqual(countByHand([...data, added], isNear));
    return plain;
  }

  test("three series and an expression are built and refreshed", () => seriesThenExpression(MADE_UP));

  testWithCatalogues("so are the series of Géron et al. (2025), whose counts are those published", async () => {
    const read = (name, options) => Papa.parse(readFileSync(catalogue(name), "utf8").trim(), options).data;
    const text = read("geron25_sample.csv", { dynamicTyping: true });
    const rows = await seriesThenExpression(
      text.map((row) => row.map((cell) => ({ True: true, False: false })[cell] ?? cell)),
    );
    const published = read("geron25_bar_fractions.csv", { header: true });
    const columns = ["n_bars", "n_strong_bars", "n_weak_bars"];
    expect(countsOf(rows)).toEqual(columns.flatMap((k) => published.map((row) => `${row[k]}/${row.sample_size}`)));
  });

  test("a second build does not end with the first table's Refresh on offer for this sheet", async () => {
    const pane = await openPane(open);
    const { host, user } = pane;
    await selectData(pane, [
      ["name", "k", "n"],
      ["a", 1, 5],
    ]);
    await user.build();
    await user.section("This sheet").sees("Fractions");
    const offeredOnceBuilt = host.page.waitForFunction(() => {
      const entries = document.querySelectorAll("[aria-label='This sheet'] [role=group]");
      const isBuilt = document.querySelector("[aria-label='Last action']").textContent.includes("Fractions (2)");
      return isBuilt && [...entries].map((entry) => entry.getAttribute("aria-label"));
    });
    await user.press("Build table");
    expect(await (await offeredOnceBuilt).jsonValue()).not.toContain("Fractions");
    await user.section("This sheet").sees("Fractions (2)");
  });

  test("Beside my data fills the user's own table", async () => {
    const pane = await openPane(open);
    const { host, user } = pane;
    const data = [
      ["name", "k", "n"],
      ["a", 1, 1],
      ["b", 0, 1],
    ];
    await selectData(pane, data);
    await user.press("Beside my data");
    await user.sees(/^Filled Data!D1/);
    const [header, ...rows] = await host.readSheet("Data");
    expect([header, ...rows].map((row) => row.slice(0, 3))).toEqual(data);
    // Table 1 of the paper.
    expect(rows.map((row) => row[header.indexOf("lower (Bayes 1σ)")].toFixed(3))).toEqual(["0.398", "0.083"]);
  });
});

const GALAXIES = "id,g,r,type\n1,17.5,17,S\n2,18,17.25,S\n3,19,18,E\n4,18.5,17.5,E\n";

test("a file is joined, stacked and binned off the sheet, and its recipe file repeats the table elsewhere", async () => {
  const files = {
    main: csvFile("galaxies.csv", GALAXIES),
    more: csvFile("more.csv", "id,g,r,type\n5,20,19.5,S\n"),
  };
  const rings = [
    ["galaxy", "ring"],
    [1, "yes"],
    [2, "no"],
    [3, "yes"],
    [4, "no"],
    [5, "yes"],
  ];
  const { host, user } = await openPane(EXCEL[1]);
  await user.openFile(files.main);
  await user.sees(/^galaxies\.csv/);
  host.addSheet("Rings", rings);
  host.select("Rings", "A1");
  const data = await user.openStep("Data");
  await data.choose("Each row is", "One object");
  await data.unfold("Join or stack");
  await data.field("File to join or stack").setInputFiles(files.more);
  await data.press("Stack");
  await data.choose("Another sheet", "Rings");
  await data.choose("Key here", "id");
  await data.choose("Key there", "galaxy");
  await data.press("Join");
  await data.unfold("Named columns");
  await data.press("Name a column");
  await data.type("Name", "colour");
  await data.type("Expression", "g - r");
  await (await user.openStep("Count")).choose("Column", "ring");
  const bins = await user.openStep("Bins");
  await bins.choose("Bin by", "colour");
  await bins.choose("Kind of bins", "Typed edges");
  await bins.type("Edges", "-inf, 0.75, inf");
  await bins.unfold("Second axis");
  await bins.choose("A value on an edge goes to", "the bin below: (low, high]");
  const expected = [
    [expect.stringContaining("0.75"), "2/3"],
    [expect.stringContaining("0.75"), "1/2"],
  ];
  await shows(user, expected);
  const recipe = await (await user.openStep("Recipes")).save("Save recipe");
  expect(JSON.parse(recipe.bytes)).toMatchObject({
    version: 2,
    stack: [{ file: "more.csv" }],
    join: [{ sheet: "Rings", on: "id", other: "galaxy" }],
  });

  host.select("Sheet1", "A1");
  await host.page.reload();
  await user.field("Recipe file").waitFor({ state: "attached" });
  await user
    .field("Recipe file")
    .setInputFiles({ name: recipe.name, mimeType: "application/json", buffer: recipe.bytes });
  for (const [words, file] of [
    ["the data file", files.main],
    ["more.csv", files.more],
  ]) {
    await user.group("Question").sees(words);
    await user.field("The file asked for").setInputFiles(file);
  }
  await user.sees(/^Opened "recipe.json" on galaxies.csv/);
  await shows(user, expected);
});

test("a table from a file writes only its result, and Refresh asks for the file and notices another", async () => {
  const { host, user } = await openPane(EXCEL[1]);
  await user.openFile(csvFile("galaxies.csv", GALAXIES));
  await (await user.openStep("Data")).choose("Each row is", "One object");
  await user.section("Count").choose("Column", "type");
  await user.tick("S");
  await (await user.openStep("Bins")).choose("Bin by", "Whole sample");
  await user.build();
  expect(host.sheetNames()).toEqual(["Sheet1", "Fractions"]);
  expect(countsOf(await resultRows(host))).toEqual(["2/4"]);

  await user.press("Refresh");
  await user.field("The file asked for").setInputFiles(csvFile("galaxies.csv", `${GALAXIES}5,20,19.5,S\n`));
  await user.sees(/has changed since the table was built/);
  await user.press("Use this file");
  await user.sees(/^Refreshed/);
  expect(countsOf(await resultRows(host))).toEqual(["3/5"]);
});

test("the header row and range can be given, in a file and on a sheet", async () => {
  const pane = await openPane(EXCEL[1]);
  const { user } = pane;
  const rows = [
    ["old", "k", "n"],
    ["new", "k", "n"],
    ["a", 1, 4],
    ["b", 2, 5],
    ["c", 3, 6],
  ];
  const sources = [
    () => selectData(pane, rows),
    () => user.openFile(csvFile("twice.csv", rows.join("\n"))).then(() => user.sees(/^twice/)),
  ];
  for (const chooseSource of sources) {
    await chooseSource();
    const data = await user.openStep("Data");
    await data.unfold("Header row and range");
    await data.type("Header row", "2");
    await data.type("Range", "A2:C4");
    await data.press("Read again");
    await user.section("Columns").sees("by new");
    await shows(user, [
      ["a", "1/4"],
      ["b", "2/5"],
    ]);
  }
});

test("a ReadMe is opened with its data, and a file of several tables asks which", async () => {
  const { user } = await openPane(EXCEL[1]);
  const rule = "-".repeat(60);
  const readMe = [
    "Byte-by-byte Description of file: table1.dat",
    rule,
    "   Bytes Format Units   Label     Explanations",
    rule,
    "   1-  2  I2    ---     k         Barred",
    "   3-  4  I2    ---     n         All",
    rule,
    "",
  ];
  await user.openFile([csvFile("ReadMe", readMe.join("\n")), csvFile("table1.dat", " 310\n1220\n")]);
  await shows(user, [
    ["1", "3/10"],
    ["2", "12/20"],
  ]);

  const table = (name, k) =>
    `<TABLE name="${name}"><FIELD name="k" datatype="int"/><FIELD name="n" datatype="int"/><DATA><TABLEDATA><TR><TD>${k}</TD><TD>9</TD></TR></TABLEDATA></DATA></TABLE>`;
  await user.openFile(
    csvFile(
      "two.vot",
      `<?xml version="1.0"?><VOTABLE><RESOURCE>${table("field", 1)}${table("cluster", 7)}</RESOURCE></VOTABLE>`,
    ),
  );
  await user.press("cluster");
  await shows(user, [["1", "7/9"]]);
});

test("a warning is seen before Build, and its button cures it", async () => {
  const pane = await openPane(EXCEL[1]);
  const { user } = pane;
  const types = ["full", "full", "debris", null, null, null, "full", null, null, null];
  await selectData(pane, [["star", "type"], ...types.map((type, index) => [`s${index}`, type])]);
  await user.tick("full");
  await user.choose("Bin by", "Whole sample");
  await user.section("Warnings").sees("type is blank in 6 of 10 rows");
  await shows(user, [["All", "3/4"]]);
  await user.press("Count blanks as no");
  await shows(user, [["All", "3/10"]]);
  expect(await user.section("Warnings").scope.count()).toBe(0);
});

test("a fit and its crossing are among the numbers", async () => {
  const pane = await openPane(EXCEL[1]);
  const { user } = pane;
  await selectData(pane, [
    ["x", "k", "n"],
    [0, 10, 40],
    [2, 30, 40],
  ]);
  const fit = await user.openStep("Fit");
  await fit.tick("Linear");
  await fit.type("Find where the fraction crosses", "0.5");
  // Through two points the fit is exact: log odds of ∓ln 3, each with a variance of 1/10 + 1/30.
  await eventually(async () => {
    expect(await fit.table("linear fit")).toEqual([
      ["intercept", "-1.10", "0.37"],
      ["x", "1.10", "0.26"],
    ]);
    expect((await fit.table("Crossings"))[0].slice(0, 2)).toEqual(["0.5", "1.00"]);
  });
});

test("the coefficients shown for Julian dates have the digits to redraw the curve", async () => {
  const pane = await openPane(EXCEL[1]);
  await selectData(pane, [
    ["x", "k", "n"],
    [2460000, 10, 40],
    [2460002, 30, 40],
  ]);
  const fit = await pane.user.openStep("Fit");
  await fit.tick("Linear");
  await eventually(async () => {
    const [intercept, slope] = (await fit.table("linear fit")).map(([, coefficient]) => Number(coefficient));
    expect(intercept + slope * 2460000).toBeCloseTo(-Math.log(3), 1);
    expect(intercept + slope * 2460002).toBeCloseTo(Math.log(3), 1);
  });
});
