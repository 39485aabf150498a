import { execFileSync } from "node:child_process";
import { bestTime, heading, inScratchFolder, report, ROOT } from "./measure";

export async function run(): Promise<void> {
  heading("Building everything into an empty folder");
  const seconds = await inScratchFolder((folder) => {
    const options = { cwd: ROOT, env: { ...process.env, BINOMCI_DIST: folder } };
    return (
      bestTime(() => execFileSync(process.execPath, [require.resolve("webpack/bin/webpack.js")], options), 1) / 1000
    );
  });
  report("npm run build", `${seconds.toFixed(0)} s`, { text: "under 60 s", met: seconds < 60 });
}
