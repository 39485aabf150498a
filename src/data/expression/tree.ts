export type ArithmeticOperator = "+" | "-" | "*" | "/" | "^";
export type OrderOperator = "<" | "<=" | ">" | ">=";

/** Classes that look like a further condition, and the refusal that is due unless some row holds just that text. */
export interface Doubt {
  values: string[];
  refusal: Error;
}

/** An expression's syntax. `at` is a place in the text, for messages. */
export type Tree =
  | { type: "number"; value: number }
  /** Once bound, `name` is spelt as in the table, and a defined name carries its `definition`. */
  | { type: "name"; name: string; at?: number; definition?: Tree }
  | { type: "negate" | "not"; operand: Tree }
  | { type: "arithmetic"; operator: ArithmeticOperator; left: Tree; right: Tree }
  | { type: "and" | "or"; left: Tree; right: Tree }
  /** A chain such as a <= b < c has one operand more than it has operators. */
  | { type: "order"; operators: OrderOperator[]; operands: Tree[] }
  /** In `values`, `*` is a wildcard, `\*` a star and "" a blank. */
  | { type: "class"; operand: Tree; values: string[]; wanted: boolean; doubt?: Doubt }
  | { type: "call"; name: string; operands: Tree[] };

/** A tree whose names are known to exist, with the words that captions use for it. */
export interface Expression {
  text: string;
  tree: Tree;
}

export function childrenOf(tree: Tree): Tree[] {
  if ("operands" in tree) return tree.operands;
  if ("operand" in tree) return [tree.operand];
  return "left" in tree ? [tree.left, tree.right] : [];
}

export function mapChildren(tree: Tree, change: (child: Tree) => Tree): Tree {
  if ("operands" in tree) return { ...tree, operands: tree.operands.map(change) };
  if ("operand" in tree) return { ...tree, operand: change(tree.operand) };
  return "left" in tree ? { ...tree, left: change(tree.left), right: change(tree.right) } : tree;
}

/** Every node of the trees and of the definitions that they use, each once, and after all that it depends on. */
export function nodesOf(trees: readonly Tree[]): Tree[] {
  const entered = new Set<Tree>();
  const done = new Set<Tree>();
  // A chain of definitions can be deeper than the call stack.
  const stack = [...trees].reverse();
  for (let tree = stack.at(-1); tree; tree = stack.at(-1)) {
    if (entered.has(tree)) done.add(stack.pop() as Tree);
    else stack.push(...(tree.type === "name" && tree.definition ? [tree.definition] : [...childrenOf(tree)].reverse()));
    entered.add(tree);
  }
  return [...done];
}

/** What a defined name stands for; any other tree is itself. */
export function meaningOf(tree: Tree): Tree {
  return tree.type === "name" && tree.definition ? meaningOf(tree.definition) : tree;
}

/** The table's column that a tree is, if it is no more than that. */
export function columnNameOf(tree: Tree): string | undefined {
  const meaning = meaningOf(tree);
  return meaning.type === "name" ? meaning.name : undefined;
}

/** The table's columns that the trees read, without repeats. */
export function columnsRead(trees: readonly Tree[]): string[] {
  return [...new Set(nodesOf(trees).flatMap((node) => (node.type === "name" && !node.definition ? [node.name] : [])))];
}

/** Whether a tree's value is yes or no, rather than a number or a column's cell. */
export function isQuestion(tree: Tree): boolean {
  const meaning = meaningOf(tree);
  if (meaning.type === "call") return meaning.name === "missing";
  return ["not", "and", "or", "order", "class"].includes(meaning.type);
}
