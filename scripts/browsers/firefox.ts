// Firefox, through WebDriver BiDi.
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import path from "node:path";
import WebSocket from "ws";
import { type Driver, PATIENCE_MILLISECONDS, startProgram, until } from "./driver";

/** Without names to look up, Firefox calls none of its own services. */
const PREFERENCES = 'user_pref("network.dns.disabled", true);\n';

interface Evaluation {
  result?: { value: string };
  exceptionDetails?: { text: string };
}

export async function launchFirefox(folder: string): Promise<Driver> {
  writeFileSync(path.join(folder, "user.js"), PREFERENCES);
  const args = ["--headless", "--no-remote", "--profile", folder, "--remote-debugging-port", "0"];
  let log = "";
  startProgram("firefox-esr", args, { HOME: folder }).stderr.on("data", (text) => (log += text));
  const address = await until("Firefox", async () => /listening on (ws:\S+)\s/.exec(log)?.[1]);
  const socket = new WebSocket(`${address}/session`);
  await once(socket, "open");

  let id = 0;
  /** No events are subscribed to, so each message answers the one command under way. */
  async function send<T>(method: string, params: object): Promise<T> {
    socket.send(JSON.stringify({ id: ++id, method, params }));
    const [message] = await once(socket, "message", { signal: AbortSignal.timeout(PATIENCE_MILLISECONDS) });
    const reply = JSON.parse(String(message));
    if (reply.type === "error") throw new Error(`${reply.error}: ${reply.message}`);
    return reply.result;
  }

  const { capabilities } = await send<{ capabilities: { browserVersion: string } }>("session.new", {
    capabilities: {},
  });
  const { context } = await send<{ context: string }>("browsingContext.create", { type: "tab" });
  await send("browsingContext.setViewport", { context, viewport: { width: 1280, height: 720 } });
  return {
    version: capabilities.browserVersion,
    goTo: (url) => send("browsingContext.navigate", { context, url, wait: "complete" }),
    async evaluate(expression) {
      const params = { expression, target: { context }, awaitPromise: true };
      const { result, exceptionDetails } = await send<Evaluation>("script.evaluate", params);
      if (!result) throw new Error(exceptionDetails?.text);
      return result.value;
    },
    screenshot: async () => (await send<{ data: string }>("browsingContext.captureScreenshot", { context })).data,
  };
}
