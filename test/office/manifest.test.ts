import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { version } from "../../package.json";
import { DIST, ROOT } from "../support/paths";
import { descendants, manifestUrls, parseXml } from "./manifest";

// Microsoft's own validator uploads the manifest, and the last schemas that it published predate shared runtimes. So
// these tests state the rules of its manifest reference.

const LOCAL_URL = "https://localhost:3757/";
const FILE = path.join(DIST, "manifest.xml");
const root = parseXml(readFileSync(FILE, "utf8"));

const all = (name, within = root) => descendants(within).filter((element) => element.name === name);
const one = (name, within = root) => all(name, within)[0];
const order = (element) => element.children.map(({ name }) => name).join(" ");
const value = (element) => element.attributes.DefaultValue;
const resources = one("Resources").children.flatMap((list) =>
  list.children.map((item) => ({ ...item, list: list.name })),
);
const resourceOf = ({ attributes }) => resources.find((resource) => resource.attributes.id === attributes.resid);
const built = (url) => path.join(DIST, url.slice(LOCAL_URL.length));

test("elements come in the order that Excel enforces", () => {
  expect(order(root)).toBe(
    "Id Version ProviderName DefaultLocale DisplayName Description IconUrl HighResolutionIconUrl SupportUrl " +
      "Hosts Requirements DefaultSettings Permissions VersionOverrides",
  );
  const overrides = one("VersionOverrides");
  expect(order(overrides)).toBe("Hosts Resources");
  const orders = {
    Host: "Runtimes AllFormFactors DesktopFormFactor",
    ExtensionPoint: "Script Page Metadata Namespace",
    DesktopFormFactor: "GetStarted FunctionFile ExtensionPoint",
    GetStarted: "Title Description LearnMoreUrl",
    Group: "Label Icon Control",
    Control: "Label Supertip Icon Action",
    Supertip: "Title Description",
    Action: "SourceLocation",
    Resources: "Images Urls ShortStrings LongStrings",
  };
  expect(Object.fromEntries(Object.keys(orders).map((name) => [name, order(one(name, overrides))]))).toEqual(orders);
});

test("each resource id is unique, used, and of the kind that its user needs", () => {
  const lists = {
    Image: "Images",
    Description: "LongStrings",
    Label: "ShortStrings",
    Title: "ShortStrings",
    Namespace: "ShortStrings",
  };
  const users = descendants(root).filter(({ attributes }) => attributes.resid);
  for (const user of users)
    expect([user.name, resourceOf(user)?.list]).toEqual([user.name, lists[user.name] ?? "Urls"]);
  const used = new Set(users.map(({ attributes }) => attributes.resid));
  expect(resources.map(({ attributes }) => attributes.id).toSorted()).toEqual([...used].toSorted());
});

test("ids and texts are within their lengths", () => {
  for (const resource of resources) {
    expect(resource.attributes.id.length).toBeLessThanOrEqual(32);
    expect(value(resource).length).toBeLessThanOrEqual(resource.list === "ShortStrings" ? 125 : 250);
  }
  expect(value(one("DisplayName")).length).toBeLessThanOrEqual(125);
  expect(value(one("Description")).length).toBeLessThanOrEqual(250);
});

test("one long-lived runtime serves the functions, the commands and the pane", () => {
  expect(all("Runtime").map(({ attributes }) => attributes.lifetime)).toEqual(["long"]);
  const users = [one("Runtime"), one("FunctionFile"), one("Page").children[0], one("Action").children[0]];
  expect(new Set(users.map(resourceOf)).size).toBe(1);
  const scripts = readFileSync(built(value(resourceOf(one("Runtime")))), "utf8").match(/<script [^>]*src=[^>]*>/g);
  expect(scripts.slice(0, 2)).toEqual([
    '<script src="https://appsforoffice.microsoft.com/lib/1/hosted/office.js">',
    '<script src="functions.js">',
  ]);
  for (const script of scripts.slice(2)) expect(script).toContain("defer");
});

test("the namespace and the baseline are those that workbooks rely on", () => {
  expect(value(resourceOf(one("Namespace")))).toBe("BINOMCI");
  expect(all("Set").map(({ attributes }) => `${attributes.Name} ${attributes.MinVersion}`)).toEqual([
    "SharedRuntime 1.1",
    "CustomFunctionsRuntime 1.3",
    "ExcelApi 1.12",
  ]);
});

test("each URL leads to a built file", () => {
  const urls = manifestUrls(root);
  expect(urls).toHaveLength(11);
  expect(urls.filter((url) => !url.startsWith(LOCAL_URL) || !existsSync(built(url)))).toEqual([]);
});

test("each icon is a PNG of the size that its place needs", () => {
  const sizeOf = (element) => [16, 20].map((offset) => readFileSync(built(value(element))).readUInt32BE(offset));
  expect([one("IconUrl"), one("HighResolutionIconUrl")].flatMap(sizeOf)).toEqual([32, 32, 64, 64]);
  for (const { children } of all("Icon")) {
    expect(children.map(({ attributes }) => attributes.size)).toEqual(["16", "32", "80"]);
    expect(children.map(resourceOf).flatMap(sizeOf)).toEqual([16, 16, 32, 32, 80, 80]);
  }
});

test("Microsoft's manifest reader finds our lasting id and the package's version", () => {
  // In a process of its own, because it requires ES modules, which jest cannot.
  const script = `require("office-addin-manifest").OfficeAddinManifest.readManifestFile(process.argv[1])
    .then((manifest) => console.log(JSON.stringify(manifest)))`;
  const output = execFileSync(process.execPath, ["-e", script, FILE], { cwd: ROOT, encoding: "utf8" });
  expect(JSON.parse(output)).toMatchObject({
    id: "35e010b8-bc9f-486c-94cd-d59382398809",
    version: `${version}.0`,
    hosts: ["Workbook"],
    officeAppType: "TaskPaneApp",
    permissions: "ReadWriteDocument",
  });
});
