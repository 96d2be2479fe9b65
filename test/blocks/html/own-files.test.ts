import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { folderWith, writeFiles } from "../../support/files.ts";
import { item, page } from "../../support/items.ts";
import { showing, xhtml } from "../../support/pictures.ts";
import { publishSite } from "../../support/publishing.ts";
import { nodesIn } from "../../support/static-host.ts";

const PAGES = { "index.xml": page(), "a/b.xml": page() };
const linksIn = (site, rel) =>
  nodesIn(site.text("a/b.html")).flatMap(({ attributes }) => (attributes.rel === rel ? attributes.href : []));

describe("the static folder", () => {
  test("is copied but for leftovers, and followed file by file", async () => {
    const folder = folderWith({ "f/a.woff2": "A", ".well-known/x.txt": "X", ".DS_Store": "", ".env": "KEY=1" });
    const site = await publishSite(PAGES, { static: folder });
    expect(["f/a.woff2", ".well-known/x.txt", ".DS_Store", ".env"].map(site.has)).toEqual([true, true, false, false]);
    writeFiles(folder, { "f/a.woff2": "B", "f/g/new.txt": "N", ".well-known": null });
    const later = await site.again();
    expect([later.published, later.text("f/a.woff2"), later.text("f/g/new.txt")]).toEqual([0, "B", "N"]);
    expect(later.files.removed).toEqual([".well-known/x.txt"]);
  });

  test("holds files that rich text may link to, and that replace the plain 404 page", async () => {
    const folder = folderWith({ "Prices 1.pdf": "P", "404.html": "Mine" });
    const files = showing(xhtml('<a href="/prices%201.pdf">Prices</a>'));
    const site = await publishSite(files, { html: true, static: folder });
    expect([site.codes, site.text("404.html")]).toEqual([[], "Mine"]);
    expect(site.text("index.html")).toContain('href="Prices%201.pdf"');
  });

  test("cannot take a page's path", async () => {
    const site = await publishSite(PAGES, { html: true, static: folderWith({ "a/b.html": "Mine" }) });
    expect(site.diagnostics).toMatchObject([{ code: "PATH_CLASH", message: expect.stringContaining("a/b.html") }]);
  });

  test("loses nothing if it goes missing", async () => {
    const parent = folderWith({ "static/robots.txt": "R" });
    const site = await publishSite(PAGES, { html: true, static: join(parent, "static") });
    writeFiles(parent, { static: null });
    const later = await site.again();
    expect([later.codes, later.text("robots.txt")]).toEqual([["UNREADABLE_FILE"], "R"]);
  });

  test("must not hold the content", async () => {
    const folder = folderWith({ "content/index.xml": page() });
    await expect(publishSite(join(folder, "content"), { static: folder })).rejects.toThrow("must not be copied");
  });
});

test("stylesheets come after the standard one, and start at the root or have a host", async () => {
  const site = await publishSite(PAGES, { html: true, stylesheets: ["/brand.css", "https://example.com/f.css"] });
  expect(linksIn(site, "stylesheet")).toEqual(["../sites/1/style.css", "../brand.css", "https://example.com/f.css"]);
  await expect(publishSite(PAGES, { stylesheets: ["brand.css"] })).rejects.toThrow("from the store's root");
});

test("the content's favicon is linked until the static folder has one", async () => {
  const folder = folderWith();
  const icon = item("Component", "<Title>Favicon</Title><MultimediaFilename>i.ico</MultimediaFilename>", "tcm:1-7");
  const site = await publishSite({ ...PAGES, "icon.xml": icon, "i.ico": "I" }, { html: true, static: folder });
  expect([linksIn(site, "icon"), site.text("media/i_tcm1-7.ico")]).toEqual([["../media/i_tcm1-7.ico"], "I"]);
  writeFiles(folder, { "favicon.svg": "<svg/>" });
  const later = await site.again();
  expect([linksIn(later, "icon"), later.has("media/i_tcm1-7.ico")]).toEqual([["../favicon.svg"], false]);
});

test("a refresh page loads no icon or stylesheet, which under a base path it would not find", async () => {
  const config = { html: true, static: folderWith({ "favicon.svg": "<svg/>" }), stylesheets: ["/brand.css"] };
  const site = await publishSite({ "a/default.xml": page() }, config);
  const addresses = nodesIn(site.text("a/default.html")).flatMap(({ attributes }) => attributes.href ?? []);
  expect(addresses).toEqual(["index.html"]);
});
