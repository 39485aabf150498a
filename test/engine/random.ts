/** Seeded deviates for simulations, from the minimal standard generator of Park & Miller. */
export function deviates(seed) {
  const uniform = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  /** By the geometric gaps between successes. */
  const binomial = (n, p) => {
    let k = 0;
    while ((n -= Math.ceil(Math.log(uniform()) / Math.log1p(-p))) >= 0) k++;
    return k;
  };
  return { uniform, normal, binomial };
}
