import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { sitemapFiles } from "../../../blocks/html/sitemap-xml.ts";
import { defineModule } from "../../../index.ts";
import { relativeUrl } from "../../../support/urls.ts";
import { listFiles, snapshot } from "../../support/files.ts";
import { component, componentTemplate, page, pageTemplate, publication, tag } from "../../support/items.ts";
import { publishSite } from "../../support/publishing.ts";
import { crawl, hostStatically, nodesIn } from "../../support/static-host.ts";

const html = { html: true };
const withBody = (body) => component(`<headline>Text</headline><body><p>${body}</p></body>`);
const hrefs = (text, isWanted = () => true) =>
  nodesIn(text)
    .filter((node) => node.tagName === "a" && isWanted(node))
    .map(({ attributes }) => attributes.href);
const inText = (text) => hrefs(text, ({ parentNode }) => parentNode.tagName === "p");

async function brokenLinks(site) {
  const host = await hostStatically(site.out, "/shop/");
  const pages = listFiles(site.out).filter((path) => path.endsWith(".html"));
  const { broken } = await crawl(host, ["", ...pages.map((path) => path.split("/").map(encodeURIComponent).join("/"))]);
  await host.close();
  return broken;
}

test("a relative URL leads to its target, under any base path", () => {
  const path = fc
    .array(fc.constantFrom("a", "b", "a.html", "c:d", "%C3%A5"), { minLength: 1, maxLength: 4 })
    .map((steps) => `/${steps.join("/")}`);
  const leads = (from, to) => new URL(relativeUrl(from, to), `http://host/shop${from}`).pathname === `/shop${to}`;
  fc.assert(fc.property(path, path, leads), { seed: 4 });
});

describe("links in a page", () => {
  const others = {
    "index.xml": page({ title: "Home" }),
    "news/index.xml": page(),
    "news/å & b #1.xml": page(),
    "old.xml": page({ template: "aspx.xml" }),
    "feed.xml": page({ template: "json.xml" }),
    "aspx.xml": pageTemplate({ extension: "aspx" }),
    "json.xml": pageTemplate({ extension: "json" }),
    "logo 1.svg": "<svg/>",
  };
  const linking = (body, options) =>
    publishSite(
      { ...others, "about/team.xml": page({ components: ["../text.xml"] }), "text.xml": withBody(body) },
      { ...html, ...options },
    );
  const itemLinks = ["index", "news/index", "news/å &amp; b %231", "old", "feed"]
    .map((name) => `<a xlink:href="${name}.xml">link</a>`)
    .join("");

  test.each([{}, { keepExtension: true }, { keepIndex: true }, { trailingSlash: true }])(
    "lead to the real files with the options %j",
    async (links) => {
      const site = await linking(`${itemLinks}<img xlink:href="logo 1.svg"/>`, { links });
      expect(inText(site.text("about/team.html"))).toEqual([
        ...(links.trailingSlash ? ["../", "../news/"] : ["../index.html", "../news/index.html"]),
        "../news/%C3%A5%20%26%20b%20%231.html",
        "../old.html",
        "../pages/feed.json",
      ]);
      expect([site.has("feed.html"), site.has("old.aspx")]).toEqual([false, false]);
      expect(site.codes).toEqual([]);
      expect(await brokenLinks(site)).toEqual([]);
    },
  );

  test("that editors typed are found however they are spelled", async () => {
    const typed = ["/News/?a=1#b", "/news/index.html", "/old.aspx", "../news", "#top", "https://example.com/x"];
    const site = await linking(typed.map((href) => `<a href="${href}">link</a>`).join(""));
    expect(inText(site.text("about/team.html"))).toEqual([
      "../news/index.html?a=1#b",
      "../news/index.html",
      "../old.html",
      "../news/index.html",
      "#top",
      "https://example.com/x",
    ]);
  });

  test("that lead nowhere keep their text and warn, until the page appears", async () => {
    const site = await linking('<a href="/jobs">Jobs</a> <a href="/a.pdf">PDF</a> <img src="/a.png" alt="Chart"/>');
    expect(site.text("about/team.html")).toContain("<p><span>Jobs</span> <span>PDF</span> Chart</p>");
    expect(site.diagnostics).toMatchObject(Array(3).fill({ code: "DEAD_LINK", page: "/about/team" }));
    expect(site.diagnostics[0].file).toMatch(/text\.xml$/);
    const later = await site.again({ "jobs.xml": page({ title: "_Jobs" }) });
    expect(inText(later.text("about/team.html"))).toEqual(["../jobs.html"]);
    expect(later.published).toBe(2);
  });
});

