import { describe, expect, test } from "vitest";
import { planOf } from "../../../blocks/view-models/plan.ts";
import { rdfaOf, rdfaPropertyOf } from "../../../blocks/view-models/provenance.ts";
import { semanticSchemaOf } from "../../../blocks/view-models/semantics.ts";
import { defineModelBuilder } from "../../../index.ts";
import { core, defineModel, Keyword, Link, Media, property, SCHEMA_ORG, Tag } from "../../../models.ts";
import { component, componentTemplate, item, link, page, pageTemplate, schema, tag } from "../../support/items.ts";
import { entityOf, linkTo, mapped, multimedia, siteWith } from "./support.ts";

const { text, richText, number, integer, boolean, date, model } = property;
const thing = (properties, more = {}) => defineModel({ name: "Thing", properties, ...more });
const embedded = (root, fields) => schema({ root, purpose: "Embedded", fields });

describe("finding fields", () => {
  test("by default name, singular or plural, and a single property takes the first value", async () => {
    const Thing = thing({ Title: text(), colours: text().list(), tags: text().list(), colour: text() });
    const fields = "<title> A </title><colour>red</colour><colour>blue</colour><tags>x</tags>";
    const site = await mapped(Thing, siteWith(fields));
    expect(site.model).toEqual({ $type: "Thing", Title: " A ", colours: ["red", "blue"], tags: ["x"], colour: "red" });
    expect(Object.keys(site.entity)).not.toContain("fields");
    expect(Object.keys(site.entity)).not.toContain("metadata");
  });

  test("the first candidate with a value wins, and one with no prefix turns the default name off", async () => {
    const Thing = thing({ merged: text("a", "b"), b: text("a"), c: property.ignored() });
    const site = await mapped(Thing, siteWith("<b>B</b><c>C</c>", { fields: { a: "text", b: "text", c: "text" } }));
    expect(site.model).toEqual({ $type: "Thing", merged: "B" });
    expect(site.codes).toEqual([]);
  });

  const nested = (sections) =>
    siteWith(
      sections,
      { fields: { section: "embedded:section.xml*" }, metadata: { seo: "embedded:seo.xml" } },
      {
        metadata: tag("seo", tag("text", "seo")),
        "section.xml": embedded("Section", { text: "text", note: "text" }),
        "seo.xml": embedded("Seo", { text: "text" }),
      },
    );

  test("flattening takes the schema's first match even if it is empty; a prefix reaches another", async () => {
    const entities = [{ name: "Seo", prefix: "seo" }];
    const Thing = thing({ text: text(), note: text(), seo: text("seo:text") }, { entities });
    const site = await mapped(Thing, nested("<section><note>1</note></section><section><text>2</text></section>"));
    expect(site.model).toEqual({ $type: "Thing", note: "1", seo: "seo" });
  });

  test("XPaths are true through flattened fields and dropped values", async () => {
    const Section = defineModel({ name: "Section", properties: { note: text() } });
    const Thing = thing({ first: text("note"), sections: model(Section).list(), text: text(), url: text("_self") });
    const site = await mapped(Thing, nested("<section/><section><note>1</note></section>"), { target: "staging" });
    const section = "tcm:Content/custom:Thing/custom:section";
    expect(site.entity.xpmPropertyMetadata).toEqual({
      first: `${section}[2]/custom:note`,
      sections: section,
      "sections/0": `${section}[2]`,
      "sections/0/note": `${section}[2]/custom:note`,
      text: `${section}[2]/custom:text`,
    });
  });

  test("an entity may be named by the schema's namespace, and a strict model ignores other schemas", async () => {
    const entities = [
      { name: "Thing", vocabulary: "urn:test", prefix: "t" },
      { name: "Other", prefix: "o" },
    ];
    const properties = { mine: text("t:title"), theirs: text("o:title"), url: text("o:_self") };
    const Both = defineModel({ name: "Both", entities, properties });
    const site = await mapped(Both, siteWith("<title>A</title>", { fields: { title: "text" } }));
    expect(site.model).toEqual({ $type: "Both", mine: "A" });
    expect(site.codes).toEqual([]);
  });

  test("a field answers to its semantic property, which public entities give as RDFa", async () => {
    const files = siteWith("<title>A</title>", { fields: { title: "text" } });
    const semantics = "<ExtensionXml><typeof>s:Product</typeof><property>s:name</property></ExtensionXml>";
    files["schema.xml"] = files["schema.xml"].replace("<xsd:appinfo>", `$&${semantics}`);
    const entities = [{ name: "Product", vocabulary: SCHEMA_ORG, prefix: "s", public: true }];
    const build = (values) => ({ ...values, ...rdfaOf(values), property: rdfaPropertyOf(values, "label") });
    const Thing = thing({ label: text("s:name") }, { entities });
    const site = await mapped(Thing, files, {
      modelBuilders: [defineModelBuilder({ name: "B", model: Thing, build })],
    });
    expect(site.model).toMatchObject({
      label: "A",
      prefix: "s: http://schema.org/",
      typeof: "s:Product",
      property: "s:name",
    });
  });

  test("all() has first values, with metadata last and settings as pairs", async () => {
    const settings = tag("settings", tag("name", "__proto__") + tag("value", "v"));
    const files = siteWith(`<a>1</a><a>2</a><b>content</b>${settings}`, undefined, { metadata: "<b>metadata</b>" });
    const site = await mapped(thing({ all: property.all() }), files);
    expect(JSON.stringify(site.model.all)).toBe('{"a":"1","b":"metadata","__proto__":"v"}');
  });

  test("a mapping is worked out once for a model and a schema", async () => {
    const Thing = thing({ title: text() });
    const plans = new Set();
    const build = (_, source, context) => void plans.add(planOf(Thing, semanticSchemaOf(source.schema, context)));
    const second = page({ components: [["thing.xml", "template.xml"]] });
    const files = siteWith("<title>A</title>", { fields: { title: "text" } }, { "second.xml": second });
    const site = await mapped(Thing, files, {
      modelBuilders: [defineModelBuilder({ name: "B", model: Thing, build })],
    });
    expect([site.published, plans.size]).toEqual([2, 1]);
  });
});

