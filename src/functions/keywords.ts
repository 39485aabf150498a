import { grouped, readNumber } from "../data";
import { matchKeyword, type Method, METHODS, parseMethod, parsePrior, type Prior } from "../engine";
import { DIFFERENCE_METHODS, RATIO_METHODS } from "../engine/compare";
import { errorCodeOf, invalid, orThrow, passedOn } from "./fault";
import { cellsOf, gridOf, isBlankCell, numberIn, shown, single } from "./operands";

// A parameter with one of these types autocompletes from the entry of KEYWORDS that has the type's name.
export type Part = string;
export type MethodName = string;
export type LimitSide = string;
export type EstimateKind = string;
export type TextStyle = string;
export type WeightRule = string;
export type DifferenceMethod = string;
export type RatioMethod = string;
export type TestSide = string;

/** The words that an argument takes, each with its tooltip. The first is the default. */
class Keywords<Word extends string> {
  private readonly known = new Map<unknown, Word>();

  constructor(
    private readonly name: string,
    readonly tooltips: Record<Word, string>,
  ) {}

  readIfGiven(argument: unknown): Word | undefined {
    return wordIn(this.name, argument) === undefined ? undefined : this.read(argument);
  }

  read(argument: unknown): Word {
    const text = wordIn(this.name, argument);
    let word = this.known.get(text);
    if (word) return word;
    const words = Object.keys(this.tooltips) as Word[];
    if (text === undefined) word = words[0];
    else word = matchKeyword(this.name, text, Object.fromEntries(words.map((w) => [w, w])));
    this.known.set(text, word);
    return word;
  }
}

/** The text of a keyword argument; undefined if it is omitted or blank. */
function wordIn(name: string, argument: unknown): string | undefined {
  const cell = Array.isArray(argument)
    ? single({ name, cells: gridOf(name, argument), read: (only) => only })
    : argument;
  if (isBlankCell(cell)) return undefined;
  const code = errorCodeOf(cell);
  if (code) throw passedOn(name, code);
  return typeof cell === "string" ? cell : shown(cell);
}

function tooltipsOf(methods: readonly { id: string; summary: string }[]): Record<string, string> {
  return Object.fromEntries(methods.map(({ id, summary }) => [id, summary]));
}

export const KEYWORDS = {
  Part: new Keywords("part", {
    both: "Two cells: the lower and the upper bound.",
    lower: "The lower bound.",
    upper: "The upper bound.",
    minus: "The length of the downward error bar; never negative.",
    plus: "The length of the upward error bar; never negative.",
    errors: "Two cells: minus and plus, ready for a chart's error bars.",
  }),
  MethodName: new Keywords("method", tooltipsOf(METHODS)),
  LimitSide: new Keywords("side", {
    upper: "The fraction lies below this limit, as after a non-detection.",
    lower: "The fraction lies above this limit.",
  }),
  EstimateKind: new Keywords("kind", {
    mle: "k/n, the maximum-likelihood estimate.",
    median: "The median of the beta posterior.",
    mean: "The mean of the beta posterior: (k+1)/(n+2) under the uniform prior.",
  }),
  TextStyle: new Keywords("style", {
    latex: "For LaTeX's maths mode: 0.20^{+0.17}_{-0.07}.",
    "latex%": "For LaTeX's maths mode, in per cent: 20^{+17}_{-7}\\%.",
    text: "Plain text.",
    "text%": "Plain text, in per cent.",
  }),
  WeightRule: new Keywords("weighting", {
    kish: "n is Kish's effective sample size, (Σw)²/Σw². Too large where successes weigh more than failures, or less.",
    robust: "Kish's n, or a smaller one where the weights depend on the outcome, as 1/Vmax often does. Recommended.",
    count: "n is the number of objects, as in Erwin (2018).",
  }),
  DifferenceMethod: new Keywords("method", tooltipsOf(DIFFERENCE_METHODS)),
  RatioMethod: new Keywords("method", tooltipsOf(RATIO_METHODS)),
  TestSide: new Keywords("side", {
    two: "Two-sided: do the fractions differ?",
    less: "One-sided: is the first fraction the smaller?",
    greater: "One-sided: is the first fraction the larger?",
  }),
};

const knownMethods = new Map<string | undefined, Method>();

export function readMethod(argument: unknown): Method {
  const word = wordIn("method", argument);
  if (!knownMethods.has(word)) knownMethods.set(word, parseMethod(word));
  return knownMethods.get(word) as Method;
}

/** A word or two cells; undefined if it is omitted or blank. */
export function readPrior(argument: unknown): Prior | undefined {
  if (argument == null) return undefined;
  const cells = cellsOf("prior", argument);
  const cure = 'Give "uniform", "jeffreys" or two cells {a, b}, or leave it out.';
  if (cells.length > 2) throw invalid(`prior has ${grouped(cells.length)} cells. ${cure}`);
  if (cells.length === 2) return parsePrior(cells.map((cell) => orThrow(numberIn("prior", cell))));
  const word = wordIn("prior", cells[0]);
  if (readNumber(word) !== undefined) throw invalid(`prior is ${word === "0" ? "0 or blank" : word}. ${cure}`);
  return word === undefined ? undefined : parsePrior(word);
}
