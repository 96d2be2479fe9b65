import { execFileSync } from "node:child_process";
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { createClient, entitiesOf, regionsByName } from "../../../packages-store/client/node.ts";
import { folderWith, ROOT, writeFiles } from "../../support/files.ts";
import { component, componentTemplate, item, labelComponent, page, pageTemplate } from "../../support/items.ts";
import { examplesOf } from "../../support/manual.ts";
import { publishSite } from "../../support/publishing.ts";

const DXA_SYSTEM = "<Title>_System</Title><Directory>system</Directory>";

const CONTENT = {
  "templates/page.xml": pageTemplate({ metadata: "<includes>system/header</includes>" }),
  "templates/header.xml": pageTemplate({ metadata: "<includes>system/logo</includes>" }),
  "templates/crumbs.xml": componentTemplate({ metadata: "<routeValues>navType:Breadcrumb</routeValues>" }),
  "system/header.xml": page({
    title: "Header",
    template: "../templates/header.xml",
    components: [["../menu.xml", "../templates/crumbs.xml"]],
  }),
  "system/logo.xml": page({ title: "Logo", components: ["../logo.xml"] }),
  "system/labels.xml": page({ components: ["../words.xml"] }),
  "words.xml": labelComponent({ hello: "Hello {0}", ["__proto__"]: "plain" }),
  "menu.xml": component("<headline>Menu</headline>"),
  "logo.xml": component("<headline>Logo</headline>"),
  "story.xml": component("<headline>Story</headline>"),
  "index.xml": page({ title: "000 Home" }),
  "odd.xml": page({ fileName: "thé 100% #1" }),
  "news/index.xml": page({ id: "tcm:1-50-64" }),
  "news/launch.xml": page({
    title: "010 Launch",
    template: "../templates/page.xml",
    regions: [{ name: "Main", regions: [{ name: "Aside", components: ["../story.xml"] }] }],
  }),
};

/** A client over HTTP that notes each request. The store is served under /shop/. */
async function hosted(options = {}) {
  const site = await publishSite(CONTENT);
  const requests = [];
  const fetch = async (url) => {
    const path = decodeURIComponent(new URL(url).pathname).replace("/shop/", "");
    requests.push(path);
    return site.has(path) ? new Response(site.text(path)) : new Response("", { status: 404 });
  };
  return { site, requests, client: createClient("https://host.example/shop", { fetch, ...options }) };
}

const codeOf = (promise) => promise.then(expect.unreachable, (error) => error.diagnostic.code);

describe("routes", () => {
  const content = {
    ...CONTENT,
    "templates/json.xml": pageTemplate({ extension: "json" }),
    "navigation.xml": page({ template: "templates/json.xml" }),
    "error-404.xml": page(),
  };
  const urls = ["/index", "/news/index", "/news/launch", "/thé 100% #1"];
  const urlsIn = async ({ out }) => (await createClient(out).getPages()).map(({ url }) => url);

  test("are the pages that visitors open", async () => {
    const site = await publishSite({
      ...content,
      "templates/feed.xml": pageTemplate({ extension: "xml" }),
      "feed.xml": page({ template: "templates/feed.xml" }),
      "system/requirements.xml": page(),
    });
    expect(await urlsIn(site)).toEqual([...urls, "/system/requirements"].sort());
    const client = createClient(site.out);
    expect(await client.getPages(1)).toContainEqual({ id: "tcm:1-50-64", url: "/news/index", title: "index" });
    expect(await codeOf(client.getPages("nl-NL"))).toBe("UNKNOWN_PUBLICATION");
    expect(await urlsIn(await site.again({ "system/_group.xml": item("StructureGroup", DXA_SYSTEM) }))).toEqual(urls);
  });

  test("are told by includes and usual URLs where no catalog says", async () => {
    const moved = {
      "parts/logo.xml": page(),
      "templates/header.xml": pageTemplate({ metadata: "<includes>parts/logo</includes>" }),
    };
    const chains = { default: (chain) => chain.remove("Write Catalog") };
    expect(await urlsIn(await publishSite({ ...content, ...moved }, { chains }))).toEqual(urls);
  });
});

describe("pages", () => {
  test("are found by any spelling", async () => {
    const { client } = await hosted();
    const spellings = {
      "/index": ["/", "", "/index.html", "/shop", "https://host.example/shop/"],
      "/news/index": ["/news", "news/", "/news/index", "/news/index.html", "/shop/news/?a=b#c", "tcm:1-50-64"],
      "/thé 100% #1": ["/thé 100% #1", "/th%C3%A9%20100%25%20%231", "/the\u0301 100% #1"],
    };
    for (const [url, all] of Object.entries(spellings)) {
      for (const spelling of all) expect((await client.getPage(spelling))?.url, spelling).toBe(url);
    }
    for (const miss of ["/nowhere", "/../index", "tcm:9-50-64", "__proto__"])
      expect(await client.getPage(miss)).toBeUndefined();
  });

  test("have their includes expanded, as the publisher would inline them", async () => {
    const { client } = await hosted();
    const launch = await client.getPage("/news/launch");
    const inlined = await publishSite(CONTENT, { regions: { inlineIncludes: true } });
    const withoutIncludeKeys = JSON.stringify(launch, (key, value) => (key === "include" ? undefined : value));
    expect(JSON.parse(withoutIncludeKeys)).toEqual(inlined.page("/news/launch"));
    expect([...regionsByName(launch).keys()]).toEqual([
      "Main",
      "Main\\Aside",
      "Header",
      "Header\\Main",
      "Header\\Logo",
      "Header\\Logo\\Main",
    ]);
    expect(entitiesOf(launch).map(({ title }) => title)).toEqual(["story", "menu", "logo"]);
    const crumbs = await client.getNavigationLinks("breadcrumb", "/news/launch");
    expect(crumbs.at(-1)).toMatchObject({ title: "Launch", url: "/news/launch" });
    expect(entitiesOf(launch)[1].navigation.items).toEqual(crumbs);
  });

  test("may be changed by the caller", async () => {
    const { client } = await hosted();
    const first = await client.getPage("/news/launch");
    const copy = structuredClone(first);
    first.regions.pop();
    expect(await client.getPage("/news/launch")).toEqual(copy);
  });

  test("join regions that share a name", () => {
    const region = (path, id) => ({ path, entities: [{ id }], regions: [] });
    const byName = regionsByName({ regions: [region("A", 1), region("B", 2), region("A", 3)] });
    expect(byName.get("A").entities).toEqual([{ id: 1 }, { id: 3 }]);
  });
});

