import { bestTime, heading, milliseconds, report, seededRandom } from "./measure";
import { askPeer } from "./peers";
import { column, loadWorksheetFunctions, type WorksheetFunctions } from "./worksheet";

const ROWS = 100_000;
const SINGLE_CALLS = 20_000;
/** Ten times the rows, with room for the garbage collector. */
const MOST_GROWTH = 15;

/** Each gives n from a uniform deviate; k is then uniform from 0 to n. Small counts are our slowest. */
const SAMPLES: Record<string, (uniform: number) => number> = {
  "n from 1 to 100": (uniform) => 1 + Math.floor(100 * uniform),
  "n from 1 to a million, even in log n": (uniform) => Math.floor(1e6 ** uniform),
};

function counts(rows: number, sample: (uniform: number) => number): { k: number[][]; n: number[][] } {
  const random = seededRandom(2011);
  const n = column(rows, () => sample(random()));
  return { k: column(rows, (row) => Math.floor((n[row][0] + 1) * random())), n };
}

/** An error is quicker to make than an interval, and must not pass for one. */
function checked(result: unknown[][]): void {
  if (!result.every((row) => row.length === 2 && row.every(Number.isFinite))) throw new Error("BAYES gave no interval");
}

async function timeSample({ BAYES }: WorksheetFunctions, sample: (uniform: number) => number): Promise<void> {
  const { k, n } = counts(ROWS, sample);
  const first = bestTime(() => checked(BAYES(k, n)), 1);
  const ours = bestTime(() => BAYES(k, n));
  const rows = k.map(([successes], row) => [successes, n[row][0]]);
  const astropy = await askPeer<number>("python", "speed", rows);
  const r = await askPeer<number>("r", "speed", rows);
  const lead = Math.min(astropy.result, r.result) / ours;
  report("one BAYES call on 100,000 rows", milliseconds(ours));
  report("  its first run, which includes any compiling", milliseconds(first));
  report(`${astropy.version}, flat`, milliseconds(astropy.result));
  report(`${r.version}, qbeta`, milliseconds(r.result));
  report("the faster peer's time over ours", lead.toFixed(1), { text: "at least 1.5, aiming at 3", met: lead >= 1.5 });

  const single = bestTime(() => {
    for (let row = 0; row < SINGLE_CALLS; row++) BAYES([k[row]], [n[row]]);
  });
  report("20,000 calls on single cells", milliseconds(single), { text: "under 100 ms", met: single < 100 });

  const million = counts(10 * ROWS, sample);
  checked(BAYES(million.k, million.n));
  const growth = bestTime(() => BAYES(million.k, million.n), 3) / ours;
  report("a million rows over 100,000", growth.toFixed(1), {
    text: `at most ${MOST_GROWTH}`,
    met: growth <= MOST_GROWTH,
  });
}

export async function run(): Promise<void> {
  const functions = loadWorksheetFunctions();
  for (const [name, sample] of Object.entries(SAMPLES)) {
    heading(`Speed through dist/functions.js at 1σ: ${name}`);
    await timeSample(functions, sample);
  }
}
