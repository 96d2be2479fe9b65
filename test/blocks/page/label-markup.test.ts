import { expect, test } from "vitest";
import { component, labelComponent, page, schema, tag } from "../../support/items.ts";
import { publishSite } from "../../support/publishing.ts";
import { entitiesIn, messagesOf } from "../site/support.ts";

const LABELS = {
  Note: '<sup onclick="hint()">1</sup> See <a xlink:href="terms.xml">[Note]</a>.',
  Wrapped: "<p>in <b>short</b></p>",
  Long: "<p>One</p><p>Two</p>",
  Logo: '<img src="logo.svg" alt="Logo"/>',
  Quote: '<a xlink:href="quote.xml">said</a>',
  Count: "{0} of {1}, {{2}}",
  Braces: "{{0}}",
};

const publishBody = (body, options, more = {}) =>
  publishSite(
    {
      "words.xml": labelComponent(LABELS),
      "labels.xml": page({ components: ["words.xml"] }),
      "terms.xml": page(),
      "logo.svg": "<svg/>",
      "quote.xml": component(tag("words", "<p>[Quote], [Wrapped]</p>"), { root: "Quote" }),
      "text.xml": component(tag("body", body)),
      "index.xml": page({ components: ["text.xml"] }),
      ...more,
    },
    { pages: { exclude: ["/labels"] }, ...options },
  );
const bodyOf = (site) => entitiesIn(site.page("/index"))[0].fields.body;

test.each([
  ["<p>[Note]</p>", '<p><sup>1</sup> See <a href="/terms">[Note]</a>.</p>'],
  ['<p title="[Wrapped]">All [Wrapped].</p>', '<p title="in short">All in <b>short</b>.</p>'],
  ["<hr/>[Wrapped]", "<hr><p>in <b>short</b></p>"],
  ["<p>[Long]</p><p>End</p>", "<div><p>One</p><p>Two</p></div><p>End</p>"],
  ["<p><textarea>[Wrapped]</textarea></p>", "<p><textarea>in short</textarea></p>"],
])("a label of rich text: %s gives %s", async (typed, expected) => {
  expect(bodyOf(await publishBody(typed)).html).toBe(expected);
});

test("an image in a label is embedded and published", async () => {
  const site = await publishBody("<p>[Logo]</p>", { html: true });
  const { url } = bodyOf(site).fragments[1];
  expect(site.has(url)).toBe(true);
  expect(site.text("index.html")).toContain(`src="${url.slice(1)}"`);
});

test("a label that embeds a component which uses it comes to an end", async () => {
  const site = await publishBody("<p>[Quote]</p>", { richText: { embedSchemas: ["Quote"] } });
  expect(bodyOf(site).fragments[1].fields.words.html).toBe("<p>said, in <b>short</b></p>");
});

test("a change to the markup alone republishes the page, and one to another label does not", async () => {
  const site = await publishBody("<p>[Wrapped]</p>");
  const other = await site.again({ "words.xml": labelComponent({ First: "new", ...LABELS }) });
  expect(other.published).toBe(0);
  const own = await site.again({ "words.xml": labelComponent({ ...LABELS, Wrapped: "<p>in <i>short</i></p>" }) });
  expect(bodyOf(own).html).toBe("<p>in <i>short</i></p>");
  expect(own.json("labels/1.json").Wrapped).toBe("in short");
});

test("a field that its schema calls text gives text", async () => {
  const site = await publishBody(
    "<p>[Plain] [Rich]</p>",
    { labels: { components: { "": "More" } } },
    {
      "more.xml": component("<Plain><b>a</b></Plain><Rich><b>b</b></Rich>", { title: "More", schema: "schema.xml" }),
      "schema.xml": schema({ fields: { Plain: "text", Rich: "richText" } }),
    },
  );
  expect(bodyOf(site).html).toBe("<p>a <b>b</b></p>");
});

test("a token whose label has placeholders is reported, where it is typed", async () => {
  const site = await publishBody("<p>[Count] [Braces]</p>");
  expect(messagesOf(site, "UNFILLED_LABEL")).toEqual([expect.stringContaining('"Count" with {0}, {1} unfilled')]);
  expect(site.diagnostics[0].file).toMatch(/text\.xml$/);
  expect(site.failed).toBe(0);
});
