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
const FAILURE = 1e-6;
const PRIORS: Record<string, number> = { bayes: 1, flat: 1, jeffreys: 0.5 };

function readReferences(name = "intervals.csv"): Reference[] {
  const text = readFileSync(path.join(ROOT, "test/fixtures/reference", name), "utf8");
  return Papa.parse<Reference>(text, { header: true, dynamicTyping: true, skipEmptyLines: true }).data;
}

/** Bounds that an edge rule decides are left out, since the tools' rules differ. */
function errorsOf(references: Reference[], answers: number[][]): number[] {
  return references.map(({ k, n, lower, upper }, row) =>
    Math.max(k === 0 ? 0 : Math.abs(answers[row][0] / lower - 1), k === n ? 0 : Math.abs(answers[row][1] / upper - 1)),
  );
}

/** A few failures must not stand for all cases, so they are counted apart. */
function reportPeer(name: string, references: Reference[], answers: number[][]): void {
  const errors = errorsOf(references, answers);
  report(name, Math.max(...errors).toExponential(1));
  const failures = references.filter((_, row) => errors[row] > FAILURE);
  if (failures.length === 0) return;
  const listed = (values: unknown[]): string => [...new Set(values)].join(", ");
  report(`  cases with an error above ${FAILURE.toExponential()}`, String(failures.length));
  if (failures.length < 10) {
    console.log(
      `      k = ${listed(failures.map(({ k }) => k))}; n = ${listed(failures.map(({ n }) => n))}; ${listed(failures.flatMap(({ level, method }) => [level, method]))}`,
    );
  }
  report("  worst of the rest", Math.max(...errors.filter((error) => error <= FAILURE)).toExponential(1));
}

export async function run(): Promise<void> {
  const { INTERVAL } = loadWorksheetFunctions();
  const ourError = (references: Reference[]): number =>
    Math.max(
      ...errorsOf(
        references,
        references.map(
          ({ k, n, level, method }) => (INTERVAL([[k]], [[n]], [[level]], "both", method) as number[][])[0],
        ),
      ),
    );
  const reportOurs = (name: string, error: number, most: number): void =>
    report(name, error.toExponential(1), { text: `at most ${most}`, met: error <= most });

  // astropy truncates fractional counts.
  const shared = readReferences().filter(({ method, k }) => method in PRIORS && Number.isInteger(k));
  const rows = shared.map(({ k, n, method, level }) => [k, n, PRIORS[method], parseLevel(level).tail]);
  const jstat = rows.map(([k, n, prior, tail]) => [tail, 1 - tail].map((p) => beta.inv(p, k + prior, n - k + prior)));

  heading(`Worst relative error against 40-digit values: ${shared.length} beta intervals, n to 1e9, to 5σ`);
  reportOurs("BinomCI", ourError(shared), 1e-14);
  reportPeer("jstat", shared, jstat);
  for (const language of ["python", "r"] as const) {
    const { version, result } = await askPeer<number[][]>(language, "accuracy", rows);
    reportPeer(version, shared, result);
  }
  const all = readReferences().filter(({ lower }) => lower !== 0);
  reportOurs("BinomCI, over all eleven methods in the file", ourError(all), 1e-12);
  const whole = readReferences("whole-count-bounds.csv");
  reportOurs(`BinomCI, ${whole.length} beta intervals, n to 1e12, to 8σ`, ourError(whole), 1e-14);
}
