// Serves the browser sheet, builds again whenever a file is saved, and reloads the open pages.
// Usage: npm run dev -- [--port N]
import { mkdirSync } from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import webpack, { type Configuration } from "webpack";
import { startServer } from "../src/cli/server";
import configure from "../webpack.config.js";

/** Not the usual port, so that code under change never opens the work that you keep there. */
const PORT = "3755";
const RELOADER = path.join(__dirname, "reload-on-rebuild.ts");

function withDevelopmentAids(config: Configuration): Configuration {
  // The pages allow no eval, which rules out webpack's quickest maps. Leaving out the packages makes up for it.
  const maps = new webpack.SourceMapDevToolPlugin({ filename: "[file].map", exclude: /vendors|\.css$/ });
  const isPage = typeof config.entry === "object" && "main" in config.entry;
  const reloader = isPage && new webpack.EntryPlugin(__dirname, RELOADER, "main");
  return { ...config, plugins: [...(config.plugins ?? []), maps, reloader] };
}

async function main(): Promise<void> {
  const { values } = parseArgs({ options: { port: { type: "string", default: PORT } } });
  const parts = configure({}, { mode: "development" }).filter(({ name }) => !name?.startsWith("library"));
  const folder = parts[0].output?.path ?? "";
  mkdirSync(folder, { recursive: true });
  const { url } = await startServer(folder, Number(values.port));
  console.log("Building…");
  webpack(parts.map(withDevelopmentAids)).watch({ ignored: /node_modules/ }, (error, stats) => {
    if (error) throw error;
    if (stats?.hasErrors() || stats?.hasWarnings()) console.error(stats.toString("errors-warnings"));
    if (!stats?.hasErrors()) console.log(`${new Date().toLocaleTimeString()} Built. The sheet is at ${url}`);
  });
}

main().catch((error: NodeJS.ErrnoException) => {
  console.error(error.code === "EADDRINUSE" ? "That port is busy. Give another: npm run dev -- --port N" : error);
  process.exit(1);
});
