import { parseBlock, writeSheetName } from "./address";
import { ExcelError, invalidArgument } from "./errors";

const LONGEST_FORMULA = 8192;
const CELL = String.raw`\$?[A-Z]{1,3}\$?\d+`;
const AREA = String.raw`${CELL}(?::${CELL})?(?![\w.(])`;
const TOKEN = new RegExp(
  [
    String.raw`"(?<text>(?:[^"]|"")*)"`,
    String.raw`(?:'(?<quotedSheet>(?:[^']|'')+)'!|(?<sheet>[A-Za-z_][\w.]*)!)?(?<area>${AREA})`,
    String.raw`(?:'(?:[^']|'')+'!|[A-Za-z_][\w.]*!)?(?<error>#N/A|#DIV/0!|#[A-Z]+[!?])(?:${AREA})?`,
    String.raw`\[@\[(?<tableColumn>(?:[^'#[\]]|'.)+)\]\]`,
    String.raw`(?<number>(?:\d+\.?\d*|\.\d+)(?:[Ee][+-]?\d+)?)`,
    String.raw`(?<call>[A-Za-z][\w.]*)\(`,
    String.raw`(?<name>[A-Za-z][\w.]*)`,
    String.raw`(?<symbol><>|<=|>=|[-+*/^&=<>(){},;@])`,
    String.raw`(?<space>\s+)`,
  ].join("|"),
  "gy",
);
/** From the loosest to the tightest. A sign binds tighter still: -2^2 is 4. */
const OPERATORS = [["=", "<>", "<", ">", "<=", ">="], ["&"], ["+", "-"], ["*", "/"], ["^"]];

function tokenise(formula) {
  const tokens = [...formula.matchAll(TOKEN)].map(({ 0: source, groups }) => ({
    ...groups,
    source,
    sheet: groups.quotedSheet?.replaceAll("''", "'") ?? groups.sheet,
  }));
  if (tokens.map(({ source }) => source).join("") !== formula) throw invalidArgument(formula);
  return tokens;
}

/** Rewrites the sheet names of a formula as Excel spells them. `rename` gives null for a sheet that is gone. */
export function mapSheetNames(formula, rename) {
  const rewrite = ({ source, sheet, area }) => {
    if (sheet === undefined) return source;
    const name = rename(sheet);
    return `${name === null ? "#REF" : writeSheetName(name)}!${area}`;
  };
  return formula.includes("!") ? tokenise(formula).map(rewrite).join("") : formula;
}

/** Rewrites the cells that a formula names. `move(sheetName, area)` gives the new area. */
export function mapReferences(formula, move) {
  const rewrite = ({ source, sheet, area }) => (area ? source.slice(0, -area.length) + move(sheet, area) : source);
  return tokenise(formula).map(rewrite).join("");
}

/** `blockOfColumn(heading)` is the formula's own row of a column of its Table. A tree of `{ value }`, `{ sheet, block }`, `{ call, operands }`, `{ operator, operands }` and `{ omitted }`. */
export function parseFormula(formula, blockOfColumn) {
  if (formula.length > LONGEST_FORMULA) throw new ExcelError("FormulaLengthExceedsLimit");
  const tokens = tokenise(formula).filter(({ space }) => !space);
  let position = 1;
  const next = () => tokens[position]?.symbol;
  const take = (symbol) => next() === symbol && ++position;
  const fail = () => {
    throw invalidArgument(formula);
  };

  function list(parseItem, separator) {
    const items = [parseItem()];
    while (take(separator)) items.push(parseItem());
    return items;
  }

  function closedBy(symbol, node) {
    return take(symbol) ? node : fail();
  }

  function constant() {
    const sign = take("-") ? -1 : undefined;
    const { value = fail() } = operand();
    return sign ? sign * value : value;
  }

  function operand() {
    if (take("+")) return operand();
    if (take("-")) return { operator: "-", operands: [{ value: 0 }, operand()] };
    if (take("@")) return { ...operand(), intersects: true };
    if (take("(")) return closedBy(")", expression());
    if (take("{")) return closedBy("}", { value: list(() => list(constant, ","), ";") });
    const { text, number, error, area, sheet, call, name, tableColumn } = tokens[position++] ?? fail();
    if (text !== undefined) return text.length > 255 ? fail() : { value: text.replaceAll('""', '"') };
    if (number) return { value: Number(number) };
    if (error) return { value: { error } };
    if (area) return { sheet, block: parseBlock(area) };
    if (tableColumn) return { block: blockOfColumn(tableColumn.replace(/'(.)/g, "$1")) ?? fail() };
    if (name) return { value: { TRUE: true, FALSE: false }[name.toUpperCase()] ?? { error: "#NAME?" } };
    if (!call) fail();
    const argument = () => (next() === "," || next() === ")" ? { omitted: true } : expression());
    return closedBy(")", { call: call.toUpperCase(), operands: next() === ")" ? [] : list(argument, ",") });
  }

  function expression(level = 0) {
    if (level === OPERATORS.length) return operand();
    let node = expression(level + 1);
    while (OPERATORS[level].includes(next())) {
      node = { operator: tokens[position++].symbol, operands: [node, expression(level + 1)] };
    }
    return node;
  }

  const tree = expression();
  return position === tokens.length ? tree : fail();
}
