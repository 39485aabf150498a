import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { install, uninstall } from "../../src/cli/install";
import { InputError } from "../../src/engine/errors";
import { ROOT } from "../support/paths";

const ID = "35e010b8-bc9f-486c-94cd-d59382398809";
const KEY = "HKCU\\Software\\Microsoft\\Office\\16.0\\Wef\\Developer";
const MANIFEST = readFileSync(path.join(ROOT, "manifest.xml"), "utf8");

let home;
beforeEach(() => (home = mkdtempSync(path.join(tmpdir(), "binomci home & "))));
afterEach(() => rmSync(home, { recursive: true }));

/** A computer that only records, in order, what it is told and asked to do. */
function computerOn(platform, { answer = true, isTrusted = false } = {}) {
  const log = [];
  const registry = new Map();
  return {
    platform,
    home,
    buildFolder: ROOT,
    log,
    registry,
    kinds: () => log.map(([kind]) => kind),
    said: () => log.flatMap(([kind, text]) => (kind === "say" ? text : [])).join("\n"),
    say: (text) => log.push(["say", text]),
    confirm: async () => log.push(["ask"]) && answer,
    certificates: async () => ({
      verifyCertificates: () => isTrusted,
      ensureCertificatesAreInstalled: async () => void log.push(["trust"]),
    }),
    async run(program, [verb, key, ...options]) {
      const value = `${key}\\${options[1]}`;
      if (verb !== "add" && !registry.has(value)) throw new Error("unable to find the specified registry value");
      if (verb === "query") return;
      log.push(["run", program, verb, key, ...options]);
      if (verb === "add") registry.set(value, options[5]);
      else registry.delete(value);
    },
  };
}

describe("on Windows", () => {
  const copy = () => path.join(home, ".binomci", "manifest.xml");

  test("install says what it will change, asks, and registers a copy of the manifest for this user", async () => {
    const computer = computerOn("win32");
    await install({}, computer);
    expect(computer.kinds()).toEqual(["say", "ask", "trust", "run", "say"]);
    for (const part of ["certificate", copy(), KEY]) expect(computer.log[0][1]).toContain(part);
    expect(computer.log[3]).toEqual(["run", "reg", "add", KEY, "/v", ID, "/t", "REG_SZ", "/d", copy(), "/f"]);
    expect(readFileSync(copy(), "utf8")).toBe(MANIFEST);
    expect(computer.said()).toMatch(/binomci serve --excel[^]*restart Excel[^]*Upload My Add-in/);
  });

  test("--yes skips the question, and a trusted certificate is left alone", async () => {
    const computer = computerOn("win32", { isTrusted: true });
    await install({ yes: true }, computer);
    expect(computer.kinds()).toEqual(["say", "run", "say"]);
    expect(computer.said()).not.toContain("certificate");
  });

  test("a no changes nothing, in either direction", async () => {
    const computer = computerOn("win32", { answer: false });
    await install({}, computer);
    expect(computer.kinds()).toEqual(["say", "ask", "say"]);
    expect(readdirSync(home)).toEqual([]);
    await install({ yes: true }, computer);
    await uninstall({}, computer);
    expect([computer.registry.size, existsSync(copy())]).toEqual([1, true]);
  });

  test("uninstall removes only what install added, however often either runs", async () => {
    const computer = computerOn("win32");
    computer.registry.set(`${KEY}\\another add-in`, "other.xml");
    for (const command of [install, install, uninstall, uninstall]) await command({ yes: true }, computer);
    expect([...computer.registry.values()]).toEqual(["other.xml"]);
    expect(readdirSync(home)).toEqual([]);
    expect(computer.log.at(-1)[1]).toContain("not registered");
  });

  test("a registry that refuses is reported in one line, with what was done so far", async () => {
    const run = () => Promise.reject(Object.assign(new Error("exit 1"), { stderr: "ERROR: Access is denied.\r\n" }));
    const error = await install({ yes: true }, { ...computerOn("win32"), run }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(/^Could not .*registry.*Access is denied.*before it were made.*again\.$/);
  });

  test("nothing is registered if the certificate is declined", async () => {
    const certificates = async () => ({
      verifyCertificates: () => false,
      ensureCertificatesAreInstalled: () => Promise.reject(new Error("The operation was canceled by the user.")),
    });
    await expect(install({ yes: true }, { ...computerOn("win32"), certificates })).rejects.toThrow(
      /certificate.*canceled/,
    );
    expect(readdirSync(home)).toEqual([]);
  });
});

describe("on a Mac", () => {
  test("the manifest goes into Excel's wef folder and out again, beside other add-ins", async () => {
    const data = path.join(home, "Library/Containers/com.microsoft.Excel/Data");
    const wef = path.join(data, "Documents/wef");
    mkdirSync(data, { recursive: true });
    const computer = computerOn("darwin");
    await install({}, computer);
    expect(computer.kinds()).toEqual(["say", "ask", "trust", "say"]);
    expect(readdirSync(wef).map((name) => readFileSync(path.join(wef, name), "utf8"))).toEqual([MANIFEST]);
    writeFileSync(path.join(wef, "manifest.xml"), "another add-in");
    await uninstall({}, computer);
    expect(readdirSync(wef)).toEqual(["manifest.xml"]);
  });

  test("without Excel, its container is not made and the steps for the web are given", async () => {
    const computer = computerOn("darwin");
    await install({ yes: true }, computer);
    expect(readdirSync(home)).toEqual([]);
    expect(computer.said()).toMatch(/Excel for Mac was not found[^]*Upload My Add-in/);
  });
});

test("on Linux install warns of sudo and gives the steps for the web, with the manifest's path", async () => {
  const computer = computerOn("linux");
  await install({}, computer);
  expect(computer.kinds()).toEqual(["say", "ask", "trust", "say"]);
  expect(computer.log[0][1]).toContain("sudo");
  expect(computer.said()).toContain(`Upload My Add-in, and pick\n  ${path.join(ROOT, "manifest.xml")}`);
});

test("a build without its manifest is refused before anything is said or done", async () => {
  const computer = { ...computerOn("win32"), buildFolder: home };
  await expect(install({ yes: true }, computer)).rejects.toThrow(/manifest.xml is missing/);
  expect(computer.log).toEqual([]);
});
