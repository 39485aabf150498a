// Maximum likelihood for logit p = a + b x. Everything is measured as a change from the current fit, and x from its
// weighted mean, so that neither huge counts nor a far-off or tightly clustered x costs digits.
import { type WorkBudget, WorkLimitError } from "../budget";
import { InputError } from "../errors";

export interface Observations {
  x: Float64Array;
  k: Float64Array;
  n: Float64Array;
}

/** Estimated microseconds for one point in one pass. */
const POINT_COST = 0.06;
const MAX_STEPS = 200;
/** The largest relative change in any point's log odds at which the fit has settled. Newton's method squares it. */
const SETTLED = 1e-8;
/** A step this small needs no check. */
const SAFE = 1e-4;
/** A larger step can gain overall and yet strand a small bin where it has no weight to come back with. */
const BOLDEST = 3;

export function unsettled(): InputError {
  return new InputError("The trend's fit does not settle. Look for a placeholder among the x, or fit against log x.");
}

/** Minus the log likelihood of k in n at these log odds. */
function deficit(k: number, n: number, logOdds: number): number {
  return n * Math.log1p(Math.exp(-Math.abs(logOdds))) + logOdds * (logOdds > 0 ? n - k : -k);
}

/** The state after a move: the fall in log likelihood, its derivatives by height and slope, and their information. */
export interface Move {
  loss: number;
  byHeight: number;
  bySlope: number;
  /** Σw, Σwd and Σwd², where w = n p (1 - p) and d = x - centre. */
  moments: [number, number, number];
}

/** The line logit p = height + slope × (x - centre), with each point seen from its rarer outcome. */
export class LogisticLine {
  /** The mean of x weighted by n p (1 - p), about which height and slope are uncorrelated. */
  readonly centre: number;
  readonly height: number;
  private readonly logOdds: Float64Array;
  private readonly rare: Float64Array;

  constructor(
    private readonly data: Observations,
    private readonly budget: WorkBudget,
    pivot: number,
    heightAtPivot: number,
    readonly slope: number,
  ) {
    this.charge();
    const { x, n } = data;
    const logOdds = (this.logOdds = new Float64Array(x.length));
    const rare = (this.rare = new Float64Array(x.length));
    let [weight, moment] = [0, 0];
    for (let i = 0; i < x.length; i++) {
      logOdds[i] = heightAtPivot + slope * (x[i] - pivot);
      rare[i] = 1 / (1 + Math.exp(Math.abs(logOdds[i])));
      const share = n[i] * rare[i] * (1 - rare[i]);
      weight += share;
      moment += share * (x[i] - pivot);
    }
    this.centre = pivot + moment / weight;
    this.height = heightAtPivot + slope * (this.centre - pivot);
  }

  /** What follows from adding `rise` to the height and `tilt` to the slope, which turns the line about `centre`. */
  move(rise: number, tilt: number, centre = this.centre): Move {
    this.charge();
    const { data, logOdds, rare } = this;
    let [loss, byHeight, bySlope, weight, moment, square] = [0, 0, 0, 0, 0, 0];
    for (let i = 0; i < rare.length; i++) {
      const n = data.n[i];
      const distance = data.x[i] - centre;
      const sign = logOdds[i] > 0 ? -1 : 1;
      const count = sign < 0 ? n - data.k[i] : data.k[i];
      const shift = sign * (rise + tilt * distance);
      let p = rare[i];
      if (Math.abs(shift) >= 1) {
        const start = sign * logOdds[i];
        loss += deficit(count, n, start + shift) - deficit(count, n, start);
        p = 1 / (1 + Math.exp(-start - shift));
      } else if (shift !== 0) {
        const growth = p * Math.expm1(shift);
        loss += n * Math.log1p(growth) - count * shift;
        p = (p + growth) / (1 + growth);
      }
      const surplus = sign * (n * p - count);
      const share = n * p * (1 - p);
      byHeight += surplus;
      bySlope += surplus * distance;
      weight += share;
      moment += share * distance;
      square += share * distance * distance;
    }
    return { loss, byHeight, bySlope, moments: [weight, moment, square] };
  }

  /** Newton's step, halved until it gains. `isLast` once it no longer changes the fit. */
  step(): { next: LogisticLine; isLast: boolean } {
    const { byHeight, bySlope, moments } = this.move(0, 0);
    const [weight, moment, square] = moments;
    // The centre is rounded to a double, which for clustered x leaves a correlation.
    let tilt = -(bySlope - (moment / weight) * byHeight) / (square - (moment / weight) * moment);
    let rise = -(byHeight + moment * tilt) / weight;
    if (!Number.isFinite(rise)) throw unsettled();
    const { data, budget, logOdds, centre } = this;
    let change = 0;
    for (let i = 0; i < logOdds.length; i++) {
      change = Math.max(change, Math.abs(rise + tilt * (data.x[i] - centre)) / (1 + Math.abs(logOdds[i])));
    }
    for (let left = change; left > BOLDEST || (left > SAFE && !(this.move(rise, tilt).loss <= 0)); left /= 2) {
      rise /= 2;
      tilt /= 2;
    }
    return {
      next: new LogisticLine(data, budget, centre, this.height + rise, this.slope + tilt),
      isLast: change < SETTLED,
    };
  }

  private charge(): void {
    const points = this.data.x.length;
    try {
      this.budget.spend(1 + POINT_COST * points);
    } catch {
      // The budget's own advice, to change the method, is of no use here.
      throw new WorkLimitError(
        `A trend through ${points.toLocaleString("en")} points is too much work. Bin them first.`,
      );
    }
  }
}

/** The best line, from any start. The data must not be separated. */
export function fitLogistic(start: LogisticLine): LogisticLine {
  let line = start;
  for (let steps = 0; steps < MAX_STEPS; steps++) {
    const { next, isLast } = line.step();
    if (isLast) return next;
    line = next;
  }
  throw unsettled();
}
