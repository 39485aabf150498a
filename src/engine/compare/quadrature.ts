import { InputError } from "../errors";

const FIRST_STEP = 0.5;
const MAX_HALVINGS = 10;
/** sinh of this is 1e13 widths, past the longest tail that is served. */
const REACH = 31;
const NEGLIGIBLE = 1e-17;
/** Near underflow a sum has too few digits to agree. */
const FLOOR = 1e-305;

/**
 * The integral over the whole line of a smooth function with one peak, about `width` wide and near `centre`.
 * The trapezium rule after t = centre + width × sinh u: Takahasi & Mori (1974). It halves its step until two sums
 * have the given relative `agreement`.
 */
export function integratePeak(f: (t: number) => number, centre: number, width: number, agreement: number): number {
  let sum = f(centre);
  let integral = NaN;
  for (let halvings = 0, step = FIRST_STEP; halvings <= MAX_HALVINGS; halvings++, step /= 2) {
    const stride = halvings === 0 ? step : 2 * step;
    for (const side of [width, -width]) {
      for (let u = step, previous = Infinity; u < REACH; u += stride) {
        const growth = Math.exp(u);
        const term = (f(centre + (side * (growth - 1 / growth)) / 2) * (growth + 1 / growth)) / 2;
        sum += term;
        if (term <= NEGLIGIBLE * sum && term <= previous) break;
        previous = term;
      }
    }
    const refined = sum * step * width;
    if (halvings >= 2 && Math.abs(refined - integral) <= agreement * refined + FLOOR) return refined;
    integral = refined;
  }
  throw new InputError("These counts are too extreme for the comparison to reach full accuracy. Use FISHER instead.");
}
