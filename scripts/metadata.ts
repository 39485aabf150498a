import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { type ICustomFunctionsMetadata, parseTree } from "custom-functions-metadata";
import { TOOLTIPS } from "../src/functions/tooltips";

export interface Metadata extends ICustomFunctionsMetadata {
  allowErrorForDataTypeAny: true;
}

/** The files of src/functions/worksheet, in the order of the function reference. */
export const FUNCTION_GROUPS = ["intervals", "tables", "diagnostics", "comparisons", "fits"] as const;

const LOCAL_URL = "https://localhost:3757/";

/** The generator reads one file at a time and follows no imports, so each gets the types that it uses written out. */
function enumDeclarations(): string {
  const identifier = (word: string): string =>
    word.replace("%", "Percent").replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
  return Object.entries(TOOLTIPS)
    .map(([name, tooltips]) => {
      const members = Object.entries(tooltips).map(([word, tip]) => `/** ${tip} */\n${identifier(word)} = "${word}",`);
      return `/** @customenum {string} */\nenum ${name} {\n${members.join("\n")}\n}\n`;
    })
    .join("");
}

export function parseGroup(group: string): ICustomFunctionsMetadata {
  const file = path.join(__dirname, "../src/functions/worksheet", `${group}.ts`);
  const source = readFileSync(file, "utf8").replaceAll("): Calculation {", "): unknown[][] {");
  const { functions, enums, extras } = parseTree(`${source}\n${enumDeclarations()}`, file);
  const errors = extras.flatMap((extra) => extra.errors);
  if (errors.length > 0) throw new Error(`${file}: ${errors.join("; ")}`);
  return { functions, enums };
}

/** The contents of functions.json. `baseUrl` ends in a slash. */
export function buildMetadata(baseUrl: string): Metadata {
  const groups = FUNCTION_GROUPS.map(parseGroup);
  return {
    // Error cells then reach our code, and spoil one cell of a spill rather than all of it.
    allowErrorForDataTypeAny: true,
    functions: groups
      .flatMap(({ functions }) => functions)
      .map((entry) => ({
        ...entry,
        options: { cancelable: true },
        helpUrl: `${baseUrl}help/functions.html#${entry.id.toLowerCase()}`,
      })),
    enums: groups[0].enums,
  };
}

if (require.main === module) {
  const [outFile, baseUrl = LOCAL_URL] = process.argv.slice(2);
  if (!outFile) throw new Error("Usage: tsx scripts/metadata.ts OUTFILE [BASE_URL]");
  writeFileSync(outFile, `${JSON.stringify(buildMetadata(baseUrl), null, 2)}\n`);
}
