import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { promisify } from "node:util";
import webpack from "webpack";
import { launchBrowser } from "../support/browser";
import { OPTIONS } from "./figure-reader";
import { drawSamples } from "./samples";

const folder = mkdtempSync(path.join(tmpdir(), "binomci-plots-"));
let browser;

beforeAll(async () => {
  const stats = await promisify(webpack)({
    mode: "none",
    entry: path.join(__dirname, "samples.ts"),
    output: { path: folder, filename: "samples.js", library: "samples" },
    resolve: { extensions: [".ts", ".js"] },
    module: { rules: [{ test: /\.ts$/, loader: "esbuild-loader", options: { target: "es2022" } }] },
  });
  expect(stats.compilation.errors).toEqual([]);
  browser = await launchBrowser(folder);
});

afterAll(async () => {
  await browser?.close();
  rmSync(folder, { recursive: true });
});

async function drawInBrowser(width, deviceScaleFactor = 1) {
  const { page } = await browser.newPage({ deviceScaleFactor });
  await page.addScriptTag({ path: path.join(folder, "samples.js") });
  return { page, figures: await page.evaluate(`samples.drawSamples(document, ${width})`) };
}

test.each([1, 2])("a screen of pixel ratio %d gives the very same SVG as the command", async (ratio) => {
  expect((await drawInBrowser(640, ratio)).figures).toEqual(drawSamples(OPTIONS.document, 640));
});

test.each([290, 640])("at %d px no lettering is cut off by the edge", async (width) => {
  const { page, figures } = await drawInBrowser(width);
  await page.setContent(figures.join(""));
  const cutOff = await page.$$eval("text", (texts) =>
    texts.flatMap((text) => {
      const [box, edge] = [text, text.ownerSVGElement].map((element) => element.getBoundingClientRect());
      const isInside =
        box.left >= edge.left && box.right <= edge.right && box.top >= edge.top && box.bottom <= edge.bottom;
      return isInside || text.textContent === "" ? [] : [text.textContent];
    }),
  );
  expect(await page.locator("svg").count()).toBe(6);
  expect(cutOff).toEqual([]);
});
