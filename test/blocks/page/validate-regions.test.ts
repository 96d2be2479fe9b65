import { expect, test } from "vitest";
import { component, componentTemplate, link, page, pageTemplate, schema, tag } from "../../support/items.ts";
import { publishSite } from "../../support/publishing.ts";
import { entitiesIn, fields } from "../site/support.ts";

/** `types` are `[schema, template]`, and `nested` are `[name, schema, isMandatory]`. */
function regionSchema(title, { occurs, types = [], nested = [] }) {
  const constraints = [
    occurs ? fields({ OccurrenceConstraint: { MinOccurs: occurs[0], MaxOccurs: occurs[1] } }) : "",
    ...types.map(([one, other]) =>
      tag("TypeConstraint", link("BasedOnSchema", one) + link("BasedOnComponentTemplate", other)),
    ),
  ];
  const regions = nested.map(([name, href, isMandatory = true]) =>
    tag("NestedRegion", tag("RegionName", name) + link("RegionSchema", href) + tag("IsMandatory", isMandatory)),
  );
  const definition =
    tag("ComponentPresentationConstraints", constraints.join("")) + tag("NestedRegions", regions.join(""));
  return schema({ title, purpose: "Region", more: tag("RegionDefinition", definition) });
}

const ITEMS = {
  "tea-schema.xml": schema({ root: "Tea" }),
  "tea.xml": component("", { title: "Green", root: "Tea", schema: "tea-schema.xml" }),
  "note.xml": component("", { title: "Hello", root: "Note" }),
  "card.xml": componentTemplate({ title: "Card" }),
  "banner.xml": componentTemplate({ title: "Banner" }),
};

/** Publishes a page whose region `Main\Shelf` has these rules and this content. */
function shelf(rules, components, regions) {
  const inner = { name: "Shelf", schema: "shelf.xml", components, regions };
  return publishSite({
    ...ITEMS,
    "shelf.xml": regionSchema("Shelf", rules),
    "index.xml": page({ regions: [{ name: "Main", regions: [inner] }] }),
  });
}

const TYPES = {
  types: [
    ["tea-schema.xml", "card.xml"],
    [undefined, "banner.xml"],
  ],
};

test.each([
  ["within its bounds", { occurs: [1, 2] }, ["tea.xml", "tea.xml"]],
  ["with no upper bound", { occurs: [0, -1] }, ["tea.xml"]],
  ["that only holds regions", { occurs: [0, 0], nested: [["Top"]] }, [], [{ name: "Top", components: ["tea.xml"] }]],
  [
    "whose presentations each meet one constraint",
    TYPES,
    [
      ["tea.xml", "card.xml"],
      ["note.xml", "banner.xml"],
    ],
  ],
  ["without an optional region", { nested: [["Top", undefined, false]] }, []],
])("a region %s does not warn", async (_name, rules, components, regions) => {
  expect((await shelf(rules, components, regions)).codes).toEqual([]);
});

test.each([
  ["REGION_OCCURRENCE", "needs at least 1 (MinOccurs)", { occurs: [1, 2] }, []],
  ["REGION_OCCURRENCE", "allows at most 1 (MaxOccurs)", { occurs: [0, 1] }, ["tea.xml", "note.xml"]],
  ["REGION_OCCURRENCE", "allows only regions", { occurs: [0, 0] }, ["tea.xml"]],
  ["REGION_TYPE", 'only schema "Tea" with template "Card", or template "Banner"', TYPES, [["note.xml", "card.xml"]]],
  ["REGION_TYPE", 'has "Green" (schema "Tea")', TYPES, ["tea.xml"]],
  ["REGION_MISSING", 'lacks the region "Main\\Shelf\\Top"', { nested: [["Top"]] }, []],
])("%s: %s", async (code, rule, rules, components) => {
  const site = await shelf(rules, components);
  expect(site.diagnostics).toMatchObject([{ code, severity: "warning", page: "/index", line: expect.any(Number) }]);
  expect(site.diagnostics[0].message).toContain('The region "Main\\Shelf"');
  expect(site.diagnostics[0].message).toContain(rule);
  expect(entitiesIn(site.page("/index"))).toHaveLength(components.length);
});

test("a page follows its template's page schema, which also gives its regions their schemas", async () => {
  const site = await publishSite({
    ...ITEMS,
    "shelf.xml": regionSchema("Shelf", { occurs: [1, 1] }),
    "layout.xml": regionSchema("Layout", { occurs: [0, 0], nested: [["Shelf", "shelf.xml"], ["Footer"]] }),
    "template.xml": pageTemplate({ more: link("PageSchema", "layout.xml") }),
    "index.xml": page({ template: "template.xml", components: ["tea.xml"], regions: [{ name: "Shelf" }] }),
  });
  expect(site.diagnostics.map(({ message }) => message.split(",")[0]).sort()).toEqual([
    "The page has 1 presentation of its own",
    'The page lacks the region "Footer"',
    'The region "Shelf" has 0 presentations of its own',
  ]);
});

const layoutWith = (regions) => ({
  ...ITEMS,
  "layout.xml": regionSchema("Layout", { nested: [["Main", "main.xml"]] }),
  "main.xml": regionSchema("Main", { nested: [["Shelf", "shelf.xml"]] }),
  "shelf.xml": regionSchema("Low Shelf [Grid]", { occurs: [0, 4] }).replace(
    '<xsd:element name="Metadata"><xsd:complexType><xsd:sequence>',
    '$&<xsd:element name="columns" type="xsd:decimal"/>',
  ),
  "free.xml": regionSchema("Free", {}),
  "template.xml": pageTemplate({ more: link("PageSchema", "layout.xml") }),
  "index.xml": page({ template: "template.xml", regions }),
});

test("a declared schema counts as if the region named it, and follows a change of the declaration", async () => {
  const inner = { name: "Shelf", metadata: tag("columns", 3), components: ["tea.xml"] };
  const options = { target: "staging" };
  const declared = await publishSite(layoutWith([{ name: "Main", regions: [inner] }]), options);
  const named = await publishSite(
    layoutWith([{ name: "Main", schema: "main.xml", regions: [{ ...inner, schema: "shelf.xml" }] }]),
    options,
  );
  expect(declared.page("/index").regions[0].regions).toMatchObject([
    { view: "Grid", metadata: { columns: 3 }, xpmMetadata: { maxOccurs: 4 } },
  ]);
  for (const path of ["pages/index.json", "regions/index.json"]) expect(declared.json(path)).toEqual(named.json(path));
  expect([declared.codes, named.codes]).toEqual([[], []]);

  const later = await declared.again({ "main.xml": regionSchema("Main", { nested: [["Shelf", "free.xml"]] }) });
  expect(later.page("/index").regions[0].regions[0].view).toBe("Free");
});

test.each([
  [{ schema: "free.xml" }, '"Main" names the schema "Free", but the page\'s schema "Layout" declares "Main"'],
  [
    { regions: [{ name: "Shelf", schema: "free.xml" }] },
    '"Main\\Shelf" names the schema "Free", but its parent\'s schema "Main" declares "Low Shelf [Grid]"',
  ],
])("a region that contradicts the declaration is reported: %j", async (main, message) => {
  const site = await publishSite(layoutWith([{ name: "Main", ...main }]));
  expect(site.diagnostics).toMatchObject([
    { code: "REGION_SCHEMA", page: "/index", message: expect.stringContaining(message) },
  ]);
});
