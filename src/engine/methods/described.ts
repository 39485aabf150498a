// The methods with their words for menus and captions. These are kept apart so that Excel's formulas need not load them.
import {
  AGRESTI_1998,
  BLAKER_2000,
  BROWN_2001,
  CAMERON_2011,
  CLOPPER_1934,
  FELDMAN_1998,
  NELDER_1972,
  NEWCOMBE_1998,
  WILSON_1927,
} from "../citations";
import type { Citation } from "../types";
import { parseRule, RULES } from "./index";
import type { IntervalRule } from "./method";

interface Words {
  /** "Beta quantiles (Cameron 2011)". */
  readonly label: string;
  /** One line for a menu. */
  readonly summary: string;
  readonly everyday: boolean;
  /** A noun phrase for a caption. */
  readonly description: string;
  /** A sentence for a caption. */
  readonly edgeRule: string;
  readonly citation: Citation;
}

export interface Method extends IntervalRule, Words {}

const USUAL = { everyday: false, edgeRule: "The lower bound is 0 where k = 0 and the upper bound is 1 where k = n." };
const CLIPPED = "Bounds are clipped to [0, 1].";
const EXACT_AT_EDGES = "Clopper-Pearson bounds are used where k = 0 or k = n.";
const POSTERIOR_QUANTILES = "equal-tailed quantiles of the beta posterior";

const WORDS: Record<string, Omit<Words, keyof typeof USUAL> & Partial<Words>> = {
  bayes: {
    label: "Beta quantiles (Cameron 2011)",
    summary: "The paper's choice: right on average at every n, however small.",
    everyday: true,
    description: POSTERIOR_QUANTILES,
    edgeRule: "The same quantiles are used where k = 0 or k = n, so there the interval excludes k/n.",
    citation: CAMERON_2011,
  },
  flat: {
    label: "Flat prior (as astropy)",
    summary: "The paper's interval, but reaching 0 at k = 0 and 1 at k = n.",
    everyday: true,
    description: POSTERIOR_QUANTILES,
    citation: CAMERON_2011,
  },
  jeffreys: {
    label: "Jeffreys",
    summary: "Beta quantiles with the Jeffreys prior: good for fractions near 0 or 1.",
    everyday: true,
    description: POSTERIOR_QUANTILES,
    citation: BROWN_2001,
  },
  wilson: {
    label: "Wilson score",
    summary: "A closed formula that behaves well at small n; astropy's default.",
    everyday: true,
    description: "Wilson score intervals",
    citation: WILSON_1927,
  },
  wald: {
    label: "Wald (normal approximation)",
    summary: "The textbook √(p(1−p)/n): too narrow at small n, and zero at k = 0.",
    everyday: true,
    description: "normal-approximation (Wald) intervals",
    edgeRule: "Bounds are not clipped to [0, 1], and the interval has zero width where k = 0 or k = n.",
    citation: BROWN_2001,
  },
  "clopper-pearson": {
    label: "Clopper-Pearson (exact)",
    summary: "Never covers less than the level, at the price of wide intervals; as Gehrels (1986).",
    everyday: true,
    description: "Clopper-Pearson exact intervals",
    citation: CLOPPER_1934,
  },
  hpd: {
    label: "Shortest (highest posterior density)",
    summary: "The shortest interval that holds the level; with the uniform prior it always contains k/n.",
    description: "highest-density intervals of the beta posterior",
    edgeRule:
      "Where the posterior peaks at 0 or 1, the interval starts there and the other tail takes all the remainder.",
    citation: BROWN_2001,
  },
  "wilson-cc": {
    label: "Wilson with continuity correction",
    summary: "Wilson's interval widened by half a count; close to Clopper-Pearson.",
    description: "Wilson score intervals with continuity correction",
    citation: NEWCOMBE_1998,
  },
  "agresti-coull": {
    label: "Agresti-Coull",
    summary: "Wald's formula after adding z²/2 successes and as many failures.",
    description: "Agresti-Coull intervals",
    edgeRule: CLIPPED,
    citation: AGRESTI_1998,
  },
  "wald-cc": {
    label: "Wald with continuity correction",
    summary: "Wald's interval widened by half a count; still poor near 0 and 1.",
    description: "normal-approximation (Wald) intervals with continuity correction",
    edgeRule: CLIPPED,
    citation: NEWCOMBE_1998,
  },
  "jeffreys-modified": {
    label: "Jeffreys, modified at the ends",
    summary: "Jeffreys without its dips in coverage next to 0 and 1.",
    description: "modified equal-tailed quantiles of the beta posterior",
    edgeRule:
      "Clopper-Pearson bounds are used where k = 0 or k = n; the lower bound is 0 where k = 1 and the upper bound is 1 where k = n - 1.",
    citation: BROWN_2001,
  },
  "mid-p": {
    label: "Mid-P",
    summary: "Clopper-Pearson counting half of the observed outcome: right on average.",
    description: "mid-P intervals",
    citation: NEWCOMBE_1998,
  },
  likelihood: {
    label: "Likelihood ratio",
    summary: "Where the log likelihood has fallen by z²/2, as in a Δχ² error.",
    description: "likelihood-ratio intervals",
    citation: NEWCOMBE_1998,
  },
  blaker: {
    label: "Blaker (exact)",
    summary: "Never covers less than the level, and lies inside Clopper-Pearson.",
    description: "Blaker exact intervals",
    citation: BLAKER_2000,
  },
  "feldman-cousins": {
    label: "Feldman-Cousins",
    summary: "Particle physics' unified interval: exact, ordered by likelihood ratio.",
    description: "Feldman-Cousins unified intervals",
    citation: FELDMAN_1998,
  },
  arcsine: {
    label: "Arcsine",
    summary: "A normal interval on the scale that steadies the variance, with Anscombe's 3/8.",
    description: "arcsine-transformed intervals",
    citation: BROWN_2001,
  },
  logit: {
    label: "Logit",
    summary: "A normal interval on the log odds, as from a logistic regression.",
    description: "normal intervals on the logit scale",
    edgeRule: EXACT_AT_EDGES,
    citation: BROWN_2001,
  },
  probit: {
    label: "Probit",
    summary: "A normal interval on the scale of normal deviates, as from a probit regression.",
    description: "normal intervals on the probit scale",
    edgeRule: EXACT_AT_EDGES,
    citation: NELDER_1972,
  },
  cloglog: {
    label: "Complementary log-log",
    summary: "A normal interval on log(−log p), as for survival curves; not symmetric in k and n − k.",
    description: "normal intervals on the complementary log-log scale",
    edgeRule: EXACT_AT_EDGES,
    citation: NELDER_1972,
  },
};

/** Every method, in the order of menus: the everyday ones first. */
export const METHODS: readonly Method[] = RULES.map((rule) => ({ ...rule, ...USUAL, ...WORDS[rule.id] }));

/** The method with this name or alias. The default is the paper's. */
export function parseMethod(word?: string | null): Method {
  return METHODS[RULES.indexOf(parseRule(word))];
}
