// Scripts are named by their contents, so an update deletes those that a cached or open page still asks for. The build
// puts this code inside each page, where it cannot go missing itself.

const RELOADED_AT = "binomci-reloaded-at";
const RELOAD_PAUSE_MILLISECONDS = 60_000;

const MESSAGES = {
  updated: "BinomCI has been updated since this page was fetched. Reload it to carry on.",
  unreachable:
    "Part of BinomCI did not load. Check your connection. If BinomCI is served from this computer, check that " +
    "binomci (for Excel, binomci serve --excel) is still running.",
};

/** What a page shows until its code has run. */
const startingSign = (): Element | null => document.querySelector("[data-starting]");

function pageFiles(page: Document): string[] {
  return [...page.querySelectorAll("script[defer], link[rel=stylesheet]")].map(
    (element) => element.getAttribute("src") ?? element.getAttribute("href") ?? "",
  );
}

/** Also replaces the browser's cached copy of the page. */
async function isUpdated(): Promise<boolean> {
  const response = await fetch(location.href, { cache: "reload" });
  const latest = pageFiles(new DOMParser().parseFromString(await response.text(), "text/html"));
  const own = pageFiles(document);
  return response.ok && latest.some((file) => !own.includes(file));
}

/** Refuses a second time, for a host that gives the old and the new page by turns would cause a loop. */
function reloadOnce(): boolean {
  try {
    if (Date.now() - Number(sessionStorage.getItem(RELOADED_AT)) < RELOAD_PAUSE_MILLISECONDS) return false;
    sessionStorage.setItem(RELOADED_AT, String(Date.now()));
  } catch {
    // Excel on the web may be denied storage.
    return false;
  }
  location.reload();
  return true;
}

function offerReload(message: string): void {
  startingSign()?.remove();
  document.getElementById("missing-code")?.remove();
  const bar = Object.assign(document.createElement("div"), { id: "missing-code" });
  bar.setAttribute("role", "alert");
  bar.style.cssText =
    "position:fixed;inset:0 0 auto;z-index:2147483647;display:flex;flex-wrap:wrap;gap:8px;align-items:center;" +
    "padding:10px 16px;background:#fff4ce;color:#242424;font:14px/1.4 system-ui,sans-serif;box-shadow:0 1px 4px #0006";
  const button = (textContent: string, onclick: () => void): HTMLElement =>
    Object.assign(document.createElement("button"), { textContent, onclick });
  bar.append(
    Object.assign(document.createElement("span"), { textContent: message }),
    button("Reload", () => location.reload()),
    button("Later", () => bar.remove()),
  );
  document.body.append(bar);
}

async function recover(): Promise<void> {
  if (document.readyState === "loading") {
    await new Promise((resolve) => document.addEventListener("readystatechange", resolve, { once: true }));
  }
  const updated = await isUpdated().catch(() => false);
  // Once the page has started, a reload would lose what the user has half filled in.
  if (updated && startingSign() && reloadOnce()) return new Promise(() => {});
  offerReload(updated ? MESSAGES.updated : MESSAGES.unreachable);
}

let recovery: Promise<void> | undefined;

addEventListener(
  "error",
  ({ target }) => {
    const isStyle = target instanceof HTMLLinkElement && target.rel === "stylesheet";
    const address = target instanceof HTMLScriptElement ? target.src : isStyle ? target.href : "";
    if (address.startsWith(`${location.origin}/`)) recovery ??= recover().finally(() => (recovery = undefined));
  },
  { capture: true },
);

export {};
