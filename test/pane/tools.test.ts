import { readFileSync } from "node:fs";
import Papa from "papaparse";
import { fixture } from "../support/paths";
import { BOTH_HOSTS, eventually, EXCEL, paneOpener, selectData } from "./hosts";

const openPane = paneOpener();
const COUNTS = [
  ["z", "k", "n"],
  [1, 2, 9],
  [2, 8, 10],
  [3, 5, 117],
];

async function withCounts(open, rows = COUNTS) {
  const pane = await openPane(open);
  await selectData(pane, rows);
  await pane.user.figure(/^Fraction/);
  return pane;
}

test.each(BOTH_HOSTS)("the Quick and Methods tabs calculate and write sheets on %s", async (_, open) => {
  const { host, user } = await withCounts(open);
  await user.tab("Quick");
  await user.type("Successes, k", "5");
  await user.type("Out of, n", "117");
  await user.choose("Level", "68%");
  // Published as 4.3 +2.7 -1.2 per cent.
  await user.sees("0.043 +0.027 -0.012");
  await user.type("Successes, k", "118");
  await user.scope.getByRole("alert").filter({ hasText: "118" }).waitFor();

  await user.press("Write the reference tables");
  await user.sees(/are on "Cameron 2011"/);
  const written = (await host.readSheet("Cameron 2011")).slice(4);
  const printed = Papa.parse(readFileSync(fixture("reference/cameron-tables.csv"), "utf8").trim(), {
    header: true,
    dynamicTyping: true,
  });
  expect(written).toHaveLength(230);
  for (const { table, k, n, lower, upper } of printed.data) {
    const [low, high] = written.find((row) => row[0] === n && row[1] === k).slice(2 * table);
    expect(Math.max(Math.abs(low - lower), Math.abs(high - upper))).toBeLessThan(0.00051);
  }

  await user.tab("Methods");
  await host.select("Data", "A3");
  await user.press("Use the selected row");
  await user.sees("Took k and n in row 3.");
  await user.figure(/^8 of 10/);

  await user.choose("Level", "1σ (68.27%)");
  await user.unfold("The paper's figures");
  await user.choose("Method", "Wald");
  await user.figure(/^Coverage of Wald.* at 1σ/);
  await user.press("Numbers to a sheet");
  await user.sees(/are on "Coverage"/);
  // With n = 2 only k = 1 has any width, and it covers p = 0.5 with probability 1/2.
  const [header, , second] = await host.readSheet("Coverage", "A4:AJQ6");
  expect(second[header.indexOf("p = 0.5")]).toBeCloseTo(0.5, 12);
});

test("the planner gives the textbook sample size", async () => {
  const { user } = await openPane(EXCEL[1]);
  await user.tab("Quick");
  await user.tick("Wilson");
  await user.choose("Level", "95%");
  await user.type("Expected fraction", "0.5");
  // 1.96² × 0.25 / 0.05² = 384.1, less Wilson's 1.96², less the 1 by which k/n × (1 - k/n) falls short on average.
  await eventually(async () => expect(await user.table("Objects needed")).toContainEqual(["Wilson", "380"]));
  await user.tick("Wald");
  await eventually(async () => expect(await user.table("Objects needed")).toContainEqual(["Wald", "384"]));
});

test("the Methods tab compares methods, warns, and saves each figure", async () => {
  const { user } = await openPane(EXCEL[1]);
  await user.tab("Methods");
  await user.type("Successes, k", "0");
  await user.tick("Wald");
  await user.sees(/Wald gives an error bar of zero/);
  await eventually(async () => expect(await user.table("Methods compared")).toHaveLength(6));
  await user.tick("Show every method");
  await eventually(async () => {
    const rows = await user.table("Methods compared");
    expect(rows).toHaveLength(19);
    // Equation 8 of the paper: 1 - 0.1587^(1/10).
    expect(rows.find(([name]) => name === "Clopper-Pearson")[1]).toBe("0.168");
  });

  await user.unfold("The paper's figures");
  const figures = user.group("The paper's figures");
  for (const [choice, title] of [
    ["Coverage (Figs. 2, 4, 5)", /^Coverage of/],
    ["Likelihoods (Fig. 1)", /^Likelihood/],
    ["Binomial and normal (Fig. 3)", /normal/i],
    ["Mean widths (Fig. 6)", /^Mean width/],
  ]) {
    await figures.choose("Figure", choice);
    await figures.figure(title);
    expect(String((await figures.save("Save PDF")).bytes)).toMatch(/^%PDF/);
  }

  await user.choose("Level", "Other…");
  await user.type("Other level", "0.05");
  await user.sees(/If it is an alpha/);
});

test("a bad n or level gets a message in place of the paper's figure", async () => {
  const { user } = await openPane(EXCEL[1]);
  await user.tab("Methods");
  await user.unfold("The paper's figures");
  const figures = user.group("The paper's figures");
  await figures.figure(/^Coverage of/);

  await figures.type("Largest n", "ten");
  await figures.sees('"ten" is not a number. Give n in digits.');
  await figures.type("Largest n", "1,0");
  await figures.sees('"1,0" is not a number. Give n without commas; decimals take a point.');
  expect(await figures.scope.getByRole("img", { name: /^Coverage of/ }).count()).toBe(0);
  await figures.type("Largest n", "10");
  await figures.figure(/^Coverage of/);

  await user.choose("Level", "Other…");
  await figures.sees(/Type a level/);
});

test("the Samples tab compares two rows or two groups, and fits the trend", async () => {
  const rows = [
    ["env", "z", "k", "n"],
    ["field", 1, 2, 9],
    ["field", 2, 8, 10],
    ["cluster", 1, 0, 4],
    ["cluster", 2, 0, 6],
  ];
  const { user } = await withCounts(EXCEL[1], rows);
  await user.choose("Label", "z");
  await user.unfold("Bin edges, groups and totals");
  await user.choose("One series for each", "env");
  await eventually(async () => expect(await user.figure(/against z/)).toContain("cluster"));
  await user.tab("Samples");
  const [first, second] = [user.section("Sample 1"), user.section("Sample 2")];
  await first.choose("From the table", "field: z 1 (2/9)");
  await second.choose("From the table", "field: z 2 (8/10)");
  await user.sees(/hint.*higher in field: z 2 than in field: z 1/);
  // scipy's test suite: 0.0230141.
  expect(await user.table("Comparison")).toContainEqual(["Fisher's p, two-sided", "0.023"]);
  // Through two points the slope is the log odds ratio, ln 14.
  await eventually(async () =>
    expect(await user.group("field").table("Tests")).toContainEqual(["Slope", expect.stringMatching(/^2\.6 /)]),
  );
  await user.group("cluster").sees(/No trend can be fitted/);

  await first.choose("From the table", "all of field (10/19)");
  await user.sees(/part of the other/);
  await second.choose("From the table", "all of cluster (0/10)");
  await user.sees(/higher in all of field than in all of cluster/);
  expect((await user.table("Comparison")).flat().join()).not.toMatch(/NaN|Infinity/);
});
