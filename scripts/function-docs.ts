// Writes docs/functions.md: function-docs.md with each {{FUNCTION}} filled in from the metadata and the examples.
import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import type { IFunction } from "custom-functions-metadata";
import { buildMetadata } from "./metadata";

type Result = (string | number)[][];

const ROOT = path.join(__dirname, "..");
export const FUNCTION_DOCS = path.join(ROOT, "docs/functions.md");

/** Results by formula, without the namespace. A last row of "…" stands for further rows. */
export function readExamples(): Record<string, Result> {
  return JSON.parse(readFileSync(path.join(ROOT, "test/fixtures/function-examples/examples.json"), "utf8"));
}

/** Tooltips are plain text, so formulas in them are set as code and the rest is escaped. */
function prose(tooltip = ""): string {
  return tooltip
    .split(/(IF\(.*\)|\S+\^\{\S+%)/)
    .map((piece, index) => (index % 2 === 1 ? `\`${piece}\`` : piece.replace(/[\\*_<]/g, "\\$&")))
    .join("");
}

function exampleLines(formula: string, result: Result): string[] {
  const rows = result.map((row) => row.map((cell) => String(typeof cell === "number" ? +cell.toPrecision(4) : cell)));
  // The last cell of a row, which may be a whole sentence, runs on.
  const widths = rows[0].map((_, column) =>
    Math.max(0, ...rows.filter((row) => row[column + 1]).map((row) => row[column].length)),
  );
  const lines = rows.map((row) => row.map((cell, column) => cell.padEnd(widths[column])).join("  "));
  return [`=BINOMCI.${formula}`, ...lines.map((line) => `    ${line}`.trimEnd())];
}

function entry({ id, description, parameters }: IFunction, examples: Record<string, Result>): string {
  const own = Object.entries(examples).filter(([formula]) => formula.startsWith(`${id}(`));
  if (own.length === 0) throw new Error(`${id} has no example. Add one to test/fixtures/function-examples.`);
  const names = parameters.map(({ name, optional }) => (optional ? `[${name}]` : name));
  return [
    `### ${id}`,
    `\`BINOMCI.${id}(${names.join(", ")})\``,
    prose(description),
    parameters.map(({ name, description }) => `- \`${name}\`: ${prose(description)}`).join("\n"),
    ["```text", ...own.flatMap(([formula, result]) => exampleLines(formula, result)), "```"].join("\n"),
  ].join("\n\n");
}

export function functionDocs(): string {
  const examples = readExamples();
  let page = readFileSync(path.join(__dirname, "function-docs.md"), "utf8");
  for (const described of buildMetadata("").functions) {
    const place = `{{${described.id}}}`;
    if (!page.includes(place)) throw new Error(`scripts/function-docs.md has no ${place}.`);
    page = page.replace(place, () => entry(described, examples));
  }
  return `${page}\n<!-- Written by "npx tsx scripts/function-docs.ts". Edit scripts/function-docs.md or the JSDoc. -->\n`;
}

if (require.main === module) writeFileSync(FUNCTION_DOCS, functionDocs());
