import { describe, expect, test } from "vitest";
import { createClient } from "../../../packages-store/client/node.ts";
import { route } from "../../../packages-store/routes.ts";
import { folderWith } from "../../support/files.ts";
import { component, item, page, pageTemplate, tag } from "../../support/items.ts";
import { publishSite } from "../../support/publishing.ts";

const OPTIONS = { html: true, baseUrl: "https://example.com" };
const linking = (...hrefs) => {
  const links = hrefs.map((href) => `<a xlink:href="${href}">go</a>`).join("");
  return component(`<body><p xmlns="http://www.w3.org/1999/xhtml">${links}</p></body>`);
};
const hrefsIn = (html) => [...html.matchAll(/href="([^"]*)">go/g)].map(([, href]) => href);
const linksOf = (site) => hrefsIn(site.page("/from").regions[0].entities[0].fields.body.html);

describe("a folder's own page", () => {
  const shop = (name) => ({
    "aspx.xml": pageTemplate({ extension: "aspx" }),
    "shop/_group.xml": item("StructureGroup", tag("Title", "010 Shop")),
    "shop/own.xml": page({ id: "tcm:1-9-64", title: "Own", fileName: name, template: "../aspx.xml" }),
    "links.xml": linking("shop/own.xml"),
    "from.xml": page({ components: ["links.xml"] }),
  });

  test.each(["index", "Index", "default", "Default"])("may be named %s", async (name) => {
    const site = await publishSite(shop(name), OPTIONS);
    expect(site.diagnostics).toEqual([]);
    expect([linksOf(site), hrefsIn(site.text("from.html"))]).toEqual([["/shop"], ["shop/index.html"]]);
    expect(site.text("shop/index.html")).toContain('<link rel="canonical" href="https://example.com/shop/">');
    expect(site.text("sitemap.xml").match(/\/shop.*?</g)).toEqual(["/shop/<"]);
    const [group] = site.json("sites/1/navigation.json").children;
    expect(group).toMatchObject({ url: "/shop", children: [{ isIndex: true }] });
    expect(group).not.toHaveProperty("hasIndex");
    const client = createClient(site.out);
    for (const address of ["/shop", "/shop/", "/shop/index.html", `/shop/${name}.aspx`])
      expect((await client.getPage(address))?.id).toBe("tcm:1-9-64");
  });

  test.each([
    [{ trailingSlash: true }, "/shop/"],
    [{ keepExtension: true }, "/shop"],
    [{ keepIndex: true }, "/shop/default"],
    [{ keepIndex: true, keepExtension: true }, "/shop/default.aspx"],
  ])("with the links %j is at %s, for links and menus alike", async (links, url) => {
    const site = await publishSite(shop("default"), { ...OPTIONS, links });
    expect([linksOf(site), site.diagnostics]).toEqual([[url], []]);
    const trail = await createClient(site.out).getNavigationLinks("breadcrumb", url);
    expect(trail.slice(1)).toMatchObject([{ title: "Shop", url }]);
  });

  test("keeps its own address, and gives way to an index page for as long as there is one", async () => {
    const site = await publishSite(shop("default"), OPTIONS);
    expect(site.text("shop/default.html")).toContain("url=index.html");
    const both = await site.again({ "shop/index.xml": page({ title: "Newer" }) });
    expect([linksOf(both), both.diagnostics]).toEqual([["/shop/default"], []]);
    expect(both.text("shop/index.html")).toContain("<title>Newer");
    expect(both.text("shop/default.html")).toContain("<title>Own");
    const alone = await site.again({ "shop/index.xml": null });
    expect([linksOf(alone), alone.diagnostics]).toEqual([["/shop"], []]);
    expect(alone.text("shop/index.html")).toContain("<title>Own");
  });

  test("is never a stylesheet", async () => {
    const site = await publishSite({ ...shop("default"), "aspx.xml": pageTemplate({ extension: "css" }) });
    expect(linksOf(site)).toEqual(["/shop/default"]);
  });

  test("is served under the name that a template gave it", async () => {
    const root = folderWith({ "shop/default.htm": "", "news/index.html": "", "news/default.html": "" });
    expect(await route(root, "/shop")).toEqual({ status: 301, location: "/shop/" });
    expect((await route(root, "/shop/")).file?.path).toBe("shop/default.htm");
    expect((await route(root, "/news/")).file?.path).toBe("news/index.html");
  });
});

test.each(["index", "default"])(
  "a page beside a folder of its name, whose page is %s, has links of its own",
  async (name) => {
    const files = {
      "news/own.xml": page({ title: "All", fileName: name }),
      "links.xml": linking("news/own.xml"),
      "from.xml": page({ components: ["links.xml"] }),
    };
    const before = await publishSite(files, OPTIONS);
    expect(linksOf(before)).toEqual(["/news"]);
    const site = await before.again({
      "news.xml": page({ title: "Short" }),
      "links.xml": linking("news/own.xml", "news.xml"),
    });
    expect(linksOf(site)).toEqual(["/news/", "/news"]);
    expect(hrefsIn(site.text("from.html"))).toEqual(["news/index.html", "news.html"]);
    expect(site.text("news.html")).toContain('<a href="news/index.html">All</a>');
    const client = createClient(site.out);
    expect([(await client.getPage("/news/"))?.title, (await client.getPage("/news"))?.title]).toEqual(["All", "Short"]);
  },
);
