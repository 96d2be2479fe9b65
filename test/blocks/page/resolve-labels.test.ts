import { describe, expect, test } from "vitest";
import { component, labelComponent, link, page, tag } from "../../support/items.ts";
import { publishSite } from "../../support/publishing.ts";
import { entitiesIn } from "../site/support.ts";

const LABELS = {
  Phone: "555",
  "client.Phone": "777",
  "client.Fax": "888",
  Markup: "&lt;b&gt;A &amp; B $&amp;",
  Again: "[Phone] %x%",
  Empty: "",
  Script: "javascript:alert(1)",
};

const siteWith = (fields, more = {}) => ({
  "words.xml": labelComponent(LABELS),
  "labels.xml": page({ components: ["words.xml"] }),
  "text.xml": component(fields),
  "index.xml": page({ components: ["text.xml"] }),
  ...more,
});
const fieldsOf = (site) => entitiesIn(site.page("/index"))[0].fields;
const htmlFor = async (typed, options) => fieldsOf(await publishSite(siteWith(tag("body", typed)), options)).body.html;

describe("[Key]", () => {
  test.each([
    ["<p>[Phone], [client.Fax]</p>", "<p>555, 888</p>"],
    ["<p>[Fax] [phone] [] [toString] [Pho\nne]</p>", "<p>[Fax] [phone] [] [toString] [Pho\nne]</p>"],
    ["<p>[[Phone]] [a [Phone]</p>", "<p>[555] [a 555</p>"],
    ["<p>[Markup]</p>", "<p>&lt;b>A &amp; B $&amp;</p>"],
    ["<p>[Again]</p>", "<p>[Phone] %x%</p>"],
    ["<p>a[Empty]b</p>", "<p>ab</p>"],
    [
      '<p class="n[Phone]"><a href="tel:[Phone]"><em>[Phone]</em></a></p>',
      '<p class="n555"><a href="tel:555"><em>555</em></a></p>',
    ],
    ["<p><style>a[Phone]{}</style></p>", "<p><style>a[Phone]{}</style></p>"],
  ])("%j gives %j", async (typed, expected) => {
    expect(await htmlFor(typed)).toBe(expected);
  });

  test("tries the prefixes, then the key alone", async () => {
    const labels = { prefixes: ["other", "client"] };
    expect(await htmlFor("<p>[Phone] [Fax] [client.Fax]</p>", { labels })).toBe("<p>777 888 888</p>");
  });

  test("is replaced at any depth, but not in plain text or in an embedded entity", async () => {
    const body = '<p>[Phone]<img xlink:href="dot.png" alt="[Phone]"/></p>';
    const fields = tag("name", "[Phone]") + tag("part", tag("words", body) + link("next", "other.xml"));
    const more = { "other.xml": component(tag("body", "<p>[Phone]</p>")), "dot.png": "png" };
    const { name, part } = fieldsOf(await publishSite(siteWith(fields, more)));
    expect([name, part.next.fields.body.html]).toEqual(["[Phone]", "<p>555</p>"]);
    expect(part.words.fragments).toMatchObject(["<p>555", { metadata: { altText: "[Phone]" } }, "</p>"]);
  });

  test("cannot bring in a script, unless rich text is trusted", async () => {
    const typed = '<p><a href="[Script]">Go</a></p>';
    const site = await publishSite(siteWith(tag("body", typed)));
    expect([fieldsOf(site).body.html, site.codes]).toEqual(["<p><a>Go</a></p>", ["UNSAFE_RICH_TEXT"]]);
    expect(await htmlFor(typed, { richText: { trusted: true } })).toContain("javascript:");
  });

  test("republishes a page when a key that it asked for changes, appears or goes, and not for another", async () => {
    const site = await publishSite(siteWith(tag("body", "<p>[Phone] [New]</p>")));
    const after = async (labels) => {
      const result = await site.again({ "words.xml": labelComponent(labels) });
      return [result.published, fieldsOf(result).body.html];
    };
    expect(await after({ Phone: "555", Other: "x" })).toEqual([1, "<p>555 [New]</p>"]);
    expect(await after({ Phone: "555", New: "here" })).toEqual([2, "<p>555 here</p>"]);
    expect(await after({ New: "here" })).toEqual([2, "<p>[Phone] here</p>"]);
  });
});

describe("replacers", () => {
  const percent = { pattern: /%(\w)%/, replace: ([, name]) => (name === "x" ? "[Phone]" : undefined) };
  const brackets = { pattern: /\[Phone\]/, replace: () => "mine" };

  test("do not scan what another inserted", async () => {
    const labels = { replacers: [percent] };
    expect(await htmlFor("<p>%x% %y% [Again] %x%</p>", { labels })).toBe("<p>[Phone] %y% [Phone] %x% [Phone]</p>");
  });

  test("follow the standard one, unless the list places it", async () => {
    expect(await htmlFor("<p>[Phone]</p>", { labels: { replacers: [brackets] } })).toBe("<p>555</p>");
    expect(await htmlFor("<p>[Phone] [client.Fax]</p>", { labels: { replacers: [brackets, "labels"] } })).toBe(
      "<p>mine 888</p>",
    );
  });

  test("fail the page if they give no text", async () => {
    const replacers = [{ pattern: /a/, replace: async () => "b" }];
    const site = await publishSite(siteWith(tag("body", "<p>a</p>")), { labels: { replacers } });
    expect([site.failed, site.codes]).toEqual([1, ["BAD_CONFIG"]]);
  });

  test("are refused if they are no replacers", async () => {
    await expect(htmlFor("<p>a</p>", { labels: { replacers: [(text) => text] } })).rejects.toMatchObject({
      diagnostic: { code: "BAD_CONFIG" },
    });
  });
});
