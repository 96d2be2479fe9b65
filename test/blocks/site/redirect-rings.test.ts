import { describe, expect, test } from "vitest";
import { component, link, page, pageTemplate, publication, tag } from "../../support/items.ts";
import { publishSite } from "../../support/publishing.ts";

const TEMPLATE = pageTemplate({ metadata: tag("view", "RedirectPage") });
const redirecting = (to) => page({ template: "redirect.xml", metadata: tag("redirect", link("externalLink", to)) });
const list = (...pairs) =>
  component(pairs.map(([from, to]) => tag("redirect", tag("from", from) + tag("to", to))).join(""));
const listing = (...pairs) => ({
  "list.xml": list(...pairs),
  "system/redirects.xml": page({ components: ["../list.xml"] }),
  "prices.xml": page(),
});
const published = (site, number = 1) => site.json(`sites/${number}/redirects.json`).map(({ from }) => from);
const TWO_SITES = {
  "en/_publication.xml": publication({ id: "tcm:0-1-1", title: "English", url: "/en" }),
  "nl/_publication.xml": publication({ id: "tcm:0-2-1", title: "Dutch", url: "/nl" }),
  "en/index.xml": page(),
  "nl/index.xml": page(),
};

describe("a ring of redirects", () => {
  test.each([
    ["in any spelling", ["/a", "/B/?x=1"], ["/b", "c.html#top"], ["/c", "https://example.com/site/a"]],
    ["through a wildcard", ["/a", "/old/x"], ["/old/*", "/a"]],
    ["of one pattern", ["^/old/.*$", "/old/new"]],
  ])("%s is reported and left out, and a chain stays", async (_name, ...ring) => {
    const files = listing(["/fees", "/rates"], ...ring, ["/rates", "/prices"], ["/price*", "/prices"]);
    const site = await publishSite(files, { baseUrl: "https://example.com/site" });
    expect(published(site)).toEqual(["/fees", "/rates", "/price*"]);
    const message = expect.stringContaining(`ring, ${[...ring, ring[0]].map(([from]) => from).join(" → ")}.`);
    expect(site.diagnostics).toMatchObject(ring.map(() => ({ code: "BAD_REDIRECT", message })));
  });

  test("through pages leaves them as pages, until it is broken", async () => {
    const files = {
      ...listing(["/b", "/c"]),
      "redirect.xml": TEMPLATE,
      "a.xml": redirecting("/b"),
      "c.xml": redirecting("/a"),
    };
    const site = await publishSite(files, { html: true });
    expect([published(site), site.page("/a").redirect]).toEqual([[], null]);
    expect(site.text("c.html")).not.toContain("refresh");
    expect(site.codes.filter((code) => code === "BAD_REDIRECT")).toHaveLength(3);
    const mended = await site.again({ "list.xml": list(["/b", "/prices"]) });
    expect([published(mended), mended.page("/a").redirect.url]).toEqual([["/a", "/c", "/b"], "/b"]);
    expect(mended.codes).not.toContain("BAD_REDIRECT");
  });

  test("may pass through another site", async () => {
    const sites = { "en/redirect.xml": TEMPLATE, "nl/redirect.xml": TEMPLATE };
    const site = await publishSite({
      ...TWO_SITES,
      ...sites,
      "en/a.xml": redirecting("/nl/b"),
      "nl/b.xml": redirecting("/en/a"),
    });
    expect([published(site, 1), published(site, 2), site.codes]).toEqual([[], [], ["BAD_REDIRECT", "BAD_REDIRECT"]]);
  });

  test("is not a page that leads to the folder of its name", async () => {
    const site = await publishSite({
      "redirect.xml": TEMPLATE,
      "news.xml": redirecting("/news/"),
      "news/index.xml": page(),
    });
    expect([published(site), site.codes]).toEqual([["/news"], []]);
  });
});

describe("redirects.root", () => {
  const rooted = (root, files = TWO_SITES) => publishSite(files, { html: true, redirects: { root } });

  test.each([
    ["/nl", "nl/index.html"],
    ["nl/?from=root", "nl/index.html?from=root"],
    ["https://example.org/", "https://example.org/"],
  ])("of %s sends visitors on", async (root, url) => {
    const site = await rooted(root);
    expect(site.text("index.html")).toContain(`content="0; url=${url}"`);
    expect([site.diagnostics, site.has("404.html")]).toEqual([[], true]);
  });

  test.each([
    ["/fr", "DEAD_LINK"],
    ["/index.html", "BAD_REDIRECT"],
    ["javascript:alert(1)", "BAD_REDIRECT"],
  ])("of %s is reported, and the root lists the sites", async (root, code) => {
    const site = await rooted(root);
    expect(site.codes).toEqual([code]);
    expect(site.text("index.html")).toContain(">Dutch</a>");
  });

  test("is reported where a site is at the root", async () => {
    const site = await rooted("/a", { "index.xml": page(), "a.xml": page() });
    expect(site.codes).toEqual(["BAD_REDIRECT"]);
    expect(site.text("index.html")).not.toContain("refresh");
  });
});
