// Three series on a calculated axis beside pandas, and how a join's time grows. Each run is a whole process.
import path from "node:path";
import {
  bestTime,
  COMMAND,
  heading,
  inScratchFolder,
  milliseconds,
  PYTHON,
  report,
  runCommand,
  runPeer,
  seededRandom,
  writeRows,
} from "./measure";

const ROWS = 1_000_000;
const EDGES = "8,8.5,9,9.5,10,10.5,11,11.5,12";
const MOST_MEGABYTES = 400;
/** Four times the rows, with room for noise. */
const MOST_GROWTH = 5.2;

const idOf = (index: number): string => `12376487${String(index).padStart(10, "0")}`;

function writeGalaxies(file: string, rowCount: number): void {
  const random = seededRandom(2011);
  const pick = (words: string[]): string => words[Math.floor(random() * words.length)];
  const row = (index: number): string =>
    [
      idOf(index),
      ...[360, 90, 3, 24, 1].map((most) => (most * random()).toFixed(5)),
      (10 ** (8 + 4 * random())).toFixed(0),
      pick(["E", "S0", "Sa", "Sb", "Sbc", "SBc", "Irr"]),
      pick(["No", "No", "No", "Weak", "Strong"]),
    ].join(",");
  writeRows(file, "objid,ra,dec,z,mag,p_disc,mass,type,bar", rowCount, row);
}

function countsIn(json: string): string {
  return (JSON.parse(json) as { rows: { k: number; n: number }[] }).rows.map(({ k, n }) => `${k}/${n}`).join();
}

function compareSeries(folder: string, file: string): void {
  const series = Object.entries({ all: "Weak,Strong", strong: "Strong", weak: "Weak" });
  const args = ["bin", file, "--by", "log10(mass)", "--bins", EDGES, "--where", "type!=E and z<2", "--format", "json"];
  for (const [name, classes] of series) args.push("--series", name, "--success", `bar=${classes}`);
  const ours = (): string => runPeer(process.execPath, [COMMAND, ...args]);
  const theirs = (): string => runPeer(PYTHON, [path.join(__dirname, "series.py"), file, EDGES]);
  const agree = countsIn(ours()) === countsIn(theirs());
  report("k and n in every bin", agree ? "the same" : "different", { text: "as pandas", met: agree });
  // They take turns, so that a busy spell on the machine slows both.
  const rounds = Array.from({ length: 5 }, () => [bestTime(ours, 1), bestTime(theirs, 1)]);
  const [ourTime, theirTime] = [0, 1].map((side) => Math.min(...rounds.map((round) => round[side])));
  report("binomci bin", milliseconds(ourTime));
  report("pandas (reading only the four columns) and astropy", milliseconds(theirTime));
  report("their time over ours", (theirTime / ourTime).toFixed(2), { text: "at least 1", met: ourTime <= theirTime });
  const { megabytes } = runCommand(folder, args);
  report("our peak memory", `${megabytes.toFixed(0)} MB`, {
    text: `under ${MOST_MEGABYTES} MB`,
    met: megabytes < MOST_MEGABYTES,
  });
}

function timeJoin(folder: string, file: string, rowCount: number): number {
  const other = path.join(folder, "rings.csv");
  writeGalaxies(file, rowCount);
  // 7919 is prime, so every key comes once, in another order.
  writeRows(other, "objid,ring", rowCount, (index) => `${idOf((7919 * index) % rowCount)},${index % 4 === 0}`);
  const args = ["bin", file, "--join", other, "--on", "objid", "--by", "z", "--success", "ring", "--format", "json"];
  const time = bestTime(() => runPeer(process.execPath, [COMMAND, ...args]), 2);
  report(`a join of two tables of ${rowCount.toLocaleString("en")} rows`, milliseconds(time));
  return time;
}

export async function run(): Promise<void> {
  heading("Three series on a calculated axis, from a CSV of a million rows; then a join on 18-digit keys");
  await inScratchFolder((folder) => {
    const file = path.join(folder, "catalogue.csv");
    const [quarter, whole] = [ROWS / 4, ROWS].map((rowCount) => timeJoin(folder, file, rowCount));
    const growth = whole / quarter;
    report("four times the rows, in time", growth.toFixed(1), {
      text: `at most ${MOST_GROWTH}`,
      met: growth <= MOST_GROWTH,
    });
    compareSeries(folder, file);
  });
}
