import * as engine from "../engine";
import { type Interval, parseLevel, parseMethod, parseOneSidedLevel, parsePrior } from "../engine";
import { formatInterval } from "../writers/text/interval-text";
import { checkNumbers, checkOptions, keyword } from "./arguments";
import type { LevelOptions, MethodOptions, PriorOptions } from "./options";

/** The interval on the fraction k/n by any method, with its error bars. */
export function interval(k: number, n: number, options?: MethodOptions & PriorOptions): Interval {
  const { level, method, prior } = checkOptions(options, ["level", "method", "prior"]);
  checkNumbers({ k, n });
  return engine.interval(k, n, parseLevel(level), parseMethod(method), prior ? parsePrior(prior) : undefined);
}

/** Quantiles of the beta posterior: Cameron (2011). */
export function bayes(k: number, n: number, options?: LevelOptions & PriorOptions): Interval {
  return interval(k, n, { ...checkOptions(options, ["level", "prior"]), method: "bayes" });
}

function intervalBy(method: string, k: number, n: number, options?: LevelOptions): Interval {
  return interval(k, n, { ...checkOptions(options, ["level"]), method });
}

/** The Jeffreys interval, which reaches 0 at k = 0 and 1 at k = n. */
export function jeffreys(k: number, n: number, options?: LevelOptions): Interval {
  return intervalBy("jeffreys", k, n, options);
}

/** Wilson's score interval. */
export function wilson(k: number, n: number, options?: LevelOptions): Interval {
  return intervalBy("wilson", k, n, options);
}

/** The normal approximation, not clipped to [0, 1]. */
export function wald(k: number, n: number, options?: LevelOptions): Interval {
  return intervalBy("wald", k, n, options);
}

/** The "exact" interval, which never covers less than its level. */
export function clopperPearson(k: number, n: number, options?: LevelOptions): Interval {
  return intervalBy("clopper-pearson", k, n, options);
}

/** A one-sided limit, by default the upper. The level is one-sided too: 1σ is 0.8413, as in Gehrels (1986). */
export function limit(k: number, n: number, options?: MethodOptions & { side?: "upper" | "lower" }): number {
  const { level, side, method } = checkOptions(options, ["level", "side", "method"]);
  checkNumbers({ k, n });
  return engine.limit(k, n, parseOneSidedLevel(level), keyword("side", side, ["upper", "lower"]), parseMethod(method));
}

/** k/n (default), or the median or mean of the posterior. */
export function estimate(k: number, n: number, options?: PriorOptions & { kind?: "mle" | "median" | "mean" }): number {
  const { kind, prior } = checkOptions(options, ["kind", "prior"]);
  checkNumbers({ k, n });
  return engine.estimate(k, n, keyword("kind", kind, ["mle", "median", "mean"]), parsePrior(prior));
}

export interface FormatOptions extends MethodOptions {
  /** The default is "latex". */
  style?: "latex" | "latex%" | "text" | "text%";
  /** Decimal places. By default, enough for two significant figures of the smaller error bar. */
  digits?: number;
}

/** The fraction and its error bars as text for a paper. */
export function format(k: number, n: number, options?: FormatOptions): string {
  const { style, digits, ...settings } = checkOptions(options, ["level", "style", "digits", "method"]);
  return formatInterval(
    interval(k, n, settings),
    keyword("style", style, ["latex", "latex%", "text", "text%"]),
    digits,
  );
}
