import { readFileSync } from "node:fs";
import { fixture } from "../support/paths";
import { jsonOf } from "./run";

const CASES = JSON.parse(readFileSync(fixture("faults", "cases.json"), "utf8"));

test.each(CASES)("$file: $why", ({ file, cmd, args, expect: counts, orWarning }) => {
  const countsOf = ({ rows }) => ({ k: rows.map(({ k }) => k), n: rows.map(({ n }) => n) });
  const run = (...more) => jsonOf([cmd, fixture("faults", file), ...args, ...more]);
  const result = run();
  if (file.includes("guard")) expect(result.warnings).toEqual([]);
  if (!orWarning) return expect(countsOf(result)).toEqual(counts);
  const warning = result.warnings.find((text) => new RegExp(orWarning).test(text));
  const [, cure] = /--missing "(.+)"/.exec(warning);
  expect(countsOf(run("--missing", cure))).toEqual(counts);
});
