// Remakes every picture in docs/images from the build: npm run build && npx tsx scripts/pictures.ts
// The picture of the journal table needs pdflatex with the MNRAS class, and pdftoppm; without them it is left as it is.
import { spawnSync } from "node:child_process";
import { copyFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import type { Page } from "playwright-core";
import { commandsIn, folderWithExamples, runCommand } from "./documented-commands";
import { makeMethodPictures } from "./method-pictures";

/** What is needed of the tests' helpers, which have no types of their own. */
interface Browser {
  close(): Promise<void>;
}
interface Harness {
  launchBrowser(): Promise<Browser>;
  openSheet(browser: Browser, options: object): Promise<{ page: Page }>;
}
interface Tutorial {
  followTutorial(page: Page, look: (picture: string) => Promise<void>): Promise<string>;
}

const ROOT = path.resolve(__dirname, "..");
const VIEWPORT = { width: 1280, height: 720 };
/** In milliseconds. The sheet's canvas gives no sign of having been drawn. */
const SETTLING_TIME = 2500;
/** The top of the page, as wide as its text. */
const JOURNAL_CROP = ["-r", "130", "-x", "60", "-y", "90", "-W", "960", "-H", "400"];

const picture = (name: string): string => path.join(ROOT, "docs/images", name);
const fromTests = <Module>(name: string): Promise<Module> => import(`../test/${name}.ts`);

function typesetTable(folder: string): void {
  const preamble = String.raw`\documentclass[onecolumn]{mnras}\usepackage{txfonts}\usepackage[T1]{fontenc}`;
  writeFileSync(
    path.join(folder, "page.tex"),
    String.raw`${preamble}\begin{document}\pagestyle{empty}\makeatletter\@fptop0pt\input{bars}\end{document}`,
  );
  const runs = (program: string, ...words: string[]): boolean =>
    spawnSync(program, words, { cwd: folder }).status === 0;
  const isMade =
    runs("pdflatex", "-interaction=nonstopmode", "page") &&
    runs("pdftoppm", ...JOURNAL_CROP, "-gray", "-png", "-singlefile", "page.pdf", picture("tutorial-table"));
  if (!isMade) console.warn("tutorial-table.png was not remade: it needs pdflatex, the MNRAS class and pdftoppm.");
}

function runTheCommand(): void {
  const folder = folderWithExamples();
  try {
    const [command] = commandsIn(readFileSync(path.join(ROOT, "docs/tutorial.md"), "utf8"));
    runCommand(command.replace("bars.pdf", "bars.png"), folder, path.join(ROOT, "dist"));
    copyFileSync(path.join(folder, "bars.png"), picture("bar-fractions.png"));
    typesetTable(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

async function workThePane(): Promise<void> {
  const { launchBrowser, openSheet } = await fromTests<Harness>("browser/sheet-harness");
  const { followTutorial } = await fromTests<Tutorial>("docs/tutorial-steps");
  const browser = await launchBrowser();
  try {
    const { page } = await openSheet(browser, { viewport: VIEWPORT });
    const shoot = async (name: string, isWhole: boolean): Promise<void> => {
      await page.mouse.move(0, 0);
      await page.waitForTimeout(SETTLING_TIME);
      await (isWhole ? page : page.locator("#pane")).screenshot({ path: picture(`${name}.png`) });
    };
    await shoot("browser-sheet", true);
    await followTutorial(page, (name) => shoot(`tutorial-${name}`, name === "sheet"));
  } finally {
    await browser.close();
  }
}

runTheCommand();
void makeMethodPictures().then(workThePane);
