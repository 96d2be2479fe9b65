import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { folderWith, snapshot } from "../../support/files.ts";
import { component, componentTemplate, link, page, pageTemplate, schema, tag } from "../../support/items.ts";
import { examplesOf } from "../../support/manual.ts";
import { publishSite } from "../../support/publishing.ts";

const TIME = "2024-05-01T12:00:00";
const constraints =
  tag("OccurrenceConstraint", tag("MinOccurs", 0) + tag("MaxOccurs", 3)) +
  tag("TypeConstraint", link("BasedOnSchema", "offer-schema.xml"));

const content = {
  "index.xml": page({
    id: "tcm:1-10-64",
    template: "layout.xml",
    components: [["offer.xml", "template.xml"]],
    regions: [{ name: "Body", regions: [{ name: "Offers", schema: "region.xml" }] }],
  }),
  "header.xml": page({ id: "tcm:1-12-64", title: "Header", regions: [{ name: "Logo" }] }),
  "layout.xml": pageTemplate({
    id: "tcm:1-11-128",
    metadata: tag("includes", "header.xml") + tag("regions", tag("name", "Unused")),
  }),
  "template.xml": componentTemplate({
    id: "tcm:1-21-32",
    more: tag("RelatedSchemas", link("Schema", "offer-schema.xml")),
  }),
  "offer.xml": component("<section/><section><text>B</text></section>", {
    id: "tcm:1-30",
    root: "Offer",
    schema: "offer-schema.xml",
  }),
  "offer-schema.xml": schema({
    id: "tcm:1-20-8",
    root: "Offer",
    fields: { title: "text", section: "embedded:section.xml*" },
    metadata: { owner: "text" },
  }),
  "section.xml": schema({ root: "Section", purpose: "Embedded", fields: { text: "text" } }),
  "region.xml": schema({
    root: "Offers",
    purpose: "Region",
    more: tag("RegionDefinition", tag("ComponentPresentationConstraints", constraints)),
  }),
};

const examples = examplesOf("html.md", "Experience Manager");
let site;
let json;
const region = (name) => json.regions.find((each) => each.name === name);

beforeAll(async () => {
  const configFile = join(folderWith(examples), "blockpress.config.ts");
  site = await publishSite(content, { configFile, regions: { inlineIncludes: true } });
  json = site.page("/index");
});

test("the page and its presentations", () => {
  expect(json.xpmMetadata).toEqual({
    PageID: "tcm:1-10-64",
    PageModified: TIME,
    PageTemplateID: "tcm:1-11-128",
    PageTemplateModified: TIME,
  });
  expect(region("Main").entities[0].xpmMetadata).toEqual({
    ComponentID: "tcm:1-30",
    ComponentModified: TIME,
    ComponentTemplateID: "tcm:1-21-32",
    ComponentTemplateModified: TIME,
    IsRepositoryPublished: false,
  });
});

test("an entity with no model has the XPaths that the manual shows", () => {
  expect(region("Main").entities[0].xpmPropertyMetadata).toEqual(JSON.parse(examples["xpmPropertyMetadata.json"]));
});

test("a native region has its path and constraints, even when it is empty", () => {
  expect(region("Body").xpmMetadata.allowedComponentTypes).toEqual([{ schema: "*", template: "*" }]);
  expect(region("Body").regions[0].xpmMetadata).toEqual({
    title: "Offers",
    path: "Body\\Offers",
    allowedComponentTypes: [{ schema: "tcm:1-20-8", template: "*" }],
    minOccurs: 0,
    maxOccurs: 3,
  });
});

test("any other region allows what the templates that name it allow", () => {
  expect(region("Main").xpmMetadata).toEqual({
    title: "Main",
    allowedComponentTypes: [{ schema: "tcm:1-20-8", template: "tcm:1-21-32" }],
    minOccurs: 0,
  });
  expect(region("Unused").xpmMetadata).toBeUndefined();
});

test("an include names its page, and its regions have the paths of that page", () => {
  expect(region("Header").xpmMetadata).toEqual({
    IncludedFromPageID: "tcm:1-12-64",
    IncludedFromPageTitle: "Header",
    IncludedFromPageFileName: "header",
  });
  expect(region("Header").regions[0].xpmMetadata.path).toBe("Logo");
});

test("going live leaves no trace", async () => {
  const live = await site.again({}, { target: "live" });
  expect(Object.values(snapshot(live.out)).join()).not.toMatch(/xpmMeta|xpmProp|custom:|PageID|ComponentID|2024-05/);
});
