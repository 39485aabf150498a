const BUSY_MILLISECONDS = 25;
let lastPause = 0;

/** Unlike a timer, a message is not slowed down in a background tab. */
function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

/** Lets the page draw and take input, if it has not had the chance for a while. */
export async function pauseIfBusy(): Promise<void> {
  if (performance.now() - lastPause < BUSY_MILLISECONDS) return;
  await nextTask();
  lastPause = performance.now();
}
