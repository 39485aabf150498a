import { InputError } from "../errors";
import type { Steps } from "../steps";
import { solve } from "./matrix";
import { LogisticModel, Moments } from "./model";
import { inBlocks, type Observations, pooledLogOdds } from "./observations";
import { checkCollinearity, separatedBy, unsettled } from "./obstacles";

const MAX_STEPS = 200;
/** The largest relative change in any point's log odds at which the fit has settled. Newton's method squares it. */
const SETTLED = 1e-8;
/** A step this small needs no check. */
const SAFE = 1e-4;
/** A larger step can gain overall and yet strand a small bin where it has no weight to come back with. */
const BOLDEST = 3;
/** A step that moves no point against its outcome by this share of its longest move can be repeated for ever. */
const ONE_WAY = 1e-9;

/** What a change of the coefficients does to the points' log odds, at the most. */
interface Effect {
  relative: number;
  absolute: number;
  /** Up where there is a failure, or down where there is a success. */
  adverse: number;
}

function* effectOf({ data, centres, logOdds }: LogisticModel, change: number[]): Steps<Effect> {
  const { k, n, columns } = data;
  const terms = new Moments(columns, centres);
  const typed = Float64Array.from(change);
  const effect = { relative: 0, absolute: 0, adverse: 0 };
  yield* inBlocks(k.length, columns.length, (from, to) => {
    for (let i = from; i < to; i++) {
      const shift = terms.load(i, typed);
      const size = Math.abs(shift);
      if (size > effect.absolute) effect.absolute = size;
      if (size > effect.adverse && (shift > 0 ? k[i] < n[i] : k[i] > 0)) effect.adverse = size;
      effect.relative = Math.max(effect.relative, size / (1 + Math.abs(logOdds[i])));
    }
  });
  return effect;
}

export function flatModel(data: Observations): Steps<LogisticModel> {
  const { columns } = data;
  return LogisticModel.at(
    data,
    columns.map(([first]) => first),
    [pooledLogOdds(data), ...columns.map(() => 0)],
  );
}

/** Where the outcomes are separated there is no best fit. The model then has all but the last digits of the likelihood. */
export interface Ascent {
  model: LogisticModel;
  separation?: Error;
}

/** Newton's method, with each step halved until it gains. A lone term must have passed `checkOverlap`. */
export function* ascend(flat: LogisticModel): Steps<Ascent> {
  const { names } = flat.data;
  let model = flat;
  let spreads: number[] | undefined;
  let separation: Error | undefined;
  for (let steps = 0; steps < MAX_STEPS; steps++) {
    const { gradient, information } = yield* model.move();
    if (!spreads) checkCollinearity(names, information);
    const scales = (spreads ??= information.map((row, j) => Math.sqrt(row[j] / information[0][0])));
    let change = solve(information, gradient).map((value) => -value);
    if (!change.every(Number.isFinite)) break;
    const { relative, absolute, adverse } = yield* effectOf(model, change);
    if (relative < SETTLED) return { model: yield* model.changedBy(change) };
    if (names.length > 1 && adverse <= ONE_WAY * absolute) {
      const parts = names.map((_, j) => Math.abs(change[j + 1]) * scales[j + 1]);
      separation = separatedBy(names.filter((_, j) => parts[j] > 1e-6 * Math.max(...parts)));
      // The likelihood that is left to gain falls by about e with each such step.
      const gain = -(yield* model.move(change)).loss;
      if (!(gain > 1e-9)) break;
    }
    for (let left = relative; left > BOLDEST || (left > SAFE && !((yield* model.move(change)).loss <= 0)); left /= 2) {
      change = change.map((value) => value / 2);
    }
    model = yield* model.changedBy(change);
  }
  if (separation) return { model, separation };
  throw unsettled(flat.data);
}

/** Beyond these log odds a point's rounding would show in the result. */
const MAX_LOG_ODDS = 1e9;

export function* maximise(flat: LogisticModel): Steps<LogisticModel> {
  const { model, separation } = yield* ascend(flat);
  if (separation) throw separation;
  const far = model.logOdds.findIndex((logOdds) => Math.abs(logOdds) > MAX_LOG_ODDS);
  if (far < 0) return model;
  const { names, columns } = model.data;
  throw new InputError(
    `${names[0]} is ${columns[0][far]} at one point, which lies too far from the rest. Leave it out, or fit against a logarithm.`,
  );
}
