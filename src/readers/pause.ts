import { nextTurn } from "../data";

const BUSY_MILLISECONDS = 25;
let lastPause = 0;

/** Lets the page draw and take input, if it has not had the chance for a while. */
export async function pauseIfBusy(): Promise<void> {
  if (performance.now() - lastPause < BUSY_MILLISECONDS) return;
  await nextTurn();
  lastPause = performance.now();
}
