import { chromium } from "playwright-core";
import { findBrowser } from "../../scripts/find-browser.mjs";
import { startServer } from "../../src/cli/server";
import { DIST } from "./paths";

/**
 * Starts Chromium, and the product's own server on a free loopback port. Close it in afterAll.
 *
 * `newPage(contextOptions)` gives a page with empty storage of its own, and these lists, which fill as it runs:
 * - `errors`: uncaught exceptions and console errors;
 * - `requests`: the URL of each request to anywhere but the server. Such a request is stopped in the browser, unless
 *   the test answers it with `page.route`.
 */
export async function launchBrowser(folder = DIST) {
  const executablePath = findBrowser();
  if (!executablePath) throw new Error("No Chrome, Chromium or Edge was found. Run: node scripts/setup.mjs --browser");
  const server = await startServer(folder, 0);
  const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
  const isOutside = (url) => /^(http|ws)/.test(url) && !url.startsWith(server.url);

  async function newPage(contextOptions = {}) {
    const context = await browser.newContext({ viewport: { width: 1400, height: 900 }, ...contextOptions });
    const errors = [];
    const requests = [];
    context.on("weberror", (error) => errors.push(error.error().stack ?? error.error().message));
    context.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    context.on("request", (request) => isOutside(request.url()) && requests.push(request.url()));
    await context.route(
      (url) => isOutside(url.href),
      (route) => route.abort(),
    );
    return { page: await context.newPage(), context, errors, requests };
  }

  async function close() {
    await browser.close();
    await server.close();
  }

  return { url: server.url, newPage, close };
}
