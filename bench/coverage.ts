import { coverageCurve, parseLevel, parseMethod } from "../src/engine";
import { bestTime, heading, milliseconds, report } from "./measure";
import { askPeer } from "./peers";

export async function run(): Promise<void> {
  heading("The coverage map of bayes at 1σ: n = 1 to 100 by 951 values of p");
  const ps = Array.from({ length: 951 }, (_, index) => (25 + index) / 1000);
  const map = (): Float64Array[] =>
    Array.from({ length: 100 }, (_, index) => coverageCurve(ps, index + 1, parseLevel(), parseMethod("bayes")));
  const ours = bestTime(map);
  const { result } = await askPeer<{ bySum: number; byEnds: number; map: number[][] }>(
    "python",
    "coverage",
    ps.map((p) => [p]),
  );
  const lead = Math.min(result.bySum, result.byEnds) / ours;
  const gap = Math.max(
    ...map().map((curve, row) => Math.max(...curve.map((x, i) => Math.abs(x - result.map[row][i])))),
  );
  report("BinomCI", milliseconds(ours));
  report("vectorised scipy, summing over every k", milliseconds(result.bySum));
  report("vectorised scipy, from the two ends of the covering k", milliseconds(result.byEnds));
  report("the faster scipy time over ours", lead.toFixed(1), { text: "at least 2", met: lead >= 2 });
  report("largest difference between the maps", gap.toExponential(1), { text: "at most 1e-11", met: gap <= 1e-11 });
}
