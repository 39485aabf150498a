import type { Progress } from "../../workbook/task";

/** Milliseconds. */
const REPORT_INTERVAL = 250;

/** Passes on few of a job's reports, and none of a quick one's: each redraws the pane, and a bar that flashes by distracts. */
export function paced(report: (progress: Progress) => void): (progress: Progress) => void {
  let last = performance.now();
  return (progress) => {
    if (performance.now() - last < REPORT_INTERVAL) return;
    last = performance.now();
    report(progress);
  };
}
