import { existsSync } from "node:fs";
import path from "node:path";
import { chromium } from "playwright-core";

// The headless shell comes first: a whole browser spends seconds on the window of each test.
const COMMANDS = [
  "chromium-headless-shell",
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
  "microsoft-edge",
];
const MAC_APPLICATIONS = ["Google Chrome", "Chromium", "Microsoft Edge"];
const WINDOWS_PROGRAMS = ["Google/Chrome/Application/chrome.exe", "Microsoft/Edge/Application/msedge.exe"];

/**
 * The path of a browser that the tests can drive. BINOMCI_BROWSER overrides the search.
 * @returns {string | undefined}
 */
export function findBrowser() {
  const { BINOMCI_BROWSER, PATH = "", PROGRAMFILES, LOCALAPPDATA } = process.env;
  if (BINOMCI_BROWSER) return BINOMCI_BROWSER;
  const programFolders = [PROGRAMFILES, process.env["PROGRAMFILES(X86)"], LOCALAPPDATA];
  return [
    ...COMMANDS.flatMap((command) => PATH.split(path.delimiter).map((folder) => path.join(folder, command))),
    ...MAC_APPLICATIONS.map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`),
    ...WINDOWS_PROGRAMS.flatMap((program) =>
      programFolders.flatMap((folder) => (folder ? path.join(folder, program) : [])),
    ),
    chromium.executablePath(),
  ].find(existsSync);
}
