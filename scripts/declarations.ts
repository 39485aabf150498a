import path from "node:path";
import ts from "typescript";
import type { Files } from "./build-plugins";

/** The library's type declarations for `require` and `import`, by their paths in dist/. */
export function libraryDeclarations(root: string): Files {
  const { config } = ts.readConfigFile(path.join(root, "tsconfig.json"), ts.sys.readFile);
  const outDir = path.join(root, "library/types");
  const program = ts.createProgram([path.join(root, "src/library/index.ts")], {
    ...ts.convertCompilerOptionsFromJson(config.compilerOptions, root).options,
    // Users need neither Node's types nor the DOM's to use ours.
    types: [],
    lib: ["lib.es2023.d.ts"],
    noEmit: false,
    noCheck: true,
    declaration: true,
    emitDeclarationOnly: true,
    rootDir: path.join(root, "src"),
    outDir,
  });
  const entry = 'export * from "./types/library/index.js";\n';
  const files: Files = { "library/index.d.ts": entry, "library/index.d.mts": entry };
  const { diagnostics } = program.emit(undefined, (file, text) => {
    files[path.relative(root, file).replaceAll(path.sep, "/")] = text;
  });
  if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({})));
  return files;
}
