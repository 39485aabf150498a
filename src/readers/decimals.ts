/** Every power of ten that a double holds exactly. */
export const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** Every decimal of six digits survives single precision, and nine digits tell any two floats apart. */
const [FEWEST_DIGITS, MOST_DIGITS] = [6, 9];
const SMALLEST_NORMAL = 2 ** -126;

function roundToEven(value: number): number {
  const rounded = Math.round(value);
  return rounded - value === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}

function roundToPlaces(value: number, places: number): number {
  const scale = POWERS_OF_TEN[Math.abs(places)];
  return places >= 0 ? roundToEven(value * scale) / scale : roundToEven(value / scale) * scale;
}

/** The shortest decimal that gives this single-precision value: 0.3, not 0.30000001192092896. */
export function shortestDecimal(single: number): number {
  if (single === 0 || !Number.isFinite(single)) return single;
  const size = Math.abs(single);
  const exponent = Math.floor(Math.log10(size));
  for (let digits = size < SMALLEST_NORMAL ? 1 : FEWEST_DIGITS; digits <= MOST_DIGITS; digits++) {
    const places = digits - 1 - exponent;
    const rounded =
      Math.abs(places) < POWERS_OF_TEN.length ? roundToPlaces(size, places) : Number(size.toPrecision(digits));
    if (Math.fround(rounded) === size) return Math.sign(single) * rounded;
  }
  return single;
}

function decimalPlaces(value: number): number {
  const [digits, exponent] = Math.abs(value).toExponential().split("e");
  return Math.max(0, digits.replace(".", "").length - 1 - Number(exponent));
}

/** zero + scale × stored, as the decimal that was meant: 3 × 0.1 is 0.3. */
export function scaler(scale: number, zero: number): (stored: number) => number {
  if (scale === 1 && zero === 0) return (stored) => stored;
  const [scalePlaces, zeroPlaces] = [scale, zero].map(decimalPlaces);
  return (stored) => {
    const value = zero + scale * stored;
    if (!Number.isFinite(value)) return value;
    const places = Math.max(zeroPlaces, scalePlaces + (Number.isInteger(stored) ? 0 : decimalPlaces(stored)));
    const isExact = (Math.abs(zero) + Math.abs(value)) * POWERS_OF_TEN[places] < 1e15;
    return isExact ? roundToPlaces(value, places) : value;
  };
}