describe("several sites in one store", () => {
  const child = (id, title, url, culture) =>
    publication({ id, title, url, parents: ["../master/_p.xml"], metadata: tag("culture", culture) });
  const content = {
    "master/_p.xml": publication({ id: "tcm:0-1-1", title: "Master", url: "/en" }),
    "master/about.xml": page({ title: "010 About", components: ["text.xml"] }),
    "master/text.xml": withBody('<a href="/en/about">English</a>'),
    "en/_p.xml": child("tcm:0-2-1", "UK", "/en", "en-GB"),
    "en/only.xml": page({ title: "Only here" }),
    "ar/_p.xml": child("tcm:0-3-1", "Egypt", "/ar", "ar-EG"),
  };
  const alternates = (text) =>
    nodesIn(text).flatMap(({ attributes: { rel, hreflang, href } }) => (rel === "alternate" ? [[hreflang, href]] : []));

  test("get an entry page, home pages and 404 pages where the content has none", async () => {
    const site = await publishSite(content, html);
    expect(site.codes).toEqual([]);
    expect(hrefs(site.text("index.html"))).toEqual(["en/index.html", "ar/index.html"]);
    expect(hrefs(site.text("en/index.html"))).toEqual(["about.html", "only.html"]);
    expect(["404.html", "en/404.html", "ar/404.html"].map(site.has)).toEqual([true, true, true]);
    expect(await brokenLinks(site)).toEqual([]);
  });

  test("link to each other's version of a page, or else to their home", async () => {
    const site = await publishSite(content, html);
    expect(site.text("ar/about.html")).toContain('<html lang="ar-EG" dir="rtl">');
    expect(inText(site.text("ar/about.html"))).toEqual(["../en/about.html"]);
    expect(alternates(site.text("en/about.html"))).toEqual([
      ["en-GB", "about.html"],
      ["ar-EG", "../ar/about.html"],
    ]);
    expect(alternates(site.text("en/only.html"))).toEqual([]);
    expect(hrefs(site.text("en/only.html"), ({ attributes }) => attributes.hreflang)).toEqual([
      "only.html",
      "../ar/index.html",
    ]);
  });

  test("do not link to a site that is left out", async () => {
    const site = await publishSite(content, { ...html, publications: ["Egypt"] });
    expect(site.codes).toEqual(["DEAD_LINK"]);
    expect(await brokenLinks(site)).toEqual([]);
    const whole = await site.again({}, { publications: undefined });
    expect(whole.codes).toEqual([]);
    expect(snapshot(whole.out)["ar/about.html"]).toBe(
      snapshot((await publishSite(content, html)).out)["ar/about.html"],
    );
  });

  test("can be added one at a time, in any order", async () => {
    const withRoot = { ...content, "root/_p.xml": child("tcm:0-4-1", "World", "/", "fr-FR"), "root/index.xml": page() };
    let site = await publishSite(withRoot, { ...html, publications: ["Egypt"] });
    for (const name of ["UK", "World", "Egypt", "UK"]) {
      site = await site.again({}, { publications: [name] });
      expect(site.diagnostics).toEqual([]);
    }
    expect(site.text("index.html")).toContain('<html lang="fr-FR">');
    expect(await brokenLinks(site)).toEqual([]);
  });

  test("do not link to a translation that failed, until it is there", async () => {
    const site = await publishSite({ ...content, "ar/text.xml": withBody("<b>") }, html);
    expect(site.failed).toBe(1);
    expect(alternates(site.text("en/about.html"))).toEqual([]);
    expect(await brokenLinks(site)).toEqual([]);
    const mended = await site.again({ "ar/text.xml": withBody("ok") });
    expect(alternates(mended.text("en/about.html"))).toHaveLength(2);
  });

  test("share one sitemap.xml, and have full addresses, if there is a base URL", async () => {
    expect((await publishSite(content, html)).has("sitemap.xml")).toBe(false);
    const more = { ...content, "master/index.xml": page(), "master/error-404.xml": page() };
    const site = await publishSite(more, { ...html, baseUrl: "https://example.com/shop/" });
    const listed = [...site.text("sitemap.xml").matchAll(/<loc>https:\/\/example.com\/shop(.*?)<\/loc>/g)];
    expect(listed.map(([, path]) => path)).toEqual([
      "/ar/",
      "/ar/about.html",
      "/en/",
      "/en/about.html",
      "/en/only.html",
    ]);
    expect(site.text("en/index.html")).toContain('<link rel="canonical" href="https://example.com/shop/en/">');
    expect(alternates(site.text("en/about.html"))[1]).toEqual(["ar-EG", "https://example.com/shop/ar/about.html"]);
    expect(site.text("ar/404.html")).toContain('<base href="/shop/ar/404.html">');
    expect(site.text("ar/404.html")).toContain('<meta name="robots" content="noindex">');
  });
});

test("a sitemap of more than 50,000 URLs is split", () => {
  const urls = Array.from({ length: 50_001 }, (_, number) => `https://example.com/${number}&.html`);
  const files = sitemapFiles(urls, "https://example.com");
  expect([...files].map(([path, xml]) => [path, xml.split("<loc>").length - 1])).toEqual([
    ["/sitemap-1.xml", 50_000],
    ["/sitemap-2.xml", 1],
    ["/sitemap.xml", 2],
  ]);
  expect(files.get("/sitemap-2.xml")).toContain("/50000&#38;.html");
});

