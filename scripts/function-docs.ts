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

/** An argument is described where it first appears, and later functions point there. `homes` holds those places. */
function argumentLines({ id, parameters }: IFunction, homes: Map<string, string>): string[] {
  const lines: string[] = [];
  const namesByHome = new Map<string, string[]>();
  for (const { name, description } of parameters) {
    const line = `- \`${name}\`: ${prose(description)}`;
    const home = homes.get(line);
    if (home) namesByHome.set(home, [...(namesByHome.get(home) ?? []), `\`${name}\``]);
    else lines.push(line);
    homes.set(line, home ?? id);
  }
  const pointers = [...namesByHome].map(
    ([home, names]) => `${names.join(", ")} as in [${home}](#${home.toLowerCase()})`,
  );
  return pointers.length > 0 ? [...lines, `- ${pointers.join("; ")}.`] : lines;
}

function entry(described: IFunction, examples: Record<string, Result>, homes: Map<string, string>): string {
  const { id, description, parameters } = described;
  const own = Object.entries(examples).filter(([formula]) => formula.startsWith(`${id}(`));
  if (own.length === 0) throw new Error(`${id} has no example. Add one to test/fixtures/function-examples.`);
  const names = parameters.map(({ name, optional }) => (optional ? `[${name}]` : name));
  return [
    `### ${id}`,
    `\`BINOMCI.${id}(${names.join(", ")})\``,
    prose(description),
    argumentLines(described, homes).join("\n"),
    ["```text", ...own.flatMap(([formula, result]) => exampleLines(formula, result)), "```"].join("\n"),
  ].join("\n\n");
}

export function functionDocs(): string {
  const examples = readExamples();
  const functions = new Map(buildMetadata("").functions.map((described) => [described.id, described]));
  const homes = new Map<string, string>();
  const template = readFileSync(path.join(__dirname, "function-docs.md"), "utf8");
  const absent = [...functions.keys()].find((id) => !template.includes(`{{${id}}}`));
  if (absent) throw new Error(`scripts/function-docs.md has no {{${absent}}}.`);
  const page = template.replace(/\{\{(\w+)\}\}/g, (_, id: string) => entry(functions.get(id)!, examples, homes));
  return `${page}\n<!-- Written by "npx tsx scripts/function-docs.ts". Edit scripts/function-docs.md or the JSDoc. -->\n`;
}

if (require.main === module) writeFileSync(FUNCTION_DOCS, functionDocs());
