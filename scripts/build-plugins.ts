import { chmod } from "node:fs/promises";
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { minify } from "@swc/core";
import type { Compilation, Module, WebpackPluginInstance } from "webpack";

const PACKAGE_FOLDER = /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/;
const FONTS = path.resolve(__dirname, "../src/figures/draw/fonts");

export type Files = Record<string, string | Buffer>;

/** Adds files to the output, by their paths in it. */
export function emitFiles(makeFiles: (compilation: Compilation) => Files): WebpackPluginInstance {
  return {
    apply({ hooks, webpack }) {
      hooks.thisCompilation.tap("emitFiles", (compilation) => {
        const stage = webpack.Compilation.PROCESS_ASSETS_STAGE_SUMMARIZE;
        compilation.hooks.processAssets.tap({ name: "emitFiles", stage }, () => {
          for (const [name, contents] of Object.entries(makeFiles(compilation))) {
            compilation.emitAsset(name, new webpack.sources.RawSource(contents));
          }
        });
      });
    },
  };
}

/** A second minifier, for what Excel waits for. It is slower than esbuild's, and saves a further 8%. */
export function minifyFurther(): WebpackPluginInstance {
  return {
    apply({ hooks, webpack, options }) {
      if (options.mode !== "production") return;
      hooks.thisCompilation.tap("minifyFurther", (compilation) => {
        const stage = webpack.Compilation.PROCESS_ASSETS_STAGE_OPTIMIZE_SIZE + 1;
        compilation.hooks.processAssets.tapPromise({ name: "minifyFurther", stage }, async () => {
          for (const { name, source } of compilation.getAssets().filter((asset) => asset.name.endsWith(".js"))) {
            const { code } = await minify(source.source().toString(), {
              // Otherwise a function with one caller is written into it, and made anew at each call until that is compiled.
              compress: { passes: 3, keep_fnames: true },
              mangle: true,
              format: { asciiOnly: true },
            });
            compilation.updateAsset(name, new webpack.sources.RawSource(code));
          }
        });
      });
    },
  };
}

export function executable(file: string): WebpackPluginInstance {
  return {
    apply(compiler) {
      compiler.hooks.afterEmit.tapPromise("executable", () => chmod(path.join(compiler.outputPath, file), 0o755));
    },
  };
}

/** Writes the licence of every package whose code is in the bundle, if there is any. */
export function licenceNotices(file: string): WebpackPluginInstance {
  return emitFiles((compilation) => {
    const modules = [...compilation.chunks].flatMap((chunk) => compilation.chunkGraph.getChunkModules(chunk));
    const sources = modules.flatMap(sourceFiles);
    const folders = new Set(sources.flatMap((source) => source.match(PACKAGE_FOLDER)?.[0] ?? []));
    const notices = new Set([...folders].map(notice).sort());
    if (sources.some((source) => source.startsWith(FONTS))) {
      notices.add(`The typefaces of the figures\n\n${readFileSync(path.join(FONTS, "LICENSE.txt"), "utf8").trim()}`);
    }
    if (notices.size === 0) return {};
    const heading = "This part of BinomCI includes the following packages, each under its own licence.";
    return { [file]: [heading, ...notices].join(`\n\n${"-".repeat(80)}\n\n`) };
  });
}

function sourceFiles(module: Module): string[] {
  // Webpack joins modules into one wherever it can.
  if ("modules" in module) return (module.modules as Module[]).flatMap(sourceFiles);
  return [module.nameForCondition() ?? ""];
}

function notice(folder: string): string {
  const read = (name: string): string => readFileSync(path.join(folder, name), "utf8").trim();
  const { name, version, license } = JSON.parse(read("package.json")) as Record<string, string | undefined>;
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /^(licen[cs]e|notice|copying)/i.test(entry.name))
    .map((entry) => read(entry.name));
  return [`${name} ${version}${license ? ` (${license})` : ""}`, ...texts].join("\n\n");
}