describe("redirects", () => {
  const refreshOf = (text) => nodesIn(text).find(({ attributes }) => attributes["http-equiv"])?.attributes.content;
  const redirectPage = (target) => page({ template: "../redirect.xml", metadata: tag("redirect", target) });

  test("become refresh pages", async () => {
    const entries = [
      ["/Old/news", "/news"],
      ["/legacy.aspx", "https://example.com/"],
      ["/old.html", "/news"],
      ["/wild/*", "/news"],
      ["/../outside", "/news"],
      ["/index.json", "/news"],
    ];
    const site = await publishSite(
      {
        "news/index.xml": page({ components: ["../text.xml"] }),
        "text.xml": withBody('<a href="/old/news">old</a>'),
        "redirect.xml": pageTemplate({ metadata: tag("view", "RedirectPage") }),
        "go/inside.xml": redirectPage('<internalLink xlink:href="../text.xml"/>'),
        "go/outside.xml": redirectPage('<externalLink xlink:href="https://example.com/?a=1&amp;b"/>'),
        "go/nowhere.xml": redirectPage(""),
        "system/redirects.xml": page({ components: ["../list.xml"] }),
        "list.xml": component(entries.map(([a, b]) => tag("redirect", tag("from", a) + tag("to", b))).join("")),
      },
      html,
    );
    const files = ["go/inside.html", "go/outside.html", "Old/news/index.html", "legacy.aspx/index.html", "old.html"];
    expect(files.map((path) => refreshOf(site.text(path)))).toEqual([
      "0; url=../news/index.html",
      "0; url=https://example.com/?a=1&b",
      "0; url=../../news/index.html",
      "0; url=https://example.com/",
      "0; url=news/index.html",
    ]);
    expect(site.text("go/nowhere.html")).toContain("Give this page a redirect address");
    expect(inText(site.text("news/index.html"))).toEqual(["../Old/news/index.html"]);
    expect(site.codes.toSorted()).toEqual(["BAD_REDIRECT", "NO_REFRESH_PAGE", "NO_REFRESH_PAGE"]);
    expect(await brokenLinks(site)).toEqual([]);
  });
});

describe("a dynamic list", () => {
  const content = (view) => ({
    ...Object.fromEntries(
      ["a", "b", "c", "d", "e"].flatMap((name) => [
        [`${name}.xml`, page({ components: [`c/${name}.xml`] })],
        [`c/${name}.xml`, component(tag("headline", `Story ${name}`), { title: name })],
      ]),
    ),
    "news/index.xml": page({ components: [["../query.xml", "../list.xml"]] }),
    "list.xml": componentTemplate({ priority: 0, metadata: tag("view", view) + tag("controller", "List") }),
    "query.xml": component(tag("headline", "News"), {
      id: "tcm:1-77",
      title: "z",
      root: "ContentQuery",
      metadata: tag("pageSize", 2) + tag("sort", "title asc"),
    }),
  });
  const pager = (text) => hrefs(text, ({ attributes }) => attributes.rel);

  test.each([[[]], [["core"]]])("has a file for each page of results, with the modules %j", async (modules) => {
    const site = await publishSite(content("PagedList"), { ...html, modules });
    expect(pager(site.text("news/index.html"))).toEqual(["index-77-page-2.html"]);
    expect(pager(site.text("news/index-77-page-2.html"))).toEqual(["index.html", "index-77-page-3.html"]);
    expect(pager(site.text("news/index-77-page-3.html"))).toEqual(["index-77-page-2.html"]);
    expect(site.text("news/index-77-page-2.html").match(/Story \w(?=<\/a>)/g)).toEqual(["Story c", "Story d"]);
    expect(await brokenLinks(site)).toEqual([]);
  });

  test("has them too if a view of any name shows a pager", async () => {
    const views = { entity: { Stories: { render: (_model, helpers) => helpers.pager() } } };
    const site = await publishSite(content("Stories"), { ...html, modules: [defineModule({ name: "Own", views })] });
    expect(pager(site.text("news/index-77-page-2.html"))).toEqual(["index.html", "index-77-page-3.html"]);
    expect(site.json("sites/1/lists/77/2.json").items.map(({ title }) => title)).toEqual(["c", "d"]);
  });

  test("has no further files if its view has no pager", async () => {
    const site = await publishSite(content("List"), { ...html, modules: ["core"] });
    expect(listFiles(site.out).filter((path) => path.startsWith("news/"))).toEqual(["news/index.html"]);
  });
});

test("a section's menu stays short, however many pages it has", async () => {
  const pages = Array.from({ length: 100 }, (_, n) => [`news/${n}.xml`, page({ title: `${100 + n} Story ${n}` })]);
  const site = await publishSite(Object.fromEntries(pages), html);
  const menu = hrefs(
    site.text("news/70.html"),
    (a) => a.parentNode.parentNode.parentNode.attributes.class === "section-menu",
  );
  expect([menu.length, menu[0], menu.at(-1)]).toEqual([40, "50.html", "89.html"]);
});
