import { writeFileSync } from "node:fs";
import path from "node:path";
import { inScratchFolder, PYTHON, runPeer } from "./measure";

export interface PeerAnswer<T> {
  version: string;
  result: T;
}

/** Hands rows of numbers to a task of peers.py or peers.R. Each times its own work, without start-up or reading. */
export function askPeer<T>(language: "python" | "r", task: string, rows: number[][]): Promise<PeerAnswer<T>> {
  const [command, script] = language === "python" ? [PYTHON, "peers.py"] : ["Rscript", "peers.R"];
  return inScratchFolder((folder) => {
    const file = path.join(folder, "rows.csv");
    writeFileSync(file, `${rows.join("\n")}\n`);
    return JSON.parse(runPeer(command, [path.join(__dirname, script), task, file])) as PeerAnswer<T>;
  });
}
