const { existsSync } = require("node:fs");
const path = require("node:path");

const swc = {
  jsc: { target: "es2022", transform: { react: { runtime: "automatic" } } },
};

/** Jest cannot load ES modules, so the packages that are published as such are translated like our own code. */
const MODULE_PACKAGES = Object.keys(require("./package-lock.json").packages).filter((folder) => {
  const file = path.join(__dirname, folder, "package.json");
  return folder && existsSync(file) && require(file).type === "module";
});
const MODULE_NAMES = MODULE_PACKAGES.map((folder) => folder.split("node_modules/").at(-1));

/** @type {import("jest").Config} */
module.exports = {
  roots: ["<rootDir>/test"],
  testRegex: "\\.test\\.tsx?$",
  transform: { "\\.(m?js|tsx?)$": ["@swc/jest", swc] },
  transformIgnorePatterns: [`/node_modules/(?!.*(/node_modules/|\\.mjs$))(?!(${MODULE_NAMES.join("|")})/)`],
  // Otherwise each use of Math is a slow look-up through the sandbox.
  sandboxInjectedGlobals: ["Math"],
  // The browser tests mostly wait, so jest's default of leaving a core idle doubles the time on two cores.
  maxWorkers: Math.min(4, require("node:os").availableParallelism()),
  // A worker ends with a gigabyte of heap, and freeing that can take longer than the default half second.
  workerGracefulExitTimeout: 5000,
  // Only a guard against hangs: speed is measured in bench/.
  testTimeout: 120_000,
};
