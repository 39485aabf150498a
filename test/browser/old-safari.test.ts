import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { parse } from "acorn";
import { DIST } from "../support/paths";

/** Safari 15.4 has all of ES2022's syntax but these two. Anything later fails to parse here as it would there. */
function unsupportedIn(code) {
  const found = [];
  let previous;
  const onToken = ({ type, value, start, end }) => {
    // Text counts too, because it may be meant for new RegExp.
    const isPattern = ["regexp", "string", "template"].includes(type.label);
    if (isPattern && /\(\?<[=!]/.test(code.slice(start, end))) found.push(code.slice(start, end).slice(0, 100));
    if (type.label === "{" && previous === "static") found.push(`static ${code.slice(start, start + 60)}`);
    previous = type.label === "name" && value;
  };
  try {
    parse(code, { ecmaVersion: 2022, onToken });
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
  const files = ["functions.js", ...readdirSync(path.join(DIST, "pane")).map((name) => `pane/${name}`)];
  const scripts = files.filter((file) => file.endsWith(".js")).map((file) => [file, read(file)]);
  scripts.push(["taskpane.html", /<script>(.*?)<\/script>/s.exec(read("taskpane.html"))[1]]);
  expect(scripts.length).toBeGreaterThan(5);
  expect(scripts.flatMap(([file, code]) => unsupportedIn(code).map((piece) => `${file}: ${piece}`))).toEqual([]);
});
