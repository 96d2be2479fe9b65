import { defineModel, Media, property, SCHEMA_ORG } from "blockpress/models";

export const Tea = defineModel({
  name: "Tea",
  entities: [{ name: "Tea" }, { name: "Product", vocabulary: SCHEMA_ORG, prefix: "s", public: true }],
  properties: {
    name: property.text("s:name"),
    sku: property.text(),
    summary: property.text(),
    image: property.model(Media),
    description: property.richText("s:description"),
    temperature: property.number(),
    minutes: property.number(),
    url: property.text("_self"),
    // Add Prices fills these.
    price: property.ignored<number>(),
    inStock: property.ignored<boolean>(),
  },
});

export const Story = defineModel({
  name: "Story",
  properties: { headline: property.text(), image: property.model(Media), body: property.richText() },
});

export const Footnote = defineModel({ name: "Footnote", properties: { text: property.richText() } });
