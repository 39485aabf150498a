// Gives the command an input past each limit, with its heap capped, and expects one clear line.
import path from "node:path";
import { heading, inScratchFolder, report, runCommand } from "./measure";
import { COUNTS, OVERSIZED } from "./oversized";

const HEAP_MEGABYTES = 512;

export async function run(): Promise<void> {
  heading(`Time and peak memory until the command refuses, with a heap of ${HEAP_MEGABYTES} MB`);
  for (const [name, write, message, job = COUNTS] of OVERSIZED) {
    await inScratchFolder((folder) => {
      const file = path.join(folder, "input");
      write(file);
      const { status, stderr, seconds, megabytes } = runCommand(
        folder,
        [...job, file],
        [`--max-old-space-size=${HEAP_MEGABYTES}`],
      );
      const met = status === 1 && message.test(stderr) && !stderr.trim().includes("\n");
      report(name, `${seconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB`, {
        text: met ? "refused in one line" : stderr,
        met,
      });
    });
  }
}
