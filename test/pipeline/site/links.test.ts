import { describe, expect, test } from "vitest";
import { defineBlock } from "../../../index.ts";
import { component, componentTemplate, link, page, pageTemplate } from "../../support/items.ts";
import { publishSite } from "../../support/publishing.ts";

/** The URL that `/a/b/from` links to, when the target is on these pages with these priorities. */
async function urlFrom(placements, options) {
  const files = {
    "source.xml": component(link("see", "target.xml")),
    "target.xml": component("", { id: "tcm:1-9" }),
  };
  const shown = { "a/b/from": [] };
  for (const [path, priority] of Object.entries(placements)) {
    files[`t${priority}.xml`] = componentTemplate({ priority });
    const up = "../".repeat(path.split("/").length - 1);
    shown[path] = [["tcm:1-9", `${up}t${priority}.xml`]];
  }
  for (const [position, [path, components]] of Object.entries(shown).entries()) {
    const own = path === "a/b/from" ? ["../../source.xml"] : [];
    files[`${path}.xml`] = page({ id: `tcm:1-${100 + position}-64`, components: [...own, ...components] });
  }
  return (await publishSite(files, options)).page("/a/b/from").regions[0].entities[0].fields.see.url;
}

describe("a component link", () => {
  test.each([
    ["the highest priority, however far", { "a/b/near": 200, "x/y/far": 300 }, "/x/y/far"],
    ["no page with priority 0", { "a/b/never": 0 }, undefined],
    ["the page itself", { "a/b/from": 200, "a/b/other": 200 }, "/a/b/from"],
    ["its own directory before a child", { "a/b/own": 200, "a/b/c/child": 200 }, "/a/b/own"],
    ["a child before the parent", { "a/b/c/child": 200, "a/parent": 200 }, "/a/b/c/child"],
    ["the parent before a sibling", { "a/parent": 200, "a/s/sibling": 200 }, "/a/parent"],
    ["a sibling before the grandparent", { "a/s/sibling": 200, top: 200 }, "/a/s/sibling"],
    ["the highest item number in a tie", { "x/two": 200, "x/one": 200 }, "/x/one"],
    ["an index page by its directory", { "x/index": 200 }, "/x"],
    ["the home page as a slash", { index: 200 }, "/"],
  ])("chooses %s", async (_name, placements, url) => {
    expect(await urlFrom(placements)).toBe(url);
  });

  test.each([
    [{ trailingSlash: true }, "/x/"],
    [{ keepIndex: true }, "/x/index"],
    [{ keepIndex: true, keepExtension: true }, "/x/index.html"],
  ])("with %o is spelled %s", async (links, url) => {
    expect(await urlFrom({ "x/index": 200 }, { links })).toBe(url);
  });

  test.each(["aspx", "json"])("to a page with the extension %s names the page as the store does", async (extension) => {
    const site = await publishSite({
      "news/index.xml": page({ template: "../t.xml", components: ["../a.xml"] }),
      "t.xml": pageTemplate({ extension }),
      "a.xml": component(""),
    });
    expect(site.page("/news/index").regions[0].entities[0].url).toBe("/news");
  });

  test("passes over a page that failed", async () => {
    const fail = defineBlock({
      name: "Fail",
      run(_pkg, { outline }) {
        if (outline.url === "/a/b/best") throw new Error("no");
      },
    });
    const chains = { default: (chain) => chain.append(fail) };
    expect(await urlFrom({ "a/b/best": 300, "x/next": 100 }, { chains })).toBe("/x/next");
    expect(await urlFrom({ "a/b/best": 300 }, { chains })).toBeUndefined();
  });
});
