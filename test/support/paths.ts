import { existsSync } from "node:fs";
import path from "node:path";

export const ROOT = path.resolve(__dirname, "../..");
export const DIST = process.env.BINOMCI_DIST ?? path.join(ROOT, "dist");
export const fixture = (...parts) => path.join(ROOT, "test/fixtures", ...parts);

/** Published catalogues that may not be redistributed. Tests that read them are skipped where they are absent. */
const CATALOGUES = process.env.BINOMCI_CATALOGUES ?? path.join(ROOT, "../shared/data");
export const catalogue = (name) => path.join(CATALOGUES, name);
export const testWithCatalogues = Object.assign((...args) => runner()(...args), {
  each: (cases) => runner().each(cases),
});
const runner = () => (existsSync(CATALOGUES) ? test : test.skip);
