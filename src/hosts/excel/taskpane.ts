import { excelWorkbook } from "./workbook";

/** Shows one of the notices of taskpane.html in place of the pane. */
function showNotice(name: string): void {
  for (const notice of document.querySelectorAll<HTMLElement>("[data-notice]")) {
    notice.hidden = notice.dataset.notice !== name;
  }
}

/** Undefined where Excel does not say, and the pane then follows the system. */
function isOfficeDark(): boolean | undefined {
  try {
    const channels = /^#?(\w\w)(\w\w)(\w\w)$/.exec(Office.context.officeTheme.bodyBackgroundColor)?.slice(1);
    return channels && channels.reduce((sum, channel) => sum + parseInt(channel, 16), 0) / 3 < 128;
  } catch {
    // Not every Excel has a theme to give.
    return undefined;
  }
}

async function start(): Promise<void> {
  if (typeof Office === "undefined") return showNotice("no-office");
  const { host } = await Office.onReady();
  if (host !== Office.HostType.Excel) return showNotice("outside-excel");
  if (!Office.context.requirements.isSetSupported("ExcelApi", "1.12")) return showNotice("old-excel");

  const dark = isOfficeDark();
  if (dark !== undefined) document.documentElement.style.colorScheme = dark ? "dark" : "light";
  // Fetched only now, so that cells never wait for it.
  const { mountPane } = await import(/* webpackChunkName: "pane" */ "../../taskpane");
  mountPane(document.getElementById("pane") as HTMLElement, excelWorkbook(), { dark });
}

start().catch((error: unknown) => {
  console.error(error);
  // The page itself recovers from that: see missing-code.ts.
  if (error instanceof Error && error.name === "ChunkLoadError") return;
  showNotice("no-pane");
});
