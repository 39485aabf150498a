// Bins a ten-column CSV with the command and with pandas plus astropy, each as a whole process.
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
const EDGES = "0,0.25,0.5,0.75,1,1.5,2,3";
const LEAST_RATIO = 1.5;
const MOST_MEGABYTES = 300;
/** Ten times the rows, with room for noise. */
const MOST_GROWTH = 13;

function writeCatalogue(file: string, rowCount: number): void {
  const random = seededRandom(2011);
  const decimal = (low: number, high: number, places: number): string =>
    (low + (high - low) * random()).toFixed(places);
  const pick = (words: string[]): string => words[Math.floor(random() * words.length)];
  const row = (index: number): string =>
    [
      `12376487${String(index).padStart(10, "0")}`,
      decimal(0, 360, 6),
      decimal(-90, 90, 6),
      decimal(0, 3, 5),
      decimal(8, 12, 3),
      decimal(14, 24, 3),
      decimal(0, 1, 4),
      pick(["E", "S0", "Sa", "Sb", "Sbc", "SBc", "Irr"]),
      pick(["No", "No", "No", "Weak", "Strong"]),
      pick(["True", "True", "True", "False"]),
    ].join(",");
  writeRows(file, "objid,ra,dec,z,logmass,mag,p_disc,type,bar,in_sample", rowCount, row);
}

function commandArguments(file: string): string[] {
  const job = ["--by", "z", "--bins", EDGES, "--success", "bar=Weak,Strong", "--where", "in_sample"];
  return ["bin", file, ...job, "--format", "json"];
}

function counts(json: string): string {
  const { rows } = JSON.parse(json) as { rows: { k: number; n: number }[] };
  return rows.map(({ k, n }) => `${k}/${n}`).join(" ");
}

export async function run(): Promise<void> {
  heading("Binning a CSV of a million rows and ten columns, as a whole process");
  await inScratchFolder((folder) => {
    const file = path.join(folder, "catalogue.csv");
    const ours = (): string => runPeer(process.execPath, [COMMAND, ...commandArguments(file)]);
    const theirs = (): string => runPeer(PYTHON, [path.join(__dirname, "catalogue.py"), file, EDGES]);

    writeCatalogue(file, ROWS);
    const agree = counts(ours()) === counts(theirs());
    report("k and n in every bin", agree ? "the same" : "different", { text: "as pandas", met: agree });
    // They take turns, so that a busy spell on the machine slows both.
    const rounds = Array.from({ length: 5 }, () => [bestTime(ours, 1), bestTime(theirs, 1)]);
    const [ourTime, theirTime] = [0, 1].map((side) => Math.min(...rounds.map((round) => round[side])));
    report("binomci bin", milliseconds(ourTime));
    report("pandas (reading only the three columns) and astropy", milliseconds(theirTime));
    report("their time over ours", (theirTime / ourTime).toFixed(2), {
      text: `at least ${LEAST_RATIO}`,
      met: theirTime >= LEAST_RATIO * ourTime,
    });
    const { status, stderr, megabytes: peak } = runCommand(folder, commandArguments(file));
    if (status !== 0) throw new Error(`The command failed: ${stderr}`);
    report("our peak memory", `${peak.toFixed(0)} MB`, {
      text: `under ${MOST_MEGABYTES} MB`,
      met: peak < MOST_MEGABYTES,
    });

    writeCatalogue(file, 10 * ROWS);
    const growth = bestTime(ours, 1) / ourTime;
    report("ten million rows over one million", growth.toFixed(1), {
      text: `at most ${MOST_GROWTH}`,
      met: growth <= MOST_GROWTH,
    });
  });
}
