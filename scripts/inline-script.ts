import { createHash } from "node:crypto";
import { buildSync } from "esbuild";

/** A source file as a script element, and the hash by which a Content-Security-Policy allows it. */
export function inlineScript(file: string, target: string[]): { element: string; hash: string } {
  const [{ text }] = buildSync({ entryPoints: [file], bundle: true, minify: true, write: false, target }).outputFiles;
  return { element: `<script>${text}</script>`, hash: `sha256-${createHash("sha256").update(text).digest("base64")}` };
}
