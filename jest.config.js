const swc = {
  jsc: { target: "es2022", transform: { react: { runtime: "automatic" } } },
};

/** @type {import("jest").Config} */
module.exports = {
  roots: ["<rootDir>/test"],
  testRegex: "\\.test\\.tsx?$",
  transform: { "\\.(m?js|tsx?)$": ["@swc/jest", swc] },
  // Observable Plot and d3 are published as ES modules only.
  transformIgnorePatterns: [
    "/node_modules/(?!(@observablehq/plot|d3|d3-[^/]+|internmap|delaunator|robust-predicates|isoformat)/)",
  ],
  // Only a guard against hangs: speed is measured in bench/.
  testTimeout: 120_000,
};
