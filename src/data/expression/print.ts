import type { Expression, Tree } from "./tree";

/** From the loosest to the tightest. */
const [OR, AND, NOT, COMPARISON, SUM, PRODUCT, SIGN, POWER, ATOM] = Array(9).keys();
const RANKS = { or: OR, and: AND, not: NOT, order: COMPARISON, class: COMPARISON, negate: SIGN };
const OPERATOR_RANKS = { "+": SUM, "-": SUM, "*": PRODUCT, "/": PRODUCT, "^": POWER };

function rankOf(tree: Tree): number {
  if (tree.type === "arithmetic") return OPERATOR_RANKS[tree.operator];
  return tree.type in RANKS ? RANKS[tree.type as keyof typeof RANKS] : ATOM;
}

export function isPlainName(name: string): boolean {
  return /^[\p{L}_][\p{L}\p{N}_.]*$/u.test(name) && !/^(and|or|not)$/i.test(name);
}

/** A column's name as an expression must spell it. */
export function printName(name: string): string {
  return isPlainName(name) ? name : `\`${name.replaceAll("`", "``")}\``;
}

function printClass(value: string): string {
  if (value === "") return "(blank)";
  return /^[\p{L}\p{N}_.*+-]+$/u.test(value) ? value : `"${value.replaceAll('"', '""')}"`;
}

/** The text that parses to this tree. `amongOperands` is set where a comma would end the expression. */
export function printTree(tree: Tree, amongOperands = false): string {
  const rank = rankOf(tree);
  const part = (child: Tree, least: number): string =>
    rankOf(child) < least ? `(${printTree(child)})` : printTree(child, amongOperands);
  switch (tree.type) {
    case "number":
      return String(tree.value);
    case "name":
      return printName(tree.name);
    case "negate":
      return `-${part(tree.operand, SIGN)}`;
    case "not":
      return `not ${part(tree.operand, NOT)}`;
    case "and":
    case "or":
      return `${part(tree.left, rank)} ${tree.type} ${part(tree.right, rank + 1)}`;
    case "arithmetic":
      if (tree.operator === "^") return `${part(tree.left, ATOM)}^${part(tree.right, SIGN)}`;
      return `${part(tree.left, rank)}${tree.operator}${part(tree.right, rank + 1)}`;
    case "order":
      return tree.operands.map((operand, at) => (tree.operators[at - 1] ?? "") + part(operand, SUM)).join("");
    case "class": {
      const text = `${part(tree.operand, SUM)}${tree.wanted ? "=" : "!="}${tree.values.map(printClass).join(",")}`;
      return amongOperands && tree.values.length > 1 ? `(${text})` : text;
    }
    case "call":
      return `${tree.name}(${tree.operands.map((operand) => printTree(operand, true)).join(",")})`;
  }
}

/** Cuts as one condition, for a caption: "(a or b) and z<1". */
export function describeCuts(cuts: readonly Expression[]): string {
  return cuts.map(({ text, tree }) => (tree.type === "or" && cuts.length > 1 ? `(${text})` : text)).join(" and ");
}
