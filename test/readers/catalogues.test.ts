import { readFileSync } from "node:fs";
import { catalogue, testWithCatalogues } from "../support/paths";
import { read } from "./reading";

// The sizes and counts are those that astropy and pandas find.
testWithCatalogues.each([
  ["openngc-galaxies.csv", "CSV with semicolons", 10_481, "Hubble", "SBc", 272, /^$/],
  ["s4gbars_table.dat", "commented-header ASCII", 1322, "bar_strength", 2, 421, /^$/],
  ["edge_leda.csv", "ECSV", 647, "ledaBar", "B", 293, /^$/],
  ["vizier-ngc1333-rebull2015.tsv", "VizieR TSV", 1949, "cl1", null, 25, /second table/],
  ["apjaa6e52t3_mrt.txt", "AAS machine-readable table", 794, "Multi-Prot?", "M", 49, /^$/],
  ["irsa-wise-cons.tbl", "IPAC table", 197, "ext_flg", 0, 18, /^$/],
  ["vizier-kang2009-ysos.vot", "VOTable", 50, "Stg", "0/I", 21, /query's limit/],
])("%s is read whole, as %s", async (name, format, rowCount, column, value, count, note) => {
  const table = await read(readFileSync(catalogue(name)));
  const at = table.names.indexOf(column);
  expect([table.format, table.rows.length]).toEqual([format, rowCount]);
  expect(table.rows.filter((row) => row[at] === value)).toHaveLength(count);
  expect(table.notes).toMatch(note);
});
