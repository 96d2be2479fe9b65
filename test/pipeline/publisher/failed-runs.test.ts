import { rmSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { defineBlock, defineSiteBlock } from "../../../index.ts";
import { cachePath } from "../../../pipeline/publisher/cache-file.ts";
import { article, dav, exportOf, folder, group, site, webPage } from "../../support/exports.ts";
import { snapshot } from "../../support/files.ts";
import {
  component,
  componentTemplate,
  item,
  labelComponent,
  link,
  page,
  pageTemplate,
  publication,
  tag,
} from "../../support/items.ts";
import { publishSite } from "../../support/publishing.ts";

const text = (body) => component(`<body><p xmlns="http://www.w3.org/1999/xhtml">${body}</p></body>`);
const groupFile = (data, id) => item("StructureGroup", data, id);
const cutOff = (xml) => xml.slice(0, -8);
const throwing = (define, name, when = () => true) =>
  define({
    name,
    run(...args) {
      if (when(args.at(-1))) throw new Error("it is down");
    },
  });
const failingAt = (url) => ({
  chains: { default: (chain) => chain.append(throwing(defineBlock, "Fail", ({ outline }) => outline.url === url)) },
});

const files = {
  "index.xml": page({ title: "000 Home", components: ["text/welcome.xml"], template: "templates/framed.xml" }),
  "about.xml": page({ title: "010 Who", components: ["text/team.xml"], metadata: "<topic>us</topic>" }),
  "news.xml": page({ title: "030 News", components: [["text/query.xml", "templates/list.xml"]] }),
  "old.xml": page({
    title: "040 Old",
    template: "templates/redirect.xml",
    metadata: "<redirect><externalLink>https://example.org/</externalLink></redirect>",
  }),
  "press/_group.xml": groupFile("<Title>020 Press</Title><Directory>newsroom</Directory>"),
  "press/index.xml": page({ title: "000 Overview" }),
  "press/launch.xml": page({ title: "010 Launch", components: ["../text/launch.xml"] }),
  "drafts/settings.xml": groupFile("<IsActive>false</IsActive>"),
  "drafts/merger.xml": page(),
  "deep/only/page.xml": page(),
  "system/header.xml": page({ title: "Header" }),
  "system/labels.xml": page({ components: ["../text/labels.xml"] }),
  "text/labels.xml": labelComponent({ hello: "Hello" }),
  "text/welcome.xml": text('[hello] <a href="team.xml">team</a> <a href="launch.xml">launch</a>'),
  "text/team.xml": text('<img src="photo.png"/>'),
  "text/photo.png": "bytes",
  "text/launch.xml": text("Soon."),
  "text/query.xml": component("<headline>All</headline>", {
    id: "tcm:1-300",
    root: "ContentQuery",
    metadata: "<contentType>article</contentType><pageSize>1</pageSize>",
  }),
  "templates/list.xml": componentTemplate({ title: "Paged List", metadata: "<controller>List</controller>" }),
  "templates/framed.xml": pageTemplate({ metadata: "<includes>system/header</includes>" }),
  "templates/redirect.xml": pageTemplate({ title: "Redirect Page" }),
};

/** Publishes, does some damage, and expects a failed run that changes no byte, with the cache and without it. */
async function expectNoChange(content, damage, options = {}) {
  const first = await publishSite(content, options);
  expect(first.failed).toBe(0);
  const before = snapshot(first.out);
  const later = await first.again(damage);
  expect(later.diagnostics[0].severity).toBe("error");
  expect(snapshot(first.out)).toEqual(before);
  for (const kind of ["stamps", "reads"]) rmSync(cachePath(first.out, kind), { force: true });
  expect((await first.again()).failed).toBe(later.failed);
  expect(snapshot(first.out)).toEqual(before);
  expect((await first.again(content)).failed).toBe(0);
  expect(snapshot(first.out)).toEqual(before);
  return later;
}

describe.each([
  ["JSON", {}],
  ["HTML", { html: true }],
])("a store of %s", (_kind, options) => {
  test.each([
    ["a page that others link to", "about.xml"],
    ["a page with a list", "news.xml"],
    ["a redirect page", "old.xml"],
    ["an included page", "system/header.xml"],
    ["the label page", "system/labels.xml"],
    ["a folder's only page", "deep/only/page.xml"],
    ["a structure group", "press/_group.xml"],
    ["an inactive structure group", "drafts/settings.xml"],
  ])("stays the same when the file of %s is cut off or empty", async (_name, path) => {
    for (const damaged of [cutOff(files[path]), ""]) await expectNoChange(files, { [path]: damaged }, options);
  });
});

describe("beside a kept page", () => {
  test("other pages are published, and menus hold both", async () => {
    const first = await publishSite(files);
    const later = await first.again({
      "about.xml": cutOff(files["about.xml"]),
      "press/_group.xml": "<Struct",
      "text/welcome.xml": text('Now <a href="team.xml">team</a>'),
      "jobs.xml": page({ title: "035 Jobs" }),
    });
    expect(later.failed).toBe(3);
    expect(later.text("pages/index.json")).toContain('Now <a href=\\"/about\\"');
    const menu = later.json("sites/1/navigation.json").children.filter(({ visible }) => visible);
    expect(menu.map(({ title }) => title)).toEqual(["Home", "Who", "Press", "News", "Jobs", "Old"]);
  });

  test("links go to where it is, if it fails as it moves", async () => {
    const first = await publishSite(files);
    const moved = { "about.xml": page({ fileName: "team", components: ["text/team.xml"] }) };
    for (const changes of [moved, {}]) {
      const later = await first.again(changes, failingAt("/team"));
      expect(later.text("pages/index.json")).toContain('href=\\"/about\\"');
    }
    expect((await first.again()).text("pages/index.json")).toContain('href=\\"/team\\"');
  });

  test("the site's files stay until it is redone, though the chain no longer writes them", async () => {
    const first = await publishSite(files, { html: true });
    const needed = ["about.html", "sites/1/style.css", "404.html"];
    const later = await first.again({}, { html: false, ...failingAt("/about") });
    expect(needed.filter(later.has)).toEqual(needed);
    await first.again({}, { html: false });
    expect(snapshot(first.out)).toEqual(snapshot((await publishSite(files)).out));
  });

  test("a file that it names stays, though the page that published it is gone", async () => {
    const assets = defineBlock({
      name: "Assets",
      run(_pkg, context) {
        if (context.outline.url === "/index") context.emit("plain.html", '<link href="look/main.css">');
        if (context.outline.url !== "/design") return;
        context.emit("look/main.css", "p { background: url(paper.svg) }");
        for (const name of ["paper", "unused"]) context.emit(`look/${name}.svg`, "<svg/>");
      },
    });
    const chains = { default: (chain) => chain.append(assets) };
    const first = await publishSite({ "index.xml": page(), "design.xml": page(), "more.xml": page() }, { chains });
    const later = await first.again({ "index.xml": cutOff(page()), "design.xml": null });
    expect(["look/main.css", "look/paper.svg", "look/unused.svg"].map(later.has)).toEqual([true, true, false]);
    expect((await first.again({ "index.xml": page() })).has("look")).toBe(false);
  });

  test.each([[{}], [{ html: true }]])("a page that it links to is removed with a warning (%o)", async (options) => {
    const first = await publishSite(files, options);
    const later = await first.again({ "text/welcome.xml": cutOff(text("")), "about.xml": null });
    expect([later.has("pages/about.json"), later.has("about.html")]).toEqual([false, false]);
    const told = later.diagnostics.filter(({ code, page }) => code === "DEAD_LINK" && page === "/index");
    expect(told.map(({ message }) => message)).toEqual([expect.stringContaining("links to /about,")]);
  });
});

test("a failed site block removes no file of the block that it replaces", async () => {
  const first = await publishSite(files);
  const before = snapshot(first.out);
  const own = throwing(defineSiteBlock, "Own Navigation");
  const later = await first.again({}, { chains: { default: (chain) => chain.replace("Write Navigation", own) } });
  expect(later.codes).toContain("BLOCK_FAILED");
  expect(later.text("sites/1/navigation.json")).toBe(before["sites/1/navigation.json"]);
  expect(Object.keys(snapshot(first.out))).toEqual(Object.keys(before));
});

test("what the config leaves out is not kept", async () => {
  const first = await publishSite(files);
  const damage = { "about.xml": cutOff(files["about.xml"]), "old.xml": "" };
  const later = await first.again(damage, { pages: { exclude: ["/old"] }, binaries: { exclude: ["**/photo.png"] } });
  expect(["pages/about.json", "pages/old.json", "media"].map(later.has)).toEqual([true, false, false]);
  expect(later.text("sites/1/navigation.json")).not.toContain('"Old"');
});

test("a first publish leaves out the pages below an empty structure group file", async () => {
  const first = await publishSite({ ...files, "drafts/settings.xml": "", "press/_group.xml": "" });
  expect(["pages/drafts", "pages/press", "pages/about.json"].map(first.has)).toEqual([false, false, true]);
});

test("an empty file that a page links to is no structure group", async () => {
  const content = { "a/one.xml": page({ components: ["text.xml"] }), "a/two.xml": page(), "a/text.xml": "" };
  expect(await publishSite(content)).toMatchObject({ published: 1, failed: 1 });
});

test.each([
  ["a group that pages name is empty", { "g1.xml": "" }],
  ["a group has lost its namespace", { "g1.xml": "<StructureGroup/>" }],
  ["a component that a page names by id is empty", { "c.xml": "" }],
  ["a page is cut off before its id", { "q.xml": page().slice(0, 40) }],
  ["a page's id is mistyped", { "q.xml": page({ id: "tcm:1-x-64" }) }],
])("items that go by ids stay when %s", async (_name, damage) => {
  const within = (href, xml) => xml.replace("<Data>", `<Context>${link("OrganizationalItem", href)}</Context><Data>`);
  const content = {
    "g0.xml": within("tcm:0-1-1", groupFile(tag("Title", "Root"), "tcm:1-1-4")),
    "g1.xml": within("tcm:1-1-4", groupFile(tag("Directory", "shop"), "tcm:1-2-4")),
    "p.xml": within("tcm:1-2-4", page({ id: "tcm:1-3-64" })),
    "q.xml": within("tcm:1-1-4", page({ id: "tcm:1-4-64", components: ["tcm:1-5"] })),
    "r.xml": within("tcm:1-1-4", page({ id: "tcm:1-6-64" })),
    "c.xml": component("<headline>Hi</headline>", { id: "tcm:1-5" }),
  };
  const first = await publishSite(content);
  const pages = () => [first.json("sites/1/index.json").pages, first.json("sites/1/navigation.json")];
  const before = pages();
  expect((await first.again(damage)).failed).toBeGreaterThan(0);
  expect(pages()).toEqual(before);
});

describe("in a BluePrint", () => {
  const exported = (headline) =>
    exportOf([
      site(
        1,
        "Master",
        {},
        folder(1, "Blocks", article(5, "Text", "")),
        group(
          2,
          "Root",
          "",
          webPage(6, "000 Home", "index"),
          group(3, "010 Sub", "sub", webPage(7, "In", "in", [dav("Master", "Blocks", "Text.xml")])),
        ),
      ),
      site(2, "Dutch", { url: "/nl", parents: ["Master"] }),
      site(3, "Shop", { url: "/shop" }, group(8, "Top", "", webPage(9, headline, "index"))),
    ]);

  test.each([
    ["a structure group", "StructureGroups/1-3-4.xml", 2],
    ["the root group", "StructureGroups/1-2-4.xml", 4],
    ["a parent publication", "Publications/0-1-1.xml", 4],
    ["a child publication", "Publications/0-2-1.xml", 2],
  ])("a broken file of %s fails what lies below it, and no more", async (_name, path, failed) => {
    const later = await expectNoChange(exported("Old"), { [path]: "" });
    expect(later.failed).toBe(failed);
    expect((await later.again({ ...exported("New"), [path]: "<" })).page("/shop/index").title).toBe("New");
    await expectNoChange(exported("Old"), { [path]: "" }, { html: true });
  });

  const loose = {
    "en/_publication.xml": publication({ title: "English", url: "/en" }),
    "en/index.xml": page(),
    "en/hidden/page.xml": page(),
    "nl/site.xml": publication({ title: "Dutch", url: "/nl", parents: ["../en/_publication.xml"] }),
    "nl/hidden/_group.xml": groupFile("<IsActive>false</IsActive>"),
    "nl/own.xml": page(),
    "shop/_publication.xml": publication({ title: "Shop", url: "/store" }),
    "shop/_group.xml": groupFile("", "tcm:3-1-4"),
    "shop/index.xml": page({ id: "tcm:3-2-64" }),
  };
  test.each(["en/_publication.xml", "nl/site.xml", "nl/hidden/_group.xml", "shop/_publication.xml"])(
    "nothing moves or goes live when %s is broken",
    async (path) => {
      for (const damaged of [cutOff(loose[path]), ""]) await expectNoChange(loose, { [path]: damaged });
    },
  );

  test.each(["_publication.xml", "site.xml"])("nothing is written if the only %s is empty", async (path) => {
    const first = await publishSite({ [path]: publication({ title: "Site", url: "/shop" }), "index.xml": page() });
    const before = snapshot(first.out);
    await expect(first.again({ [path]: "" })).rejects.toMatchObject({
      diagnostic: { code: "BAD_XML", file: expect.stringContaining(path) },
    });
    expect(snapshot(first.out)).toEqual(before);
  });
});
