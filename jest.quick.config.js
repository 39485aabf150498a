// The tests that need no build, browser or other program. A new test is among them unless it shows otherwise.
const { existsSync, readdirSync, readFileSync } = require("node:fs");
const path = require("node:path");
const everything = require("./jest.config");

const TESTS = path.join(__dirname, "test");
/** Random inputs by the thousand, and inputs as large as is allowed. */
const SLOW_FILE = /(properties|limits)\.test/;
const NEEDS_MORE = /import [^;]*(\bDIST\b|"(node:child_process|playwright-core|webpack|esbuild)")/;

/**
 * Whether a file, or a helper that it imports from test/, uses the build or another program.
 * @param {string} file
 * @returns {boolean}
 */
function needsMore(file, seen = new Set()) {
  if (seen.has(file) || !file.startsWith(TESTS) || !existsSync(file)) return false;
  seen.add(file);
  const text = readFileSync(file, "utf8");
  const imports = [...text.matchAll(/from "(\.[^"]*)"/g)].map(([, name]) => path.join(path.dirname(file), name));
  return NEEDS_MORE.test(text) || imports.some((name) => needsMore(`${name}.ts`, seen));
}

const quick = readdirSync(TESTS, { recursive: true, encoding: "utf8" })
  .filter((name) => /\.test\.tsx?$/.test(name) && !SLOW_FILE.test(name) && !needsMore(path.join(TESTS, name)))
  .map((name) => `**/test/${name.replaceAll(path.sep, "/")}`);

/** @type {import("jest").Config} */
module.exports = { ...everything, testRegex: undefined, testMatch: quick, testNamePattern: "^(?![^]*\\[slow\\])" };
