import type { Steps } from "../engine";

const BUSY_MILLISECONDS = 25;
let lastPause = 0;

/** A message, unlike a timer, is not delayed while the page is in the background. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });
}

/** Lets the page draw and take input, if it has not had the chance for a while. */
export async function pauseIfBusy(): Promise<void> {
  if (performance.now() - lastPause < BUSY_MILLISECONDS) return;
  await nextTurn();
  lastPause = performance.now();
}

export async function runWithPauses<Result>(steps: Steps<Result>): Promise<Result> {
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    await pauseIfBusy();
  }
}
