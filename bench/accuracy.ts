import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import Papa from "papaparse";
import { parseLevel } from "../src/engine";
import { heading, report, ROOT } from "./measure";
import { askPeer } from "./peers";
import { loadWorksheetFunctions } from "./worksheet";

interface Reference {
  method: string;
  k: number;
  n: number;
  level: string | number;
  lower: number;
  upper: number;
}

const { beta } = createRequire(__filename)("jstat") as { beta: { inv(p: number, a: number, b: number): number } };
const PRIORS: Record<string, number> = { bayes: 1, flat: 1, jeffreys: 0.5 };

function readReferences(): Reference[] {
  const text = readFileSync(path.join(ROOT, "test/fixtures/reference/intervals.csv"), "utf8");
  return Papa.parse<Reference>(text, { header: true, dynamicTyping: true, skipEmptyLines: true }).data;
}

/** Bounds that an edge rule decides are left out, since the tools' rules differ. */
function worstError(references: Reference[], answers: number[][]): number {
  const errors = references.flatMap(({ k, n, lower, upper }, row) => [
    k === 0 ? 0 : answers[row][0] / lower - 1,
    k === n ? 0 : answers[row][1] / upper - 1,
  ]);
  return Math.max(...errors.map(Math.abs));
}

export async function run(): Promise<void> {
  const { INTERVAL } = loadWorksheetFunctions();
  const ourError = (references: Reference[]): number =>
    worstError(
      references,
      references.map(({ k, n, level, method }) => INTERVAL([[k]], [[n]], [[level]], "both", method)[0] as number[]),
    );
  const reportOurs = (name: string, error: number): void =>
    report(name, error.toExponential(1), { text: "at most 1e-12", met: error <= 1e-12 });

  // astropy truncates fractional counts.
  const shared = readReferences().filter(({ method, k }) => method in PRIORS && Number.isInteger(k));
  const rows = shared.map(({ k, n, method, level }) => [k, n, PRIORS[method], parseLevel(level).tail]);
  const jstat = rows.map(([k, n, prior, tail]) => [tail, 1 - tail].map((p) => beta.inv(p, k + prior, n - k + prior)));

  heading(`Worst relative error against 40-digit values: ${shared.length} beta intervals, n to 1e9, to 5σ`);
  reportOurs("BinomCI", ourError(shared));
  report("jstat", worstError(shared, jstat).toExponential(1));
  for (const language of ["python", "r"] as const) {
    const { version, result } = await askPeer<number[][]>(language, "accuracy", rows);
    report(version, worstError(shared, result).toExponential(1));
  }
  const all = readReferences().filter(({ lower }) => lower !== 0);
  reportOurs("BinomCI, over all eleven methods in the file", ourError(all));
}
