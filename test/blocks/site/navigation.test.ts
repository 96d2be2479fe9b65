import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { trailTo } from "../../../packages-store/site-data.ts";
import { navigationLinks } from "../../../support/navigation.ts";
import { component, item, page, pageTemplate, publication, tag } from "../../support/items.ts";
import { publishSite } from "../../support/publishing.ts";
import { entitiesIn, fields, group, keyword, template } from "./support.ts";

const KINDS = { top: "Top", context: "Left", breadcrumb: "Breadcrumb" };
const TEMPLATES = {
  "nav.xml": component(""),
  ...Object.fromEntries(
    Object.entries(KINDS).map(([kind, type]) => [`${kind}.xml`, template({ routeValues: `a:b, navType:${type}` })]),
  ),
};

/** A page that has all three menus. */
function withMenus(path, title) {
  const up = "../".repeat(path.split("/").length - 1);
  return {
    [path]: page({ title, components: Object.keys(KINDS).map((kind) => [`${up}nav.xml`, `${up}${kind}.xml`]) }),
  };
}

const SITE = {
  ...TEMPLATES,
  "_group.xml": group("Home"),
  ...withMenus("index.xml", "000 Index"),
  "news/_group.xml": group("010 News"),
  ...withMenus("news/index.xml", "000 All news"),
  ...withMenus("news/launch.xml", "Launch"),
  ...withMenus("news/_draft.xml", "_Draft"),
  "newsletter/_group.xml": group("020 Newsletter"),
  ...withMenus("newsletter/sign up.xml", "010 Sign up"),
  "system/_group.xml": group("_System"),
  "system/deep/_group.xml": group("010 Deep"),
  ...withMenus("system/deep/tool.xml", "010 Tool"),
  "off/_group.xml": group("030 Off", tag("IsActive", "false")),
  "off/index.xml": page(),
};

const treeOf = (site) => site.json("sites/1/navigation.json");
const outlineOf = ({ title, url, visible, children }) => [
  `${title} ${url}${visible ? " *" : ""}`,
  ...children.map(outlineOf),
];
const menusOf = (site, url) =>
  Object.fromEntries(
    entitiesIn(site.page(url)).map(({ navigation: { kind, items } }) => [
      kind,
      items.map((each) => `${each.title} ${each.url}`),
    ]),
  );

describe("the tree", () => {
  test("has active groups and published pages, without titles that start with an underscore", async () => {
    expect(outlineOf(treeOf(await publishSite(SITE)))).toEqual([
      "Home /",
      ["Index /index *"],
      ["News /news *", ["All news /news/index *"], ["Launch /news/launch"]],
      ["Newsletter /newsletter *", ["Sign up /newsletter/sign%20up *"]],
    ]);
  });

  test("sorts without regard to case, accents and hyphens", async () => {
    const titles = ["Zoo", "e-mail", "Éclair", "apple", "Elk"];
    const site = await publishSite(Object.fromEntries(titles.map((title, n) => [`p${n}.xml`, page({ title })])));
    expect(treeOf(site).children.map(({ title }) => title)).toEqual(["apple", "Éclair", "Elk", "e-mail", "Zoo"]);
  });

  test("ends only the root's URL in a slash", async () => {
    const site = await publishSite({
      ...SITE,
      "_publication.xml": publication({ id: "tcm:0-1-1", title: "Shop", url: "/shop" }),
    });
    expect([treeOf(site).url, ...treeOf(site).children.map(({ url }) => url)]).toEqual([
      "/shop/",
      "/shop/index",
      "/shop/news",
      "/shop/newsletter",
    ]);
  });

  test("goes to a sitemap entity", async () => {
    const site = await publishSite({
      ...SITE,
      "sitemap-template.xml": template({ controller: "Navigation", action: "SiteMap" }),
      "map.xml": page({ components: [["nav.xml", "sitemap-template.xml"]] }),
    });
    expect(entitiesIn(site.page("/map"))[0].navigation).toEqual({ kind: "sitemap", tree: treeOf(site) });
  });
});

