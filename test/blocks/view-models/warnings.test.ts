import { describe, expect, test } from "vitest";
import { defineModule } from "../../../index.ts";
import { defineModel, property } from "../../../models.ts";
import { component, componentTemplate, page, pageTemplate, schema, tag } from "../../support/items.ts";
import { publishSite } from "../../support/publishing.ts";
import { linkTo, mapped, siteWith } from "./support.ts";

const FILES = siteWith(tag("caption", "Soup"), { fields: { caption: "text" } });
const ENTITIES = [
  { name: "Thing", prefix: "t" },
  { name: "Other", prefix: "o" },
];
const messagesFor = async (properties, entities = ENTITIES, files = FILES) =>
  (await mapped(defineModel({ name: "Card", entities, properties }), files)).messages;

describe("a property of a model for several schemas", () => {
  test.each(["o:topic", "o:_self"])("that names only %s is reported where it has a namesake", async (candidate) => {
    expect(await messagesFor({ caption: property.text(candidate) })).toEqual([
      expect.stringMatching(/"caption".*"Thing".*Add the candidate "t:caption"/),
    ]);
    expect(await messagesFor({ caption: property.text(candidate, "t:caption") })).toEqual([]);
  });

  test("that is meant for the others is not reported", async () => {
    expect(await messagesFor({ venue: property.text("o:room"), topic: property.text("o:caption") })).toEqual([]);
  });
});

describe("an entity in the wrong vocabulary", () => {
  const wrong = { name: "Thing", vocabulary: "urn:old", prefix: "t" };
  const both = expect.stringMatching(/vocabulary "urn:old".*namespace "urn:test"/);

  test("is named as the cause, until the model has the right one too", async () => {
    const properties = { label: property.text("t:caption") };
    expect(await messagesFor(properties, [wrong])).toEqual([both]);
    expect(await messagesFor(properties, [wrong, { ...wrong, vocabulary: "urn:test", prefix: "n" }])).toEqual([]);
  });

  test("is reported for an embedded schema, though the outer one matches", async () => {
    const files = siteWith(
      tag("seo", tag("text", "A")),
      { fields: { seo: "embedded:seo.xml" } },
      { "seo.xml": schema({ root: "Seo", purpose: "Embedded", fields: { text: "text" } }) },
    );
    const entities = [{ name: "Thing" }, { ...wrong, name: "Seo" }];
    expect(await messagesFor({ summary: property.text("t:text") }, entities, files)).toEqual([both]);
  });

  test("is named when no subtype is chosen because of it", async () => {
    const Base = defineModel({ name: "Base", abstract: true, properties: {} });
    const Sub = defineModel({ name: "Sub", extends: Base, entities: [{ ...wrong, name: "Article" }], properties: {} });
    const files = siteWith(linkTo("to", "a.xml"), undefined, { "a.xml": component("") });
    const Card = defineModel({ name: "Card", properties: { to: property.model(Base) } });
    expect((await mapped(Card, files, { models: [Sub] })).messages).toEqual([both]);
  });
});

test("an unknown view is told once, with what names it and some pages, also when no page is redone", async () => {
  const shows = page({ components: [["a.xml", "tile.xml"]] });
  const site = await publishSite(
    {
      "a.xml": component(""),
      "tile.xml": componentTemplate({ title: "Tile", metadata: tag("view", "G:Tile") + tag("regionView", "G:Rail") }),
      "frame.xml": pageTemplate({ title: "Frame", metadata: tag("view", "G:Frame") }),
      "band.xml": schema({ title: "Band [G:Band]", purpose: "Region" }),
      "other.xml": page({ template: "frame.xml", regions: [{ name: "Top", schema: "band.xml" }] }),
      ...Object.fromEntries(["p1", "p2", "p3", "p4", "p5"].map((name) => [`${name}.xml`, shows])),
    },
    { modules: [defineModule({ name: "G" })] },
  );
  const told = (message, file) => ({ message: expect.stringMatching(message), file: expect.stringContaining(file) });
  expect(site.diagnostics).toMatchObject([
    told(/"G:Tile".*component template "Tile".* on \/p1, \/p2, \/p3 and 2 more\.$/, "tile.xml"),
    told(/"G:Frame".*page template "Frame".* on \/other\.$/, "frame.xml"),
    told(/"G:Band".*region schema "Band \[G:Band\]".* on \/other\.$/, "band.xml"),
    told(/"G:Rail".*component template "Tile"/, "tile.xml"),
  ]);
  expect(await site.again()).toMatchObject({ published: 0, diagnostics: site.diagnostics });
});
