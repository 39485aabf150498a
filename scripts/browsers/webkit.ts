// WebKitGTK, which shares its engine with Safari and so with Excel for Mac, through classic WebDriver.
import { once } from "node:events";
import { createServer, type AddressInfo } from "node:net";
import { type Driver, PATIENCE_MILLISECONDS, startProgram, until } from "./driver";

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

export async function launchWebKit(folder: string): Promise<Driver> {
  const port = await freePort();
  const display = ["--auto-servernum", "--server-args=-screen 0 1400x900x24"];
  const env = { HOME: folder, TMPDIR: folder, WEBKIT_DISABLE_COMPOSITING_MODE: "1" };
  startProgram("xvfb-run", [...display, "WebKitWebDriver", `--port=${port}`], env);

  async function send<T>(route: string, body?: object): Promise<T> {
    const response = await fetch(`http://127.0.0.1:${port}${route}`, {
      signal: AbortSignal.timeout(PATIENCE_MILLISECONDS),
      ...(body && { method: "POST", body: JSON.stringify(body) }),
    }).catch((cause: unknown) => {
      throw new Error(`WebKit did not answer ${route} ${JSON.stringify(body ?? "")}`, { cause });
    });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${value.error}: ${value.message}`);
    return value;
  }

  await until("WebKitWebDriver", () => send("/status").catch(() => undefined));
  const { sessionId, capabilities } = await send<{ sessionId: string; capabilities: { browserVersion: string } }>(
    "/session",
    { capabilities: { alwaysMatch: { timeouts: { script: PATIENCE_MILLISECONDS } } } },
  );
  const session = `/session/${sessionId}`;
  await send(`${session}/window/rect`, { width: 1280, height: 800 });
  return {
    version: capabilities.browserVersion,
    goTo: (url) => send(`${session}/url`, { url }),
    evaluate: (expression) => send(`${session}/execute/sync`, { script: `return ${expression}`, args: [] }),
    screenshot: () => send(`${session}/screenshot`),
  };
}