describe("menus", () => {
  test("are as seen from the page, and compare whole path segments", async () => {
    const site = await publishSite(SITE);
    expect(menusOf(site, "/news/launch")).toEqual({
      top: ["Home /", "News /news", "Newsletter undefined"],
      context: ["All news /news"],
      breadcrumb: ["Home /", "News /news", "Launch /news/launch"],
    });
    expect(menusOf(site, "/newsletter/sign up").context).toEqual(["Sign up /newsletter/sign%20up"]);
    expect(menusOf(site, "/news/index").breadcrumb).toEqual(["Home /", "News /news"]);
    expect(menusOf(site, "/news/_draft").breadcrumb).toEqual(["Home /", "News /news"]);
    expect(menusOf(site, "/system/deep/tool").breadcrumb).toEqual(["Home /"]);
  });

  test("in an inlined include belong to the outer page", async () => {
    const content = {
      ...SITE,
      "framed.xml": pageTemplate({ metadata: tag("includes", "system/deep/tool") }),
      "news/story.xml": page({ title: "Story", template: "../framed.xml" }),
    };
    const site = await publishSite(content, { regions: { inlineIncludes: true } });
    expect(menusOf(site, "/news/story").breadcrumb).toEqual(["Home /", "News /news", "Story /news/story"]);
  });

  test("republish only the pages whose menus change", async () => {
    const site = await publishSite(SITE);
    expect((await site.again(withMenus("news/launch.xml", "Lift-off"))).published).toBe(1);
    expect((await site.again(withMenus("news/launch.xml", "050 Lift-off"))).published).toBe(3);
  });

  test("can be worked out from the published tree alone", async () => {
    const title = fc.constantFrom("010 A", "020 b", "C", "_D", "000 Index");
    const path = fc.tuple(fc.constantFrom("", "a/", "a/b/", "ab/", "é x/"), fc.constantFrom("index", "p", "a"));
    const links = fc.record({ keepIndex: fc.boolean(), keepExtension: fc.boolean(), trailingSlash: fc.boolean() });
    const pages = fc.uniqueArray(
      fc.tuple(
        path.map((parts) => parts.join("")),
        title,
      ),
      { minLength: 1, selector: ([url]) => url },
    );
    const property = fc.asyncProperty(pages, fc.tuple(title, title), links, async (list, [outer, inner], options) => {
      const files = list.map(([url, name]) => withMenus(`${url}.xml`, name));
      const groups = { "a/_group.xml": group(outer), "a/b/_group.xml": group(inner) };
      const site = await publishSite(Object.assign(groups, TEMPLATES, ...files), { links: { ...options } });
      for (const [url] of list) {
        const json = site.page(`/${url}`);
        for (const { navigation } of entitiesIn(json))
          expect(navigationLinks(navigation.kind, trailTo(treeOf(site), json))).toEqual(navigation.items);
      }
    });
    await fc.assert(property, { seed: 4, numRuns: 20 });
  });
});

describe("localizable titles", () => {
  const configuration = (type) =>
    component("", {
      title: "Navigation Configuration",
      metadata: `<navigationType xlink:href="types/${type}.xml"/>${tag("navigationTextFieldPaths", "meta/name, headline")}`,
    });
  const content = {
    "types/localizable.xml": keyword("From content", "Localizable"),
    "types/simple.xml": keyword("From titles", "simple"),
    "configuration.xml": configuration("localizable"),
    "empty.xml": component(tag("text", "No title here")),
    "both.xml": component(tag("headline", "Headline"), { metadata: fields({ meta: { name: "Name" } }) }),
    "one.xml": component(tag("headline", "Only headline")),
    "a.xml": page({ title: "010 A", components: ["empty.xml"], regions: [{ name: "Main", components: ["both.xml"] }] }),
    "b.xml": page({ title: "020 B", components: ["one.xml"] }),
    "c.xml": page({ title: "030 C", components: ["empty.xml"] }),
    "d/_group.xml": item(
      "StructureGroup",
      `${tag("Title", "040 D")}<Metadata><Metadata xmlns="urn:test">${tag("headline", "Group")}</Metadata></Metadata>`,
    ),
  };
  const titlesOf = (site) => treeOf(site).children.map(({ title }) => title);

  test("come from the first field found, and follow the configuration", async () => {
    const site = await publishSite(content);
    expect(titlesOf(site)).toEqual(["Name", "Only headline", "C", "Group"]);
    expect(titlesOf(await site.again({ "configuration.xml": configuration("simple") }))).toEqual(["A", "B", "C", "D"]);
  });

  test("survive a component that cannot be read", async () => {
    const site = await publishSite(content);
    const after = await site.again({ "one.xml": content["one.xml"].replace("</headline>", "") });
    expect([after.failed, titlesOf(after)]).toEqual([1, ["Name", "B", "C", "Group"]]);
  });
});
