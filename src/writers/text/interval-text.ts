import { InputError, type Interval } from "../../engine";

export type IntervalStyle = "latex" | "latex%" | "text" | "text%";

const MAX_DIGITS = 20;

export function checkDigits(digits: number): void {
  if (Number.isInteger(digits) && digits >= 0 && digits <= MAX_DIGITS) return;
  throw new InputError(`digits is ${digits}. Give a whole number of decimals from 0 to ${MAX_DIGITS}.`);
}

/**
 * A fraction, or its value in per cent, with halves rounded away from zero. It works on the decimal digits, because
 * toFixed sees 29/200 as just under 0.145 and rounds it down.
 */
export function formatFraction(value: number, decimals: number, percent = false): string {
  const [mantissa, exponent] = Math.abs(value).toExponential().split("e");
  const figures = mantissa.replace(".", "");
  const power = Number(exponent) - (figures.length - 1) + decimals + (percent ? 2 : 0);
  const scale = 10n ** BigInt(Math.abs(power));
  const units = power >= 0 ? BigInt(figures) * scale : (BigInt(figures) + scale / 2n) / scale;
  const text = String(units).padStart(decimals + 1, "0");
  const sign = value < 0 && units > 0n ? "-" : "";
  return sign + (decimals > 0 ? `${text.slice(0, -decimals)}.${text.slice(-decimals)}` : text);
}

/** The decimals that show two significant figures of the smaller non-zero error. */
export function defaultDecimals({ minus, plus }: Interval, percent = false): number {
  const smaller = Math.min(minus, plus) || Math.max(minus, plus);
  if (smaller === 0) return percent ? 0 : 2;
  // Taken after rounding, so that 0.0996 counts as 0.10.
  const exponent = Number(smaller.toExponential(1).split("e")[1]);
  return Math.max(0, 1 - exponent - (percent ? 2 : 0));
}

/** The estimate and its errors, each rounded once from full precision, without a per cent sign. */
export function formatErrors(interval: Interval, latex: boolean, decimals: number, percent: boolean): string {
  const [value, plus, minus] = [interval.estimate, interval.plus, interval.minus].map((part) =>
    formatFraction(part, decimals, percent),
  );
  return latex ? `${value}^{+${plus}}_{-${minus}}` : `${value} +${plus} -${minus}`;
}

/** `4.3^{+2.7}_{-1.2}\%` or `4.3 +2.7 -1.2 %`. `digits` is the number of decimals. */
export function formatInterval(interval: Interval, style: IntervalStyle, digits?: number): string {
  if (digits !== undefined) checkDigits(digits);
  const latex = style.startsWith("latex");
  const percent = style.endsWith("%");
  const text = formatErrors(interval, latex, digits ?? defaultDecimals(interval, percent), percent);
  return percent ? text + (latex ? "\\%" : " %") : text;
}
