import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith } from "../support/files.ts";
import { examplesOf } from "../support/manual.ts";
import { publishSite } from "../support/publishing.ts";

const EXAMPLES = examplesOf("content.md", "Schemas, templates and keywords");
const publishExamples = (changes) => publishSite(join(folderWith({ ...EXAMPLES, ...changes }), "content"));

test("the loose schemas, templates and keywords give the page its views, types and rules", async () => {
  const site = await publishExamples();
  expect(site.diagnostics).toEqual([]);
  const entity = {
    view: "Shop:Card",
    fields: {
      story: { html: "Black and strong." },
      flavour: [{ title: "Smoky", key: "smoke", description: "Dried over pine" }],
      pack: [{ grams: 125 }],
    },
    metadata: { picked: "2024-05-01T00:00:00" },
  };
  expect(site.page("/shop")).toMatchObject({
    view: "Shop:Page",
    regions: [{ name: "Offers", view: "Shop:Shelf", entities: [entity] }],
  });
  expect(site.json("regions/shop.json").Offers.constraints).toMatchObject({ minOccurs: 1, maxOccurs: 3, types: [{}] });
});

test.each([
  ["https://example.com/", { url: "https://example.com/" }],
  ["../logo.svg", { title: "logo" }],
  ["ember.xml", { title: "ember" }],
])("a tcmi:SimpleLink field takes %s", async (href, expected) => {
  const [schema, component] = ["content/schemas/tea.xml", "content/items/ember.xml"];
  const site = await publishExamples({
    "content/logo.svg": "<svg/>",
    [schema]: EXAMPLES[schema].replace("tcmi:XHTML", "tcmi:SimpleLink"),
    [component]: EXAMPLES[component].replace(/<story>.*/, `<story xlink:href="${href}"/>`),
  });
  expect(site.page("/shop").regions[0].entities[0].fields.story).toMatchObject(expected);
});
