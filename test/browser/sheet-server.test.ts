import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import http from "node:http";
import { tmpdir } from "node:os";
import path from "node:path";
import { serve } from "../../src/cli/serve";
import { startServer } from "../../src/cli/server";
import { DIST } from "../support/paths";

const FILES = ["index.html", "functions.json", "help/index.html", "assets/icon.png", "cli.js", "library/index.js"];
let folder;
let server;

beforeAll(async () => {
  folder = mkdtempSync(path.join(tmpdir(), "binomci-server-"));
  for (const name of [...FILES.map((file) => `dist/${file}`), "notes.txt"]) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), name);
  }
  server = await startServer(path.join(folder, "dist"), 0);
});

afterAll(async () => {
  await server.close();
  rmSync(folder, { recursive: true });
});

/** Unlike fetch, this sends the path and the Host header as given. */
const request = (path, options = {}) =>
  new Promise((resolve, reject) => {
    const onResponse = async (response) => {
      resolve({ status: response.statusCode, headers: response.headers, body: (await response.toArray()).join("") });
    };
    http
      .request(server.url, { path, ...options }, onResponse)
      .on("error", reject)
      .end();
  });

test("a folder gives its index page, and a query is ignored", async () => {
  expect(await request("/?_host_Info=Excel")).toMatchObject({ status: 200, body: "dist/index.html" });
  expect(await request("/help/")).toMatchObject({
    body: "dist/help/index.html",
    headers: { "content-type": "text/html; charset=utf-8" },
  });
});

test.each(["/cli.js", "/library/index.js", "/../notes.txt", "/help/../cli.js", "/help/%2e%2e/cli.js", "/%", "/help"])(
  "%s is not served",
  async (path) => expect((await request(path)).status).toBe(404),
);

test("only loopback names are answered, and only to read", async () => {
  expect((await request("/", { headers: { host: "localhost:3756" } })).status).toBe(200);
  expect((await request("/", { headers: { host: "localhost.invalid" } })).status).toBe(403);
  expect((await request("/", { method: "POST" })).status).toBe(405);
});

test("Excel on the web may fetch the metadata and cache the icons, but no other site may read the pages", async () => {
  expect((await request("/functions.json")).headers["access-control-allow-origin"]).toBe("*");
  expect((await request("/functions.json", { method: "OPTIONS" })).headers["access-control-allow-origin"]).toBe("*");
  expect((await request("/assets/icon.png")).headers["cache-control"]).toMatch(/^max-age=[1-9]/);
  expect((await request("/")).headers).not.toHaveProperty("access-control-allow-origin");
});

test("the built command serves the sheet when given no arguments but a port", async () => {
  const command = spawn(process.execPath, [path.join(DIST, "cli.js"), "--port", "0", "--no-open"]);
  try {
    const [url] = /http:\/\/127\.0\.0\.1:\d+\//.exec(await once(command.stdout, "data"));
    expect(await (await fetch(url)).text()).toContain("<title>BinomCI</title>");
  } finally {
    command.kill();
  }
});

test("a busy port is explained, and no other is taken", async () => {
  const port = Number(new URL(server.url).port);
  await expect(serve({ port, open: false })).rejects.toThrow(new RegExp(`^Port ${port} is busy.*--port`));
});

test("a port that cannot be, or that Excel would not find, is refused", async () => {
  await expect(serve({ port: 70000, open: false })).rejects.toThrow("from 0 to 65535");
  await expect(serve({ port: 4000, open: false, excel: true })).rejects.toThrow("Leave out --port");
});