describe("conversions", () => {
  test.each([
    ["-1.5", number(), -1.5],
    ["-1.9", integer(), -1],
    ["TRUE", boolean(), true],
    ["false", boolean(), false],
    ["2020-03-01T23:30:00", date(), "2020-03-01T23:30:00"],
    ["a &lt;b&gt;", richText(), { html: "a &lt;b>" }],
    ["<p>a</p>", text(), "<p>a</p>"],
  ])("%s", async (written, value, expected) => {
    expect((await mapped(thing({ value }), siteWith(tag("value", written)))).model.value).toEqual(expected);
  });

  test.each([
    ["1,5", number(), '"1,5"'],
    ["yes", boolean(), '"yes"'],
    ["soon", date(), '"soon"'],
    ["2020-02-30", date(), '"2020-02-30"'],
    ["2020-03-01T25:00", date(), '"2020-03-01T25:00"'],
    ["https://example.com/", model(Link), '"https://example.com/"'],
    ["<inner>a</inner>", text(), "an embedded value"],
    ["<inner>a</inner>", model(Tag), "an embedded value"],
  ])("%s does not fit, so the entity keeps its fields", async (written, value, described) => {
    const site = await mapped(thing({ value }), siteWith(tag("value", written)));
    expect(site).toMatchObject({ failed: 0, codes: ["MAPPING_FAILED"], model: undefined });
    expect(site.messages[0]).toContain(`"value" holds ${described}, which the property "value" of the model "Thing"`);
    expect(site.diagnostics[0].file).toMatch(/thing\.xml$/);
    expect(site.entity.fields.value).toBeDefined();
  });

  test("links", async () => {
    const fields = linkTo("out", "https://example.com/") + linkTo("hidden", "other.xml") + tag("uri", "tcm:1-9-64");
    const files = siteWith(fields, undefined, { "other.xml": component(""), "p.xml": page({ id: "tcm:1-9-64" }) });
    const Thing = thing({ out: model(Link), url: text("hidden", "out"), uri: model(Link), self: text("_self") });
    expect((await mapped(Thing, files)).model).toMatchObject({
      out: { url: "https://example.com/" },
      url: "https://example.com/",
      uri: { id: 9, url: "/p" },
      self: "/",
    });
  });

  test("keywords", async () => {
    const keyword = item("Keyword", tag("Title", "Yes") + tag("Key", "true") + tag("Description", "Of course"));
    const Thing = thing({
      text: text("k"),
      flag: boolean("k"),
      tag: model(Tag, "k"),
      all: property.allKeywords(Keyword),
    });
    const site = await mapped(Thing, siteWith(`${linkTo("k", "k.xml")}<t>a</t>`, undefined, { "k.xml": keyword }));
    expect(site.model).toMatchObject({ text: "Of course", flag: true, tag: { displayText: "Of course", key: "true" } });
    expect(Object.entries(site.model.all)).toMatchObject([["k", { title: "Yes", key: "true" }]]);
  });
});