test("labels are formatted, and an unknown key gives the key", async () => {
  const { client } = await hosted();
  expect(await client.getLabel("hello", undefined, ["Ann"])).toBe("Hello Ann");
  expect(await client.getLabel("__proto__", 1)).toBe("plain");
  expect(await client.getLabel("constructor")).toBe("constructor");
  expect((await client.getLabels()).toString).toBeUndefined();
  expect(await codeOf(client.getLabel("hello", "fr-FR"))).toBe("UNKNOWN_PUBLICATION");
});

test("any published JSON file can be read, and no other", async () => {
  const { client, site } = await hosted();
  expect(await client.getFile("regions/news/launch.json")).toEqual(site.json("regions/news/launch.json"));
  expect(await client.getNavigation()).toEqual(site.json("sites/1/navigation.json"));
  expect(await client.getFile(".blockpress/files.json")).toBeUndefined();
});

describe("caching", () => {
  test("concurrent calls share requests, and only what changed is read again", async () => {
    const { client, site, requests } = await hosted();
    const read = () =>
      Promise.all([client.getLabel("hello"), client.getLabel("x"), client.getPage("/"), client.getPage("/")]);
    await read();
    expect(requests.splice(0).sort()).toEqual([
      "index.json",
      "labels/1.json",
      "pages/index.json",
      "sites/1/index.json",
    ]);
    await read();
    expect(requests.splice(0)).toEqual(["index.json"]);
    await site.again({ "words.xml": labelComponent({ hello: "Welcome" }) });
    expect((await read())[0]).toBe("Welcome");
    expect(requests).toEqual(["index.json", "sites/1/index.json", "labels/1.json"]);
  });

  test("a query reads no page", async () => {
    const { client, requests } = await hosted();
    expect((await client.query({ type: "component" })).total).toBe(4);
    expect(requests).toEqual(["index.json", "sites/1/index.json", "sites/1/catalog.json", "sites/1/links.json"]);
  });

  test("with maxAge the index is trusted, until it names a file that has gone", async () => {
    const { client, site, requests } = await hosted({ maxAge: 3_600_000 });
    await client.getLabel("hello");
    await client.getLabel("hello");
    expect(requests).toHaveLength(3);
    await site.again({ "news/index.xml": null });
    expect(await client.getPage("/news")).toBeUndefined();
  });

  test("a file that an upload has not yet reached is not kept, nor is a failure", async () => {
    const { client, site } = await hosted();
    const labels = site.text("labels/1.json");
    writeFiles(site.out, { "labels/1.json": labels.slice(0, 9) });
    expect(await codeOf(client.getLabel("hello"))).toBe("STORE_UNREADABLE");
    writeFiles(site.out, { "labels/1.json": '{"hello":"Old"}' });
    expect(await client.getLabel("hello")).toBe("Old");
    writeFiles(site.out, { "labels/1.json": labels });
    expect(await client.getLabel("hello")).toBe("Hello {0}");
  });
});

describe("refusals", () => {
  test.each([
    [{ "index.json": '{"format":2}' }, "STORE_FORMAT", "format 2"],
    [{ "index.json": "<!doctype html>" }, "STORE_UNREADABLE", "not JSON"],
    [{ "index.json": "null" }, "STORE_UNREADABLE", "not the index"],
    [{}, "STORE_UNREADABLE", "no such file"],
    [
      { "index.json": '{"format":1,"sites":[{"url":"/","index":"../a.json","hash":"0"}]}' },
      "STORE_UNREADABLE",
      "outside",
    ],
  ])("%j gives %s", async (files, code, words) => {
    await expect(createClient(pathToFileURL(folderWith(files))).getPage("/")).rejects.toMatchObject({
      diagnostic: { code, message: expect.stringContaining(words) },
    });
  });

  test("a call needs the block that writes its file", async () => {
    const site = await publishSite(CONTENT, {
      chains: { default: (chain) => chain.remove("Write Catalog").remove("Write Labels") },
    });
    expect(await codeOf(createClient(site.out).query())).toBe("NOT_IN_STORE");
    expect(await codeOf(createClient(site.out).getLabel("hello"))).toBe("NOT_IN_STORE");
  });
});

test("the manual's example reads the sample", async () => {
  const cwd = folderWith(examplesOf("store.md", "The client"));
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(ROOT, join(cwd, "node_modules/blockpress"), "junction");
  await publishSite(join(ROOT, "samples/content"), { out: join(cwd, "published") });
  const output = execFileSync(process.execPath, ["read.mjs"], { cwd, encoding: "utf8" });
  expect(output).toContain("Main [ 'Ember' ]");
  expect(output).toMatch(/^3 \[ '\/nl\/\S+', '\/nl\/\S+' \]$/m);
});
