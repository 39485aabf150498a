// Rewrites galaxies.csv: npx tsx examples/generate.ts
import { writeFileSync } from "node:fs";
import path from "node:path";
import { exampleCatalogue } from "../src/workbook/example-catalogue";

const lines = exampleCatalogue().map((row) => `${row.join(",")}\n`);
writeFileSync(path.join(__dirname, "galaxies.csv"), lines.join(""));
