import { expect, test } from "vitest";
import { component, page, tag } from "../../support/items.ts";
import { publishSite } from "../../support/publishing.ts";
import { entitiesIn } from "../site/support.ts";

const FILES = {
  "quote.xml": component(tag("words", "Mind the boom"), { root: "Quote" }),
  "prices.xml": component(tag("words", "Cheap")),
  "shop.xml": page({ components: ["prices.xml"] }),
  "text.xml": component(
    tag("body", '<p>A <a xlink:href="quote.xml">quote</a> and <a xlink:href="prices.xml">prices</a></p>'),
  ),
  "index.xml": page({ components: ["text.xml"] }),
};
const richText = { embedSchemas: ["Quote"] };
const bodyOf = (site) => entitiesIn(site.page("/index"))[0].fields.body;

test("a hyperlink embeds a component of a listed schema, and stays a link to any other", async () => {
  const site = await publishSite(FILES, { richText, html: true });
  expect(bodyOf(site).fragments).toMatchObject([
    "<p>A ",
    { isEmbedded: true, fields: { words: "Mind the boom" }, metadata: { "html-innerText": "quote" } },
    ' and <a href="/shop">prices</a></p>',
  ]);
  expect(site.text("index.html")).toContain("Mind the boom");
  expect(site.codes).toEqual([]);

  const later = await site.again({ "prices.xml": component(tag("words", "Cheap"), { root: "Quote" }) });
  expect(bodyOf(later).fragments[3].fields.words).toBe("Cheap");
});

test("a component that is only on pages that the config leaves out is not embedded", async () => {
  const files = { ...FILES, "private.xml": page({ components: ["quote.xml"] }) };
  const site = await publishSite(files, { richText, pages: { exclude: ["/private"] } });
  expect(site.text("pages/index.json")).not.toContain("Mind the boom");
  expect(site.codes).toEqual(["UNRESOLVED_LINK"]);
});
