import { symlinkSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { listen, storeHandler } from "../../packages-store/serve.ts";
import { folderWith } from "../support/files.ts";

let server;
beforeAll(async () => {
  const folder = folderWith({
    "private.txt": "private",
    "store-old/private.txt": "private",
    "store/.blockpress/files.json": "private",
    "store/.git/config": "private",
    "store/.well-known/security.txt": "contact",
    "store/index.html": "home",
    "store/404.html": "missing",
    "store/nl/404.html": "zoek",
    "store/about.html": "about",
    "store/news/index.html": "news",
    "store/media/thé & 100%, #1.svg": "<svg/>",
    "store/media/film.mp4": "0123456789",
    "store/index.json": "{}",
    "store/media/report.DOCX": "",
    "store/media/favicon.ico": "",
    "store/empty.json": "",
  });
  const store = join(folder, "store");
  symlinkSync(join(folder, "store-old"), join(store, "old"), "junction");
  symlinkSync(join(store, ".blockpress"), join(store, "work"), "junction");
  symlinkSync(join(store, "news"), join(store, "latest"), "junction");
  server = await listen(storeHandler(store), 0);
});
afterAll(() => server.close());

/** Unlike fetch, this sends the path as it is written. */
function get(path, options = {}) {
  return new Promise((done, fail) => {
    const sent = request(server.url, { path, ...options }, async (response) => {
      done({ status: response.statusCode, headers: response.headers, text: (await response.toArray()).join("") });
    });
    sent.on("error", fail).end();
  });
}

test.each([
  ["/", 200, "home"],
  ["/?a=b", 200, "home"],
  ["/about", 200, "about"],
  ["/news/", 200, "news"],
  ["/news/index.html", 200, "news"],
  ["/latest/", 200, "news"],
  ["/media/th%C3%A9%20%26%20100%25%2C%20%231.svg", 200, "<svg/>"],
  ["/empty.json", 200, ""],
  ["/.well-known/security.txt", 200, "contact"],
  ["/media/", 404, "missing"],
  ["/about/", 404, "missing"],
  ["/nl/niets/hier", 404, "zoek"],
])("%s gives %i", async (path, status, text) => {
  expect(await get(path)).toMatchObject({ status, text });
});

test("a folder is redirected to its slash, on this host", async () => {
  expect(await get("/news?page=2")).toMatchObject({ status: 301, headers: { location: "/news/?page=2" } });
  expect(await get("//news")).toMatchObject({ status: 301, headers: { location: "/news/" } });
});

test.each([
  "/.blockpress/files.json",
  "/%2eblockpress/files.json",
  "/.BLOCKPRESS/files.json",
  "/news/../.blockpress/files.json",
  "/news%2f..%2f.blockpress%2ffiles.json",
  "/news%5c..%5c.blockpress%5cfiles.json",
  "/work/files.json",
  "/.git/config",
  "/../private.txt",
  "/..%2fprivate.txt",
  "/..%2fstore-old/private.txt",
  "/old/private.txt",
  "/index.html%00",
])("%s is not served", async (path) => {
  expect(await get(path)).toMatchObject({ status: 404, text: "missing" });
});

test("files have their type, and HEAD has no body", async () => {
  expect((await get("/")).headers["content-type"]).toBe("text/html; charset=utf-8");
  expect(await get("/media/film.mp4", { method: "HEAD" })).toMatchObject({
    text: "",
    headers: { "content-type": "video/mp4", "content-length": "10" },
  });
});

test.each([
  ["bytes=2-4", 206, "234"],
  ["bytes=7-", 206, "789"],
  ["bytes=-2", 206, "89"],
  ["bytes=8-99", 206, "89"],
  ["bytes=10-", 416, ""],
  ["bytes=4-2", 200, "0123456789"],
  ["lines=1", 200, "0123456789"],
])("the range %s gives %i", async (range, status, text) => {
  expect(await get("/media/film.mp4", { headers: { range } })).toMatchObject({ status, text });
});

test.each(["bytes=2-4", "bytes=10-"])("HEAD ignores the range %s", async (range) => {
  const { status, headers } = await get("/media/film.mp4", { method: "HEAD", headers: { range } });
  expect([status, headers["content-length"], headers["content-range"]]).toEqual([200, "10", undefined]);
});

test.each([
  ["report.DOCX", "application/vnd.openxmlformats-officedocument.wordprocessingml.document"],
  ["favicon.ico", "image/vnd.microsoft.icon"],
])("%s has its registered type", async (name, type) => {
  expect((await get(`/media/${name}`)).headers["content-type"]).toBe(type);
});

test("the root of a store with no home page leads to its index", async () => {
  const other = await listen(storeHandler(folderWith({ "index.json": "{}" })), 0);
  try {
    expect(await (await fetch(other.url)).text()).toBe("{}");
    expect((await fetch(`${other.url}news/`)).status).toBe(404);
  } finally {
    await other.close();
  }
});

test("bad requests are refused", async () => {
  expect((await get("/%E0%A4%A")).status).toBe(400);
  expect((await get("/", { method: "POST" })).status).toBe(405);
  expect((await get("/", { headers: { host: "rebound.example" } })).status).toBe(403);
});

test("only pages on this machine may read it from another origin", async () => {
  const allowed = async (origin) => (await get("/", { headers: { origin } })).headers["access-control-allow-origin"];
  expect(await allowed("http://localhost:5173")).toBe("http://localhost:5173");
  expect(await allowed("http://localhost.example")).toBeUndefined();
});

test("a port that is taken is refused", async () => {
  await expect(listen(storeHandler("."), Number(new URL(server.url).port))).rejects.toMatchObject({
    diagnostic: { code: "PORT_UNAVAILABLE" },
  });
});
