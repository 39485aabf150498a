// Readies a fresh clone: installs the packages and, with --browser, a browser for the tests. It uses nothing but Node
// until the packages are there.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("..", import.meta.url));

/**
 * @param {string} command
 * @returns {boolean} whether it succeeded
 */
function run(command) {
  console.log(`> ${command}`);
  return spawnSync(command, { cwd: ROOT, shell: true, stdio: "inherit" }).status === 0;
}

/**
 * @param {string} message
 * @returns {never}
 */
function fail(message) {
  console.error(message);
  process.exit(1);
}

/** @param {...string} parts */
function readJson(...parts) {
  const file = path.join(ROOT, ...parts);
  return existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : undefined;
}

function checkNode() {
  const needed = readJson("package.json").engines.node.replace(">=", "");
  if (process.versions.node.localeCompare(needed, "en", { numeric: true }) < 0) {
    fail(`BinomCI needs Node.js ${needed} or later, and this is ${process.versions.node}. Install a newer one.`);
  }
}

function installPackages() {
  /** @type {[string, { version: string, optional?: boolean }][]} */
  const locked = Object.entries(readJson("package-lock.json").packages);
  const current = locked.every(
    ([folder, { version, optional }]) => !folder || optional || readJson(folder, "package.json")?.version === version,
  );
  // No package needs its install script, and our own would build everything twice.
  // During `npm install --global` from git, npm passes its own location on to this script.
  if (!current && !run("npm ci --include=dev --ignore-scripts --global=false --location=project --prefix .")) {
    fail("The packages could not be installed. Check the network and npm's message above, then try again.");
  }
}

async function installBrowser() {
  const { findBrowser } = await import("./find-browser.mjs");
  if (findBrowser()) return;
  console.log("The tests need Chrome, Chromium or Edge, and none was found. Installing Chromium.");
  // Ubuntu's package is only a pointer to a snap, which cannot run in a container.
  const debian = existsSync("/etc/os-release") && /^ID=debian$/m.test(readFileSync("/etc/os-release", "utf8"));
  const sudo = process.getuid?.() === 0 ? "" : "sudo ";
  if (debian) run(`${sudo}apt-get update && ${sudo}apt-get install --yes chromium-headless-shell`);
  if (debian && !findBrowser()) run(`${sudo}apt-get install --yes chromium`);
  if (!findBrowser()) run("npx playwright-core install --with-deps --no-shell chromium");
  if (!findBrowser()) run("npx playwright-core install --no-shell chromium");
  if (!findBrowser()) fail("No browser could be installed. Install Chrome, or set BINOMCI_BROWSER to the path of one.");
}

checkNode();
installPackages();
if (process.argv.includes("--browser")) await installBrowser();
