import fc from "fast-check";

const node = (type, fields) => fc.record({ type: fc.constant(type), ...fields }, { noNullPrototype: true });
const call = (names, ...operands) => node("call", { name: fc.constantFrom(...names), operands: fc.tuple(...operands) });
const name = (...names) => node("name", { name: fc.constantFrom(...names) });
const ONE_OPERAND = ["log10", "ln", "exp", "sqrt", "abs", "floor", "sin", "cos", "tan"];

/** Trees of numbers and of questions over the columns z and g-r (numbers), t (classes) and ok (yes or no). */
export function treesWith(classes, oddNames = []) {
  return fc.letrec((tie) => {
    const [number, question] = [tie("number"), tie("question")];
    const depth = { maxDepth: 4, depthIdentifier: "tree" };
    const order = fc.constantFrom("<", "<=", ">", ">=");
    return {
      number: fc.oneof(
        depth,
        name("z", "g-r", ...oddNames),
        node("number", { value: fc.constantFrom(0, 1, 2, 0.5, 1e21, 1e-7) }),
        node("negate", { operand: number }),
        node("arithmetic", { operator: fc.constantFrom(..."+-*/^"), left: number, right: number }),
        node("arithmetic", {
          operator: fc.constantFrom(..."+*"),
          left: node("not", { operand: question }),
          right: number,
        }),
        call(ONE_OPERAND, number),
        call(["min", "max"], number, number, number),
        call(["if"], question, number, number),
      ),
      question: fc.oneof(
        depth,
        name("ok"),
        node("class", {
          operand: name("t"),
          values: fc.array(classes, { minLength: 1, maxLength: 3 }),
          wanted: fc.boolean(),
        }),
        node("not", { operand: question }),
        node("and", { left: question, right: question }),
        node("or", { left: question, right: question }),
        node("order", { operators: fc.tuple(order), operands: fc.tuple(number, number) }),
        node("order", { operators: fc.tuple(order, order), operands: fc.tuple(number, number, number) }),
        call(["missing"], fc.oneof(number, name("t"))),
      ),
    };
  });
}

const awkward = fc.oneof(
  fc.constantFrom("E", "SB*", "and", "(blank)", "a\\*", "x or y", "1,2"),
  fc.string({ maxLength: 4 }),
);
const { number, question } = treesWith(awkward, ["or", "a`b", "3.6", "µ"]);
export const anyTree = fc.oneof(number, question);
