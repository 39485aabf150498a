// Runs webpack, unless dist/ is still what the last build made of these very sources.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const DIST = path.resolve(process.env.BINOMCI_DIST ?? path.join(ROOT, "dist"));
const RECORD = path.join(ROOT, ".cache/last-build");
const SOURCES = [
  ...["assets", "docs", "scripts", "src"],
  ...["manifest.xml", "package.json", "package-lock.json", "tsconfig.json", "webpack.config.js"],
];

/**
 * @param {string} place a file or a folder
 * @returns {string[]}
 */
function filesIn(place) {
  if (!existsSync(place)) return [];
  if (!statSync(place).isDirectory()) return [place];
  return readdirSync(place)
    .sort()
    .flatMap((name) => filesIn(path.join(place, name)));
}

/** @param {string[]} places */
function checksum(places) {
  const hash = createHash("sha256");
  for (const file of places.flatMap(filesIn)) hash.update(`\0${file}\0`).update(readFileSync(file));
  return hash.digest("hex");
}

// Taken first, so that a file saved during the build is built next time.
const sources = checksum(SOURCES.map((name) => path.join(ROOT, name)));
const options = process.argv.slice(2);
const record = () => [sources, checksum([DIST]), ...options].join(" ");

if (existsSync(RECORD) && readFileSync(RECORD, "utf8") === record()) {
  console.log("Nothing has changed since the last build.");
} else {
  console.log("Building BinomCI, which takes about a minute.");
  const webpack = path.join(ROOT, "node_modules/webpack/bin/webpack.js");
  const { status } = spawnSync(process.execPath, [webpack, ...options], { cwd: ROOT, stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
  mkdirSync(path.dirname(RECORD), { recursive: true });
  writeFileSync(RECORD, record());
}
