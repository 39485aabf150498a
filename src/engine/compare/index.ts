export { difference, DIFFERENCE_METHODS, differenceCost } from "./difference";
export { fisherCost, fisherExact, type TestSide } from "./fisher";
export { greaterCost, probabilityGreater } from "./greater";
export { type Homogeneity, homogeneity, homogeneityInSteps } from "./homogeneity";
export { compareMethods, type MethodComparison } from "./methods";
export { ratio, RATIO_METHODS, ratioCost } from "./ratio";
export { referenceTable, referenceTableInSteps } from "./reference-table";
export type { ComparisonMethod, Sample } from "./samples";
