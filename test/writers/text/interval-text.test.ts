import fc from "fast-check";
import { InputError, interval, parseLevel, parseMethod } from "../../../src/engine";
import { formatFraction, formatInterval } from "../../../src/writers/text/interval-text";

const computed = (k, n, level?, method?) => interval(k, n, parseLevel(level), parseMethod(method));
const given = (estimate, minus, plus) => ({ estimate, minus, plus, lower: estimate - minus, upper: estimate + plus });

test.each([
  [2, 10, 0.68, 0, "20^{+17}_{-7}\\%"],
  [5, 117, 0.68, undefined, "4.3^{+2.7}_{-1.2}\\%"],
  [3, 195, 0.68, 1, "1.5^{+1.5}_{-0.5}\\%"],
  [0, 9, "1sigma", undefined, "0^{+17}_{-0}\\%"],
])("%d of %d comes out as published", (k, n, level, digits, published) => {
  expect(formatInterval(computed(k, n, level), "latex%", digits)).toBe(published);
});

test("each style shows two significant figures of the smaller error", () => {
  const styles = ["latex", "latex%", "text", "text%"];
  expect(styles.map((style) => formatInterval(given(0.2, 0.0712, 0.1716), style))).toEqual([
    "0.200^{+0.172}_{-0.071}",
    "20.0^{+17.2}_{-7.1}\\%",
    "0.200 +0.172 -0.071",
    "20.0 +17.2 -7.1 %",
  ]);
});

test("an error that rounds up to a power of ten gains no third figure", () => {
  expect(formatInterval(given(0.5, 0.0996, 0.2), "text")).toBe("0.50 +0.20 -0.10");
});

test("errors are not taken from rounded bounds", () => {
  // Rounded first, 0.336 - 0.224 would be 0.34 - 0.22 = 0.12.
  expect(formatInterval(given(0.336, 0.112, 0.118), "text", 2)).toBe("0.34 +0.12 -0.11");
});

test("an interval of no width still shows its value", () => {
  expect(formatInterval(computed(9, 9, 0.95, "wald"), "text%")).toBe("100 +0 -0 %");
});

test("halves round away from zero, as on paper", () => {
  expect([formatFraction(29 / 200, 2), formatFraction(29 / 200, 0, true), formatFraction(-0.125, 2)]).toEqual([
    "0.15",
    "15",
    "-0.13",
  ]);
});

test("a negative value that rounds to zero loses its sign", () => {
  expect([formatFraction(-0.004, 2), formatFraction(-0, 1), formatFraction(-0.004, 0, true)]).toEqual([
    "0.00",
    "0.0",
    "0",
  ]);
});

test.each([-1, 1.5, 21, NaN])("%d decimals are refused", (digits) => {
  expect(() => formatInterval(given(0.5, 0.1, 0.1), "text", digits)).toThrow(InputError);
});

test("by default the three numbers share their decimals, and each error is within 5% of the truth", () => {
  const sizes = fc.integer({ min: 0, max: 12 }).map((power) => 10 ** power);
  const property = fc.property(sizes, fc.double({ min: 0, max: 1, noNaN: true }), fc.boolean(), (n, share, percent) => {
    const exact = computed(Math.round(share * n), n);
    const parts = formatInterval(exact, percent ? "text%" : "text").match(/[\d.]+/g);
    expect(new Set(parts.map((part) => part.split(".")[1]?.length)).size).toBe(1);
    [exact.plus, exact.minus].forEach((error, index) => {
      expect(Math.abs(Number(parts[index + 1]) / (percent ? 100 : 1) - error)).toBeLessThanOrEqual(0.05 * error);
    });
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