describe("linked entities", () => {
  const Pet = defineModel({ name: "Pet", abstract: true, properties: { name: text() } });
  const Cat = defineModel({ name: "Cat", extends: Pet });
  const Dog = defineModel({ name: "Dog", extends: Pet, entities: [{ name: "Hound" }] });
  const pets = (...roots) =>
    siteWith(
      roots.map((root) => linkTo("pet", `${root}.xml`)).join(""),
      undefined,
      Object.fromEntries(roots.map((root) => [`${root}.xml`, component(tag("name", root), { root })])),
    );
  const Owner = thing({ pets: model(Pet).list() });

  test("the target's schema chooses the subtype, by name or by declaration", async () => {
    const { model } = await mapped(Owner, pets("Cat", "Hound"), { models: [Cat, Dog] });
    expect(model.pets).toMatchObject([
      { $type: "Cat", name: "Cat" },
      { $type: "Dog", name: "Hound" },
    ]);
  });

  test("an abstract model that nothing extends is reported", async () => {
    const site = await mapped(Owner, pets("Fish"), { models: [Cat] });
    expect(site.codes).toEqual(["MAPPING_FAILED"]);
    expect(site.messages[0]).toContain('no single model extends "Pet"');
  });

  test("a cycle ends with the id and the URL", async () => {
    const Chain = defineModel({ name: "Chain", properties: { name: text(), next: model(() => Chain) } });
    const other = component(tag("name", "B") + linkTo("next", "thing.xml"));
    const site = await mapped(
      Chain,
      siteWith(tag("name", "A") + linkTo("next", "b.xml"), undefined, { "b.xml": other }),
    );
    expect(site.model.next.name).toBe("B");
    expect(site.model.next.next).toEqual({ $type: "Chain", id: site.entity.id, url: "/" });
  });
});

describe("media", () => {
  const body = '<body><p>See <img xlink:href="a.xml" alt="A boat"/></p></body>';
  const files = siteWith(linkTo("photo", "a.xml") + linkTo("manual", "b.xml") + body, undefined, {
    "a.xml": multimedia("a.png"),
    "a.png": "a",
    "b.xml": multimedia("b.pdf"),
    "b.pdf": "b",
  });
  const fileCount = (site) => site.json(site.json("index.json").sites[0].index).binaries.length;

  test("they get their file and their subtype, in rich text too", async () => {
    const Thing = thing({ photo: model(Media), manual: model(Media), body: richText() });
    const site = await mapped(Thing, files, { modules: ["core"] });
    expect(site.model).toMatchObject({
      photo: { $type: "Image", fileName: "a.png", fileSize: 1, mimeType: "image/png" },
      manual: { $type: "Download" },
      body: { fragments: ["<p>See ", { view: "Core:Image", model: { alternateText: "A boat" } }, "</p>"] },
    });
    expect([site.has(site.model.photo.url), site.has(site.model.manual.url)]).toEqual([true, true]);
  });

  test("a file that the model drops is not published", async () => {
    const site = await mapped(thing({ photo: model(core.Image) }), files);
    expect(site.has(site.model.photo.url)).toBe(true);
    expect(fileCount(site)).toBe(1);
  });

  test("a file that only a list's own files name is published", async () => {
    const Listed = defineModel({ name: "Listed" });
    const site = await mapped(thing({ results: model(Listed, "_items").list() }), {
      ...files,
      "index.xml": page({ components: [["list.xml", "template.xml"]] }),
      "list.xml": component("", { root: "ContentQuery" }),
      "template.xml": componentTemplate({ metadata: tag("view", "Test:Thing") + tag("controller", "List") }),
      "other.xml": page({ components: [["thing.xml", "template.xml"]] }),
    });
    expect(site.model.results.length).toBeGreaterThan(0);
    expect(fileCount(site)).toBe(2);
  });
});

