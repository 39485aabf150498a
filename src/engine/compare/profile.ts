// Profile-likelihood bounds for a logistic line, as in Venzon & Moolgavkar (1988).
import { type LogisticLine, type Move, unsettled } from "./logistic";

/** In standard errors. The Newton step that follows squares what is left. */
const TOLERANCE = 1e-7;
const MAX_STEPS = 300;

/** The root of a rising function, by Newton's method. Steps at most double until it is bracketed, and then bisect. */
function newtonRoot(rising: (x: number) => { value: number; slope: number }, start: number, low = -Infinity): number {
  let high = Infinity;
  let x = start;
  for (let steps = 0, lastStep = Infinity; steps < MAX_STEPS; steps++) {
    const { value, slope } = rising(x);
    const step = -value / slope;
    if (Math.abs(value) < TOLERANCE) return Math.abs(step) < 1 ? x + step : x;
    if (value > 0) high = x;
    else low = x;
    let next = x + step;
    if (high - low === Infinity) {
      const reach = 1 + 2 * Math.abs(x);
      if (!(step * value < 0 && Math.abs(step) < reach)) next = x - Math.sign(value) * reach;
    } else if (!(next > low && next < high && Math.abs(step) < lastStep / 2)) next = (low + high) / 2;
    if (high - low <= 1e-14 * Math.abs(x) || next === x) return next;
    lastStep = Math.abs(next - x);
    x = next;
  }
  throw unsettled();
}

/**
 * How far below and above its best value the quantity `ofHeight` × height + `ofSlope` × slope can go, with the line
 * otherwise free, before the deviance has grown by z².
 */
export function profileReach(line: LogisticLine, ofHeight: number, ofSlope: number, z: number): number[] {
  const [weight, , square] = line.move(0, 0).moments;
  const [heightError, slopeError] = [1 / Math.sqrt(weight), 1 / Math.sqrt(square)];
  const error = Math.hypot(ofHeight * heightError, ofSlope * slopeError);
  const [cosine, sine] = [(ofHeight * heightError) / error, (ofSlope * slopeError) / error];
  // A step `across` changes the quantity by one standard error, and a step `along` leaves it as it is.
  const across = [cosine * heightError, sine * slopeError];
  const along = [-sine * heightError, cosine * slopeError];
  const gradient = ({ byHeight, bySlope }: Move, [rise, tilt]: number[]): number => byHeight * rise + bySlope * tilt;
  const curvature = ({ moments }: Move, [rise, tilt]: number[]): number =>
    moments[0] * rise * rise + 2 * moments[1] * rise * tilt + moments[2] * tilt * tilt;

  return [-1, 1].map((side) => {
    let offset = 0;
    const signedRoot = (distance: number): { value: number; slope: number } => {
      let move!: Move;
      offset = newtonRoot((free) => {
        move = line.move(side * distance * across[0] + free * along[0], side * distance * across[1] + free * along[1]);
        return { value: gradient(move, along), slope: curvature(move, along) };
      }, offset);
      const root = Math.sqrt(2 * Math.max(0, move.loss));
      return { value: root - z, slope: (side * gradient(move, across)) / root };
    };
    return error * Math.max(0, newtonRoot(signedRoot, z, 0));
  });
}
