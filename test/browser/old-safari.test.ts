import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { parse } from "acorn";
import { DIST } from "../support/paths";

/** Safari 15.4 has all of ES2022's syntax but these two. Anything later fails to parse here as it would there. */
function unsupportedIn(code) {
  const found = [];
  const text = ({ start, end }) => code.slice(start, end);
  function visit(node) {
    // Text counts too, because it may be meant for new RegExp.
    const isPattern = node.type === "Literal" || node.type === "TemplateElement";
    if (node.type === "StaticBlock" || (isPattern && /\(\?<[=!]/.test(text(node))))
      found.push(text(node).slice(0, 100));
    const children = hasFallback(node) ? [node.handler] : Object.values(node).flat();
    for (const child of children) if (child?.type) visit(child);
  }
  // The yaml package tries new RegExp, and takes a plainer pattern where that throws.
  const hasFallback = ({ type, block, handler }) =>
    type === "TryStatement" &&
    handler &&
    /^\{\s*\w+ ?= ?(new )?RegExp\(/.test(text(block)) &&
    /= ?\//.test(text(handler));
  try {
    visit(parse(code, { ecmaVersion: 2022 }));
  } catch (error) {
    found.push(error.message);
  }
  return found;
}

test.each(["/(?<=a)b/", 'new RegExp("(?<!a)b")', "RegExp(`(?<!${a})`)", "class A { static { a(); } }", "/[a--b]/v"])(
  "%s is noticed",
  (code) => expect(unsupportedIn(code)).toHaveLength(1),
);

test("Safari before 16.4, which older Macs give Excel, can parse all that Excel may load", () => {
  const read = (file) => readFileSync(path.join(DIST, file), "utf8");
  const files = ["functions.js", "save.js", ...readdirSync(path.join(DIST, "pane")).map((name) => `pane/${name}`)];
  const scripts = files.filter((file) => file.endsWith(".js")).map((file) => [file, read(file)]);
  scripts.push(["taskpane.html", /<script>(.*?)<\/script>/s.exec(read("taskpane.html"))[1]]);
  expect(scripts.length).toBeGreaterThan(5);
  expect(scripts.flatMap(([file, code]) => unsupportedIn(code).map((piece) => `${file}: ${piece}`))).toEqual([]);
});
