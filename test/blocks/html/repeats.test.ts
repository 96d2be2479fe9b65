import { expect, test } from "vitest";
import { defineModule, h } from "../../../index.ts";
import { component, labelComponent, page, pageTemplate, tag } from "../../support/items.ts";
import { publishSite } from "../../support/publishing.ts";
import { fields, messagesOf, template } from "../site/support.ts";

const all = (text, pattern) => Array.from(text.matchAll(pattern), ([, value]) => value);

test("a list that a page and its include each show twice has ids and group names of its own each time", async () => {
  const items = ["A", "B"].map((subheading) => fields({ itemListElement: { subheading } })).join("");
  const components = ["slides.xml", "slides.xml", "tabs.xml", "tabs.xml"].map((each) => ["list.xml", each]);
  const site = await publishSite(
    {
      "list.xml": component(items, { root: "ItemList" }),
      "slides.xml": template({ view: "Carousel" }),
      "tabs.xml": template({ view: "Tab" }),
      "frame.xml": pageTemplate({ metadata: tag("includes", "promo") }),
      "promo.xml": page({ components }),
      "index.xml": page({ template: "frame.xml", components }),
    },
    { html: true, modules: ["core"] },
  );
  const html = site.text("index.html");
  const ids = all(html, / id="(slide[^"]*)"/g);
  expect(new Set(ids).size).toBe(8);
  expect(new Set(all(html, / href="#(slide[^"]*)"/g))).toEqual(new Set(ids));
  expect(new Set(all(html, /<details[^>]* name="([^"]*)"/g)).size).toBe(4);
});

const publishRuns = (views) =>
  publishSite(
    {
      ...Object.fromEntries(["a", "b", "c"].map((name) => [`${name}.xml`, component(tag("text", `Text-${name}`))])),
      "body.xml": template({ region: "Body" }),
      "rail.xml": template({ region: "Rail" }),
      "frame.xml": pageTemplate({ metadata: tag("view", "Frame") }),
      "index.xml": page({
        template: "frame.xml",
        components: [
          ["a.xml", "body.xml"],
          ["b.xml", "rail.xml"],
          ["c.xml", "body.xml"],
        ],
      }),
    },
    { html: true, regions: { grouping: "dyndle" }, modules: [defineModule({ name: "Test", views })] },
  );

test("html.region shows one run when given a region, and all when given a name", async () => {
  const render = (_model, html) => [
    html.page.regions.map((region) => [h("hr"), html.region(region, region.name === "Rail" ? "Boxed" : undefined)]),
    h("hr"),
    html.region("Body"),
    html.region(undefined),
  ];
  const boxed = (_model, html) => h("aside", "Text-box", html.entities());
  const site = await publishRuns({ page: { Frame: { render } }, region: { Boxed: { render: boxed } } });
  const parts = site.text("index.html").split("<hr>").slice(1);
  expect(parts.map((part) => all(part, /Text-(\w+)/g).join())).toEqual(["a", "box,b", "c", "a,c"]);
});

test("a region view that shows its own region with itself fails its page", async () => {
  const site = await publishRuns({ region: { Region: { render: (_model, html) => html.region(html.self) } } });
  expect(messagesOf(site, "VIEW_CYCLE")).toEqual([expect.stringContaining("its own region")]);
});

test("a built-in view reports a label of the site's that wants more values than it has", async () => {
  const site = await publishSite(
    { "words.xml": labelComponent({ skipLinkText: "Skip to {0}" }), "index.xml": page() },
    { html: true, labels: { components: { core: "words" } } },
  );
  expect(messagesOf(site, "UNFILLED_LABEL")).toEqual([expect.stringContaining('"core.skipLinkText"')]);
});
