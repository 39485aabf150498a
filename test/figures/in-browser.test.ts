import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { promisify } from "node:util";
import webpack from "webpack";
import { launchBrowser } from "../support/browser";
import { drawSamples } from "./samples";

const folder = mkdtempSync(path.join(tmpdir(), "binomci-plots-"));
let browser;

beforeAll(async () => {
  const stats = await promisify(webpack)({
    mode: "none",
    entry: path.join(__dirname, "samples.ts"),
    output: { path: folder, filename: "samples.js", library: "samples", asyncChunks: false },
    resolve: { extensions: [".ts", ".js"] },
    externals: { pdfkit: "null", fontkit: "null" },
    module: { rules: [{ test: /\.ts$/, loader: "esbuild-loader", options: { target: "es2022" } }] },
  });
  expect(stats.compilation.errors).toEqual([]);
  browser = await launchBrowser(folder);
});

afterAll(async () => {
  await browser?.close();
  rmSync(folder, { recursive: true });
});

async function drawInBrowser(width, height, deviceScaleFactor = 1) {
  const { page } = await browser.newPage({ deviceScaleFactor });
  await page.addScriptTag({ path: path.join(folder, "samples.js") });
  return { page, figures: await page.evaluate(`samples.drawSamples(${width}, ${height})`) };
}

test.each([1, 2])("a screen of pixel ratio %d gives the very same SVG as the command", async (ratio) => {
  expect((await drawInBrowser(640, undefined, ratio)).figures).toEqual(await drawSamples(640));
});

test.each([
  [290, undefined],
  [640, undefined],
  [304, 190],
])("at %d px by %s no lettering is cut off by the edge", async (width, height) => {
  const { page, figures } = await drawInBrowser(width, height);
  await page.setContent(figures.join(""));
  const cutOff = await page.$$eval("text", (texts) =>
    texts.flatMap((text) => {
      const [box, edge] = [text, text.ownerSVGElement].map((element) => element.getBoundingClientRect());
      const isInside =
        box.left >= edge.left && box.right <= edge.right && box.top >= edge.top && box.bottom <= edge.bottom;
      return isInside || text.textContent === "" ? [] : [text.textContent];
    }),
  );
  expect(await page.locator("svg").count()).toBe(10);
  expect(cutOff).toEqual([]);
});
