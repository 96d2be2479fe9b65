import { parseFragment } from "parse5";
import { describe, expect, test } from "vitest";
import { eachElement } from "../../../pipeline/model/page-model.ts";
import { component, page, schema } from "../../support/items.ts";
import { publishSite } from "../../support/publishing.ts";

async function publishBody(body, options) {
  const site = await publishSite(
    {
      "index.xml": page({ components: ["a.xml"] }),
      "b page.xml": page({ components: ["b.xml"] }),
      "s.xml": schema({ fields: { body: "richText" } }),
      "a.xml": component(`<body>${body}</body>`, { schema: "s.xml" }),
      "b.xml": component("<headline>B</headline>", { root: "Box" }),
      "unplaced.xml": component(""),
      "my cat.svg": "<svg/>",
      "unused.svg": "<svg/>",
    },
    options,
  );
  return { ...site, body: site.failed ? undefined : site.page("/index").regions[0].entities[0].fields.body };
}

describe("rich text", () => {
  test.each([
    ["<div/><br/><p></p>", "<div></div><br><p></p>"],
    ["<br>after</br>", "<br>after"],
    [
      '<p xmlns="http://www.w3.org/1999/xhtml" xml:lang="nl">a <o:p xmlns:o="urn:word">b</o:p></p>',
      '<p lang="nl">a b</p>',
    ],
    ["&lt;b&gt; &amp; [Web8]", "&lt;b> &amp; [Web8]"],
    [
      '<a href="https://example.com/?a=1&amp;b#c" target="_blank" data-x="1">x</a>',
      '<a href="https://example.com/?a=1&amp;b#c" target="_blank" data-x="1">x</a>',
    ],
    [
      '<font style="color:red" class="a b">x</font><!-- note --><iframe src="https://example.com" allowfullscreen=""/>',
      '<font style="color:red" class="a b">x</font><!-- note --><iframe src="https://example.com" allowfullscreen></iframe>',
    ],
    [
      '<svg viewBox="0 0 1 1"><linearGradient/></svg>',
      '<svg viewBox="0 0 1 1"><linearGradient></linearGradient></svg>',
    ],
    [
      '<style>@media (width &lt; 9px) { a::after { content: "&lt;b>" } }</style>',
      '<style>@media (width < 9px) { a::after { content: "<b>" } }</style>',
    ],
    ["<style>&lt;<![CDATA[/style>]]></style>", "<style>\\3c /style></style>"],
    ["<style><!-- a > b {} --></style>", "<style><!-- a > b {} --></style>"],
    ["<iframe>&lt;/iframe><p>a</p></iframe>", "<iframe>&lt;/iframe><p>a</p></iframe>"],
    ["<plaintext>a</plaintext><xmp>&lt;b></xmp><xmp>1 &lt; 2</xmp>", "<pre>a</pre><pre>&lt;b></pre><xmp>1 < 2</xmp>"],
    ['<template><a xlink:href="b.xml">x</a></template>', '<template><a href="/b%20page">x</a></template>'],
    ["<ul><li><div>a<li>b</li></div></li></ul>", "<ul><li><div>a</div></li><li>b</li></ul>"],
    ["<svg><section><p>a</p></section></svg>", "<svg><section></section></svg><p>a</p>"],
    ["<p><span><div>a</div></span></p>", "<p><span><div>a</div></span></p>"],
    ['<img src="data:image/svg+xml,x" constructor="x"/>', '<img src="data:image/svg+xml,x">'],
    ['<a title="JavaScript: a primer" href="#top">x</a>', '<a title="JavaScript: a primer" href="#top">x</a>'],
    ['<a xlink:href="b.xml#part" xlink:title="B">x</a>', '<a href="/b%20page#part">x</a>'],
    ['<a xlink:href="b page.xml">x</a>', '<a href="/b%20page">x</a>'],
  ])("%s becomes %s", async (body, html) => {
    const site = await publishBody(body);
    expect(site.diagnostics).toEqual([]);
    expect(site.body).toEqual({ html });
  });

  test.each([
    ["<script>alert(1)</script>x", "x"],
    ["<SCRIPT>alert(1)</SCRIPT>x", "x"],
    ['<p onClick="alert(1)" id="a">x</p>', '<p id="a">x</p>'],
    ['<a href=" JAVA&#9;script:alert(1)">x</a>', "<a>x</a>"],
    ['<a xlink:href="javascript:alert(1)">x</a>', "<a>x</a>"],
    ['<svg><meta http-equiv="refresh"/></svg>', "<svg></svg>"],
    ['<_x title="&lt;script>">x</_x>', "x"],
    ['<body class="a">x</body>', "x"],
    ['<a href="data:image/svg+xml,x">x</a>', "<a>x</a>"],
    ['<iframe srcdoc="&lt;script>" src="data:text/html,x"/>', "<iframe></iframe>"],
    ['<svg><set attributeName="href" to="javascript:alert(1)"/></svg>', '<svg><set attributeName="href"></set></svg>'],
  ])("%s loses its script, with a warning", async (body, html) => {
    const site = await publishBody(body);
    expect(site.body.html).toBe(html);
    expect(site.diagnostics).toMatchObject([{ code: "UNSAFE_RICH_TEXT", page: "/index", line: 3 }]);
  });

  test.each([
    "<style>&lt;/style>&lt;script>x&lt;/script></style>",
    '<noscript><p title="&lt;/noscript>&lt;script>x&lt;/script>"/></noscript>',
    "<p><!--><b>x</b>--></p>",
  ])("%s cannot break out of its element", async (body) => {
    const { childNodes } = parseFragment((await publishBody(body)).body.html);
    expect(childNodes).toHaveLength(1);
    expect(childNodes[0].childNodes).toHaveLength(1);
  });

  test("keeps scripts if the config trusts it", async () => {
    const site = await publishBody('<script>a &lt; b</script><p onclick="go()">x</p>', { richText: { trusted: true } });
    expect(site.body.html).toBe('<script>a < b</script><p onclick="go()">x</p>');
    expect(site.diagnostics).toEqual([]);
  });

  test.each([
    ["unplaced.xml", "UNRESOLVED_LINK"],
    ["nowhere.xml", "MISSING_ITEM"],
  ])("keeps the text of a link to %s", async (href, code) => {
    const site = await publishBody(`<p>see <a xlink:href="${href}">the <b>note</b></a>.</p>`);
    expect(site.body.html).toBe("<p>see the <b>note</b>.</p>");
    expect(site.codes).toEqual([code]);
  });

  test("turns an image into an entity, and publishes only that binary", async () => {
    const site = await publishBody('<p>a<img xlink:href="my cat.svg" alt="Cat" class="wide tall" width="5"/>b</p>');
    const [before, image, after] = site.body.fragments;
    expect([before, after]).toEqual(["<p>a", "b</p>"]);
    expect(image).toMatchObject({
      isEmbedded: true,
      htmlClasses: "wide tall",
      metadata: { altText: "Cat", "html-width": "5" },
    });
    expect(site.body.html).toContain(`src="${image.url}"`);
    expect(site.json("sites/1/index.json").binaries).toMatchObject([
      { url: image.url, file: expect.stringMatching(/^media\/my cat_tcm1-\d+\.svg$/) },
    ]);
  });

  test("leaves an image as it is where a view's markup would not be read as usual", async () => {
    const { body } = await publishBody('<noscript><img xlink:href="my cat.svg" alt="&lt;/noscript>"/></noscript>');
    expect(body).toEqual({ html: expect.stringMatching(/^<noscript><img alt="&amp;lt;.noscript>" src="[^"]+svg">/) });
  });

  test("embeds the components of listed schemas", async () => {
    const { body } = await publishBody('<aside xlink:href="b.xml">Box here</aside>', {
      richText: { embedSchemas: ["Box"] },
    });
    expect(body.fragments).toMatchObject([{ fields: { headline: "B" }, metadata: { "html-innerText": "Box here" } }]);
  });

  test("fails a page whose component embeds itself", async () => {
    const site = await publishBody('<aside xlink:href="a.xml"/>', { richText: { embedSchemas: ["Article"] } });
    expect(site).toMatchObject({ failed: 1, codes: ["EMBED_CYCLE"] });
  });

  test("runs rehype plugins with their options", async () => {
    const rename = (to) => async (tree) => eachElement(tree, (element) => Object.assign(element, { tagName: to }));
    expect((await publishBody("<b>x</b>", { richText: { plugins: [[rename, "strong"]] } })).body.html).toBe(
      "<strong>x</strong>",
    );
  });
});

test("a plain relative address links to the loose file that it names, and is otherwise left as it is", async () => {
  const typed = (name) => `<a ${name}="b.xml#x">B</a><img ${name.replace(/^href/, "src")}="my%20cat.svg"/>`;
  const [plain, linked] = [await publishBody(typed("href")), await publishBody(typed("xlink:href"))];
  expect(plain.body.html).toMatch(/^<a href="\/b%20page#x">B<\/a><img src="\/.*cat_tcm1-\d+\.svg">$/);
  expect([plain.body, plain.codes]).toEqual([linked.body, []]);
  const others = '<a href="terms.html">T</a><a href="#top">U</a><a href=".">V</a><a href="../">W</a>';
  expect((await publishBody(others)).body.html).toBe(others);
});
