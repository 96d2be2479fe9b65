import { expect, test } from "vitest";
import { defineModel, property } from "../../../models.ts";
import { labelComponent, tag } from "../../support/items.ts";
import { entityOf, mapped, siteWith } from "./support.ts";

const Thing = defineModel({
  name: "Thing",
  properties: { plain: property.richText().list(), rich: property.richText(), code: property.text("plain") },
});
const LABELS = { Tax: "With tax, see [Tax]", Bold: "<b>Sale</b>" };
const FILES = siteWith(
  tag("plain", "[Tax] &lt;") + tag("plain", "[Bold]") + tag("rich", "[Tax]"),
  { fields: { plain: "text*", rich: "richText" } },
  { "words.xml": labelComponent(LABELS) },
);
const labels = { components: { "": "words" } };

test("every rich text property has its tokens replaced once, whatever field fills it", async () => {
  const site = await mapped(Thing, FILES, { labels });
  expect(site.model).toMatchObject({
    plain: [{ html: "With tax, see [Tax] &lt;" }, { html: "<b>Sale</b>" }],
    rich: { html: "With tax, see [Tax]" },
    code: "[Tax] <",
  });
  const later = await site.again({ "words.xml": labelComponent({ ...LABELS, Bold: "Sold" }) });
  expect(entityOf(later).model.plain[1].html).toBe("Sold");
});

test("none has, if the chain lacks Resolve Labels", async () => {
  const site = await mapped(Thing, FILES, { labels, chains: { default: (chain) => chain.remove("Resolve Labels") } });
  expect(site.model.plain[1].html).toBe("[Bold]");
});
