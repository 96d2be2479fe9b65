import { describe, expect, test } from "vitest";
import { component, link, page, pageTemplate, publication, tag } from "../../support/items.ts";
import { publishSite } from "../../support/publishing.ts";
import { fields, messagesOf } from "./support.ts";

const TARGET = { "story.xml": component(""), "news/index.xml": page({ components: ["../story.xml"] }) };
const redirectsOf = (site) => site.json("sites/1/redirects.json");

describe("a redirect page", () => {
  const redirecting = (links, components) =>
    publishSite({
      ...TARGET,
      "unpublished.xml": component(""),
      "redirect.xml": pageTemplate({ metadata: tag("view", "Core:RedirectPage") }),
      "old.xml": page({ id: "tcm:1-9-64", template: "redirect.xml", metadata: tag("redirect", links), components }),
    });

  test.each([
    ["an internal link", link("internalLink", "story.xml"), "/news"],
    [
      "an external link before all",
      link("internalLink", "story.xml") + link("externalLink", "https://example.com/?a=1"),
      "https://example.com/?a=1",
    ],
  ])("follows %s", async (_name, links, url) => {
    const site = await redirecting(links);
    expect(site.page("/old").redirect).toEqual({ url, status: 302 });
    expect(redirectsOf(site)).toEqual([{ from: "/old", to: url, status: 302, match: "exact", page: "tcm:1-9-64" }]);
    expect(site.json("sites/1/navigation.json").children.at(-1)).toMatchObject({ url, isRedirect: true });
    expect(site.page("/news/index")).not.toHaveProperty("redirect");
  });

  test.each([
    ["no link", tag("linkText", "Go")],
    ["a link to something unpublished", link("internalLink", "unpublished.xml")],
    ["a link to itself", link("internalLink", "story.xml"), ["story.xml"]],
    ["a script", link("externalLink", "javascript:alert(1)")],
  ])("with %s warns and leads nowhere", async (_name, links, components) => {
    const site = await redirecting(links, components);
    expect([site.page("/old").redirect, redirectsOf(site)]).toEqual([null, []]);
    expect(site.codes).toContain("BAD_REDIRECT");
  });
});

describe("the redirect list", () => {
  const listing = (entries, more = {}, options = {}) =>
    publishSite(
      {
        ...TARGET,
        "list.xml": component(
          entries.map((each) => tag("redirect", typeof each === "string" ? each : fields(each))).join("\n"),
        ),
        "system/redirects.xml": page({ components: ["../list.xml"] }),
        ...more,
      },
      options,
    );

  test("tells exact addresses, wildcards and regular expressions apart", async () => {
    const site = await listing([
      { from: "/a%20b", to: "/x", type: "Permanent (301)" },
      { from: "/v1.?/*", to: "/x", type: "Temporary" },
      { from: "^/p/\\d+$", to: "/x" },
      tag("from", "/story") + link("to", "story.xml"),
    ]);
    expect(redirectsOf(site)).toEqual([
      { from: "/a b", to: "/x", status: 301, match: "exact" },
      { from: "/v1.?/*", to: "/x", status: 302, match: "wildcard", pattern: "^/v1\\../.*$" },
      { from: "^/p/\\d+$", to: "/x", status: 302, match: "regex", pattern: "^/p/\\d+$" },
      { from: "/story", to: "/news", status: 302, match: "exact" },
    ]);
  });

  test("puts addresses with no leading slash below the publication", async () => {
    const shop = { "_publication.xml": publication({ id: "tcm:0-1-1", title: "Shop", url: "/shop" }) };
    expect(redirectsOf(await listing([{ from: "old", to: "news" }], shop))).toMatchObject([
      { from: "/shop/old", to: "/shop/news" },
    ]);
  });

  test.each([
    [{ from: "/News/", to: "/x" }, "the page /news/index is at that address"],
    [{ from: "/KEPT", to: "/y" }, "an earlier redirect"],
    [{ from: "/loop", to: "/loop/" }, "leads to itself"],
    [{ from: "^(a$", to: "/x" }, "Invalid regular expression"],
    [{ from: "/a" }, "needs both"],
  ])("leaves out %j and says why", async (entry, reason) => {
    const site = await listing([{ from: "/kept", to: "/x" }, entry]);
    expect(redirectsOf(site).map(({ from }) => from)).toEqual(["/kept"]);
    expect(messagesOf(site, "BAD_REDIRECT")).toEqual([expect.stringContaining(reason)]);
  });

  test("is on the configured page, which must exist", async () => {
    const entries = [{ from: "/a", to: "/b" }];
    const options = { redirects: { page: "/moved.html" } };
    expect((await listing(entries, {}, options)).codes).toEqual(["MISSING_REDIRECTS"]);
    expect(
      redirectsOf(await listing(entries, { "moved.xml": page({ components: ["list.xml"] }) }, options)),
    ).toHaveLength(1);
  });
});
