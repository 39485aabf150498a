import { readFileSync } from "node:fs";
import path from "node:path";
import Papa from "papaparse";
import { interval, parseLevel, parseMethod, parsePrior } from "../../src/engine";
import { fixture } from "../support/paths";

export function readReference(name, folder = fixture("reference")) {
  const text = readFileSync(path.join(folder, name), "utf8");
  const { data } = Papa.parse(text, { header: true, dynamicTyping: true, skipEmptyLines: true });
  if (data.length === 0) throw new Error(`${name} has no rows`);
  return data;
}

/** An exact zero must be met exactly. */
export const relativeError = (actual, expected) => (actual === expected ? 0 : Math.abs(actual / expected - 1));

export const boundsError = (actual, expected) =>
  Math.max(relativeError(actual.lower, expected.lower), relativeError(actual.upper, expected.upper));

/** The rows whose error is over the tolerance, or not a number, so that a failure prints its inputs. */
export const misses = (rows, errorOf, tolerance) =>
  rows.map((row) => ({ ...row, error: errorOf(row) })).filter(({ error }) => !(error <= tolerance));

export const intervalOf = (method, k, n, level?, prior?) =>
  interval(k, n, parseLevel(level), parseMethod(method), prior && parsePrior(prior));
