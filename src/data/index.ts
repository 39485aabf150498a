export * from "./cells";
export { countValues, readYesNo, type ValueCount } from "./classes";
export { Column } from "./column";
export { type Condition, describeCondition, literalPattern, parseCondition } from "./condition-text";
export { Dataset, findColumn } from "./dataset";
export { isMissingText, MissingValues } from "./missing";
export { nextTurn, runToEnd, type Steps } from "./steps";
export { counted, grouped, listed, quoted } from "./wording";
