import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { binomci, jsonOf } from "./run";

const COUNTS = "type,barred,total\nearly,1,5\nlate,2,5\n";
const TABLE = ["table", "--k", "barred", "--n", "total", "--label", "type"];
const CATALOGUE = "T,bar,mass\n-5,B,9\n-1,,10\n0,B,11\n2,,-99\n7,B,10\n";
const BIN = ["bin", "--by", "T", "--bins", "-5,0,3", "--success", "bar=B"];

const cwd = mkdtempSync(path.join(tmpdir(), "binomci-"));
afterAll(() => rmSync(cwd, { recursive: true }));

test("standard input becomes JSON at full precision", () => {
  const { rows, excluded } = jsonOf([...TABLE, "--level", "0.68269", "--method", "flat"], { input: COUNTS });
  // astropy's documentation.
  expect(rows[0]).toMatchObject({ label: "early", k: 1, n: 5, fraction: 0.2 });
  expect(rows[0].lower).toBeCloseTo(0.12139799, 7);
  expect(rows[1].upper).toBeCloseTo(0.61535699, 7);
  expect(String(rows[1].upper).length).toBeGreaterThan(15);
  expect(excluded).toEqual({});
});

test("edges may begin with a minus, and the rows left out are counted by reason", () => {
  const { rows, excluded } = jsonOf([...BIN, "-", "--blank", "no", "--where", "mass>=9"], { input: CATALOGUE });
  expect(rows.map(({ k, n }) => [k, n])).toEqual([
    [1, 2],
    [1, 1],
  ]);
  expect(excluded).toEqual({ "missing mass": 1, "outside the bins": 1 });
});

test("CSV goes alone to standard output, and warnings and the accounting to standard error", () => {
  const { stdout, stderr } = binomci([...TABLE, "--format", "csv", "--method", "wald"], { input: COUNTS });
  expect(
    stdout
      .trim()
      .split(/\r?\n/)
      .map((line) => line.split(",").slice(0, 4).join()),
  ).toEqual(["type,k,n,fraction", "early,1,5,0.2", "late,2,5,0.4"]);
  expect(stderr).toMatch(/^warning: Wald is unreliable.*\n2 rows read, 2 used/);
});

test("the default text shows the table with its accounting", () => {
  const { stdout, status } = binomci(TABLE, { input: COUNTS });
  expect(status).toBe(0);
  expect(stdout).toMatch(/early +1 +5 +0\.2/);
  expect(stdout).toMatch(/2 rows read, 2 used/);
});

test("an output's ending chooses its format, and --plot writes SVG beside it", () => {
  expect(
    binomci([...TABLE, "--output", "t.xlsx", "--plot", "t.svg", "--formulas"], { input: COUNTS, cwd }).status,
  ).toBe(0);
  const parts = Object.values(unzipSync(readFileSync(path.join(cwd, "t.xlsx"))))
    .map((bytes) => strFromU8(bytes))
    .join();
  expect(parts).toMatch(/<c:errBars>/);
  expect(parts).toMatch(/BETA\.INV/);
  expect(readFileSync(path.join(cwd, "t.svg"), "utf8")).toMatch(/<svg[^]*early[^]*<\/svg>/);
});

test("a flag whose last value wins says so", () => {
  const { stdout, stderr } = binomci([...TABLE, "--level", "90%", "--level", "95%", "--format", "json"], {
    input: COUNTS,
  });
  expect(JSON.parse(stdout).level).toBe(0.95);
  expect(stderr).toMatch(/^warning: --level is given twice, and only the last, 95%, is used/);
});

test("control characters from cells reach neither warnings nor errors", () => {
  const input = 'x,t\n1,"a\x1b[2Jb"\n2,"c\x07\x9b"\n';
  for (const success of ["t=d", "t"]) {
    const { stderr } = binomci(["bin", "--success", success], { input });
    expect(stderr).toMatch(/a.\[2Jb/);
    expect(stderr.replaceAll("\n", "")).not.toMatch(/\p{Cc}/u);
  }
});

test("the input is never overwritten", () => {
  writeFileSync(path.join(cwd, "counts.csv"), COUNTS);
  expect(binomci([...TABLE, "counts.csv", "--output", "./counts.csv"], { cwd }).stderr).toMatch(/overwrite the input/);
  expect(readFileSync(path.join(cwd, "counts.csv"), "utf8")).toBe(COUNTS);
});

test.each([
  [[...TABLE, "absent.csv"], "", /absent.csv: there is no such file/],
  [[...TABLE, "."], "", /it is a folder/],
  [TABLE, "", /empty/],
  [TABLE, "type,barred,total\nearly,6,5\n", /data row 1.*6/],
  [[...TABLE, "--level", "2"], COUNTS, /"2sigma"/],
  [[...TABLE, "--method", "beta"], COUNTS, /bayes.*clopper-pearson|clopper-pearson.*bayes/],
  [[...TABLE, "--method", "wilsen"], COUNTS, /"wilson"/],
  [[...TABLE, "--format", "pdf"], COUNTS, /aastex/],
  [[...TABLE, "--levle", "0.9"], COUNTS, /--level/],
  [["table", "--k", "bared", "--n", "total"], COUNTS, /no column named "bared"/],
  [["table", "--k", "barred"], COUNTS, /--n/],
  [BIN, CATALOGUE, /--blank no or --blank missing/],
  [[...BIN, "--success", "mass>9"], CATALOGUE, /given twice/],
  [["tabel"], "", /no command "tabel"/],
])("%j fails with one clear line and writes nothing", (args, input, message) => {
  const { status, stdout, stderr } = binomci(args[0] === "tabel" ? args : [...args, "--output", "never.txt"], {
    input,
    cwd,
  });
  expect({ status, stdout }).toEqual({ status: 1, stdout: "" });
  expect(stderr).toMatch(/^binomci: [^\n]+\n$/);
  expect(stderr).toMatch(message);
  expect(existsSync(path.join(cwd, "never.txt"))).toBe(false);
});

const SHARED_FLAGS =
  "group total level method prior format output digits percent formulas plot log-x log-y sheet decimal encoding delimiter";
const RECIPE_FLAGS = "define stack join on fit crossing save-recipe plot x-title y-title x-range y-range overlay";

// Released flags: this list may grow, but nothing may leave it.
test.each([
  ["serve", "port no-open excel"],
  ["table", `k n failures label low high ${SHARED_FLAGS} ${RECIPE_FLAGS}`],
  ["run", "format output digits percent formulas plot sheet join stack"],
  [
    "bin",
    `by bins success where weight weighting blank missing fold-case by2 bins2 closed series ${SHARED_FLAGS} ${RECIPE_FLAGS}`,
  ],
  ["install", "yes"],
  ["uninstall", "yes"],
  ["site", "url"],
])("binomci %s keeps its released flags", (command, flags) => {
  const offered = [...binomci([command, "--help"]).stdout.matchAll(/^ {2}(?:-\w, )?--([\w-]+)/gm)].map(
    ([, flag]) => flag,
  );
  expect(offered).toEqual(expect.arrayContaining(flags.split(" ")));
});

test.each(["text", "csv", "json", "markdown", "aastex", "mnras", "aa"])(
  "the released format %s is written",
  (format) => {
    expect(binomci([...TABLE, "--format", format], { input: COUNTS }).stdout).toMatch(/early/);
  },
);

test.each([[[]], [["table"]], [["bin"]]])("the help of %j shows examples", (command) => {
  expect(binomci([...command, "--help"]).stdout).toMatch(/Examples:\n {2}binomci/);
});