describe("a property that matches no field", () => {
  test("is reported once, with the nearest name", async () => {
    const second = page({ components: [["thing.xml", "template.xml"]] });
    const files = siteWith("", { fields: { headline: "text" } }, { "second.xml": second });
    const site = await mapped(thing({ hedline: text() }), files);
    expect(site.messages).toEqual([
      'The property "hedline" of the model "Thing" matches no field of the schema "Thing". Did you mean "headline"?',
    ]);
  });

  test("is reported when the model's entity is not the schema's", async () => {
    const Strict = defineModel({
      name: "S",
      entities: [{ name: "Thnig", prefix: "t" }],
      properties: { a: text("t:a") },
    });
    const site = await mapped(Strict, siteWith("", { fields: { a: "text" } }));
    expect(site.messages[0]).toContain('not under that entity: the schema\'s own is "Thing"');
  });

  test("with no schema, only if a similar field is there", async () => {
    const site = await mapped(thing({ hedline: text(), price: number() }), siteWith("<headline>A</headline>"));
    expect(site.messages).toEqual([expect.stringContaining('Did you mean "headline"?')]);
  });

  test("is no mistake in a Core model", async () => {
    expect((await mapped(core.Paragraph, siteWith("", { fields: { caption: "text" } }))).codes).toEqual([]);
  });

  test("but a Core model that matches nothing at all does not hide the content", async () => {
    const site = await mapped(core.Article, siteWith("<title>A</title>", { fields: { title: "text" } }));
    expect([site.codes, site.entity.fields]).toEqual([["MAPPING_FAILED"], { title: "A" }]);
  });
});

test("folder metadata is inherited where the template asks, and a change to it is seen", async () => {
  const parameters = tag("Parameters", tag("modelBuilderTypeNames", "InheritMetadataEntityModelBuilder"));
  const compound = tag("CompoundTemplate", tag("TemplateInvocation", tag("TemplateParameters", parameters)));
  const inside = (xml, parent) => xml.replace("<Data>", `<Context>${link("OrganizationalItem", parent)}</Context>$&`);
  const folder = (id, fields) =>
    item("Folder", link("MetadataSchema", "tcm:1-3-8") + tag("Metadata", tag("Metadata", fields)), id);
  const files = siteWith("<title>A</title>", undefined, {
    "index.xml": page({ template: "layout.xml", components: [["thing.xml", "template.xml"]] }),
    "layout.xml": pageTemplate({
      more: tag("Type", "CompoundTemplate") + tag("Content", tag("PublisherScript", compound)),
    }),
    "folder-schema.xml": schema({ id: "tcm:1-3-8", root: "Shelf", metadata: { brand: "text", owner: "text" } }),
    "outer.xml": folder("tcm:1-1-2", "<brand>far</brand><owner>Ann</owner>"),
    "inner.xml": inside(folder("tcm:1-2-2", "<brand>near</brand>"), "tcm:1-1-2"),
  });
  files["thing.xml"] = inside(files["thing.xml"], "tcm:1-2-2");
  const site = await mapped(thing({ brand: text(), owner: text() }), files);
  expect(site.model).toEqual({ $type: "Thing", brand: "near", owner: "Ann" });
  const later = await site.again({ "outer.xml": folder("tcm:1-1-2", "<owner>Bo</owner>") });
  expect(entityOf(later).model.owner).toBe("Bo");
});
