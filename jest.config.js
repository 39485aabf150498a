const swc = {
  jsc: { target: "es2022", transform: { react: { runtime: "automatic" } } },
};

/** What Observable Plot and linkedom bring in that is published as ES modules only. */
const MODULES_ONLY = [
  "@observablehq/plot|d3|d3-[^/]+|internmap|delaunator|robust-predicates|isoformat",
  "css-select|css-what|nth-check|boolbase|domutils|domhandler|domelementtype|dom-serializer|entities|cssomnom",
];

/** @type {import("jest").Config} */
module.exports = {
  roots: ["<rootDir>/test"],
  testRegex: "\\.test\\.tsx?$",
  transform: { "\\.(m?js|tsx?)$": ["@swc/jest", swc] },
  transformIgnorePatterns: [`/node_modules/(?!(${MODULES_ONLY.join("|")})/)`],
  // Otherwise each use of Math is a slow look-up through the sandbox.
  sandboxInjectedGlobals: ["Math"],
  // The browser tests mostly wait, so jest's default of leaving a core idle doubles the time on two cores.
  maxWorkers: Math.min(4, require("node:os").availableParallelism()),
  // Only a guard against hangs: speed is measured in bench/.
  testTimeout: 120_000,
};
