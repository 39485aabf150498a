import fc from "fast-check";
import { coverage, METHODS, parseLevel, parseMethod } from "../../src/engine";
import { bothTails } from "../../src/engine/methods/exact-test";
import { intervalOf } from "./reference";

const holds = (property, numRuns = 200) => fc.assert(property, { seed: 2011, numRuns });
const ids = (...except) => METHODS.map(({ id }) => id).filter((id) => !except.includes(id));
const atMost = (smaller, larger) => smaller <= larger + 1e-13 * Math.abs(larger);

const power = (min, max) => fc.integer({ min: min * 1000, max: max * 1000 }).map((i) => 10 ** (i / 1000));
const share = fc.integer({ min: 0, max: 1e9 }).map((i) => i / 1e9);
const sigmas = fc.integer({ min: 1, max: 800 }).map((i) => i / 100);
const level = sigmas.map((z) => `${z}sigma`);
const countsUpTo = (decades) =>
  fc.tuple(fc.oneof(power(0, 2), power(0, decades)), share, fc.nat(3)).map(([size, part, corner]) => {
    const n = Math.round(size);
    const few = Math.floor((n + 1) ** part) - 1;
    return { n, k: [few, n - few, Math.round(n * part), Math.min(n, Math.floor(3 * part))][corner] };
  });
const counts = countsUpTo(12);

test.each(ids("cloglog"))("%s treats successes and failures alike", (id) => {
  holds(
    fc.property(counts, level, ({ k, n }, c) => {
      expect(intervalOf(id, k, n, c).lower + intervalOf(id, n - k, n, c).upper).toBeCloseTo(1, 13);
    }),
  );
});

test.each(ids())("the bounds of %s rise with k", (id) => {
  // Coverage relies on this, apart from the first and last z² + 1 outcomes, where these four are known to waver.
  const wavers = ["wald", "logit", "probit", "cloglog"].includes(id);
  holds(
    fc.property(counts, sigmas, ({ k, n }, z) => {
      const ends = wavers ? Math.ceil(z * z) + 1 : 0;
      fc.pre(k >= ends && k + 1 <= n - ends);
      const [first, next] = [k, k + 1].map((count) => intervalOf(id, count, n, `${z}sigma`));
      return atMost(first.lower, next.lower) && atMost(first.upper, next.upper);
    }),
  );
});

test.each(ids())("a higher level of %s contains a lower one", (id) => {
  holds(
    fc.property(counts, sigmas, sigmas, ({ k, n }, ...zs) => {
      const [inner, outer] = zs.sort((a, b) => a - b).map((z) => intervalOf(id, k, n, `${z}sigma`));
      return atMost(outer.lower, inner.lower) && atMost(inner.upper, outer.upper);
    }),
  );
});

test.each(ids())("%s is finite and ordered at the limits of counts, levels and priors", (id) => {
  const method = parseMethod(id);
  const weighted = fc
    .tuple(fc.oneof(power(-100, 12), power(-3, 3)), fc.oneof(share, power(-320, 0)), fc.boolean())
    .map(([n, part, mirror]) => ({ n, k: mirror ? n - n * part : n * part }));
  const biggest = fc.constantFrom(0, 1, 5e11, 1e12 - 1, 1e12).map((k) => ({ k, n: 1e12 }));
  const anyCounts = fc.oneof(counts, biggest, ...(method.wholeCounts ? [] : [weighted]));
  const anyLevel = fc.oneof(level, fc.constantFrom("8sigma", 1e-17, 1e-6, 1 - 2 ** -53));
  const shape = fc.oneof(power(-100, 12), power(-2, 1));
  holds(
    fc.property(anyCounts, anyLevel, shape, shape, ({ k, n }, c, a, b) => {
      fc.pre(id !== "hpd" || k + a >= 1 || n - k + b >= 1);
      const { lower, upper } = method.bounds(k, n, parseLevel(c), method.takesPrior ? { a, b } : undefined);
      const inside = id === "wald" ? Number.isFinite(upper - lower) : lower >= 0 && upper <= 1;
      return inside && lower <= upper + 1e-11 * Math.abs(upper);
    }),
    600,
  );
});

test.each(["clopper-pearson", "blaker", "feldman-cousins"])("%s never covers less than its level", (id) => {
  holds(
    fc.property(share, countsUpTo(9), level, (p, { n }, c) => {
      return coverage(p, n, parseLevel(c), parseMethod(id)) >= parseLevel(c).confidence - 1e-11;
    }),
  );
});

test.each(["blaker", "mid-p"])("%s lies inside Clopper-Pearson", (id) => {
  holds(
    fc.property(counts, level, ({ k, n }, c) => {
      const [inner, outer] = [id, "clopper-pearson"].map((method) => intervalOf(method, k, n, c));
      return atMost(outer.lower, inner.lower) && atMost(inner.upper, outer.upper);
    }),
  );
});

test("hpd is never wider than the equal-tailed interval", () => {
  holds(
    fc.property(countsUpTo(6), level, ({ k, n }, c) => {
      const [shortest, central] = ["hpd", "bayes"].map((method) => intervalOf(method, k, n, c));
      return shortest.upper - shortest.lower <= central.upper - central.lower + 1e-14;
    }),
  );
});

test("the Feldman-Cousins p-value falls from each breakpoint to the next, as its search assumes", () => {
  const xLogX = (x) => (x === 0 ? 0 : x * Math.log(x));
  const rises = [];
  for (const n of [2, 3, 4, 5, 7, 10, 16, 25, 40, 63, 150]) {
    const entropy = (j) => xLogX(j) + xLogX(n - j);
    const pValue = (k, j) => bothTails(k, j, n, Math.exp((entropy(j) - entropy(k)) / (j - k)));
    for (let k = 0; k < n; k++) {
      for (let j = k + 1; j < n; j++) if (!(pValue(k, j + 1) < pValue(k, j))) rises.push({ k, j, n });
    }
  }
  expect(rises).toEqual([]);
});
