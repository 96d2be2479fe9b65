import { describe, expect, test } from "vitest";
import { item, link, tag } from "../../../support/items.ts";
import {
  article,
  dataTemplate,
  home,
  metadata,
  multimedia,
  NO_DATE,
  pageTemplate,
  publishDxa,
  tags,
  xhtml,
} from "./content.ts";

const OTHER = { schema: "tcm:1-81-8" };
const showing = (fields, parameters = {}, ...more) =>
  publishDxa([home(), article(1, fields), pageTemplate(parameters), ...more]);

describe("fields", () => {
  test("are what the XML makes of them", async () => {
    const { entity } = await showing(
      `<one> 1.50 </one><none/><many>a</many><many/><many>b</many><box><size>3</size></box><hollow><none/></hollow>
       <boxes><a>1</a></boxes><boxes><a>2</a></boxes><__proto__>x</__proto__>
       ${link("out", "https://example.com/?a=1&amp;b")}${link("near", "terms.html")}${link("page", "tcm:9-50-64")}
       <mixed>a &amp; b</mixed><mixed>${xhtml("<p>c</p>")}</mixed>`,
    );
    expect(Object.entries(entity.Content)).toEqual([
      ["one", " 1.50 "],
      ["many", { $type: "String[]", $values: ["a", "b"] }],
      ["box", { $type: "ContentModelData", size: "3" }],
      ["hollow", null],
      ["boxes", { $type: "ContentModelData[]", $values: [{ a: "1" }, { a: "2" }] }],
      ["__proto__", "x"],
      ["out", "https://example.com/?a=1&b"],
      ["near", "terms.html"],
      ["page", "tcm:1-50-64"],
      ["mixed", { $type: "RichTextData[]", $values: [{ Fragments: ["a & b"] }, { Fragments: ["<p>c</p>"] }] }],
    ]);
    expect(Object.keys(entity.Content.box)[0]).toBe("$type");
  });

  test("that link to nothing are left out with a warning, but for a keyword's title", async () => {
    const { entity, codes } = await showing(`${link("gone", "tcm:1-7")}<tag xlink:href="tcm:1-8-1024">Red</tag>`);
    expect(entity.Content).toEqual({ tag: "Red" });
    expect(codes).toEqual(["MISSING_ITEM", "MISSING_ITEM"]);
  });
});

describe("links to components", () => {
  const chain = [article(2, link("next", "tcm:1-3"), OTHER), article(3, link("next", "tcm:1-2"), OTHER)];

  test("are ids at depth 0, and followed as deep as the depth says, even in a ring", async () => {
    const id = { $type: "EntityModelData", Id: "2", Namespace: "tcm" };
    expect((await showing(link("next", "tcm:1-2"), {}, ...chain)).entity.Content.next).toEqual(id);
    const { next } = (await showing(link("next", "tcm:1-2"), { expandLinkDepth: 2 }, ...chain)).entity.Content;
    expect(next).toMatchObject({ ...id, SchemaId: "81", Folder: { Title: "content" } });
    expect(next.ComponentTemplate).toBeUndefined();
    expect(next.Content.next.Content.next).toEqual(id);
  });

  test("use the data presentation template", async () => {
    const fields = link("news", "tcm:1-4") + link("other", "tcm:1-2");
    const { entity } = await showing(fields, { expandLinkDepth: 1 }, ...chain, article(4, ""), dataTemplate);
    expect(entity.Content.news).toEqual({ $type: "EntityModelData", Id: "4-60", Namespace: "tcm" });
    expect(entity.Content.other.Id).toBe("2");
    expect(entity.Content.other.MvcData).toBeUndefined();
    expect(entity.Content.other.ComponentTemplate).toEqual({ Id: "60", Namespace: "tcm", RevisionDate: NO_DATE });
  });

  test("do not use a template of that title that is allowed on pages", async () => {
    const allowed = { "design/t60.xml": dataTemplate["design/t60.xml"].replace("Page>false", "Page>true") };
    const { entity } = await showing(link("news", "tcm:1-4"), { expandLinkDepth: 1 }, article(4, ""), allowed);
    expect(entity.Content.news.Id).toBe("4");
  });

  test("stop at the expansion limit", async () => {
    const { codes } = await showing(link("next", "tcm:1-1").repeat(4), { expandLinkDepth: 12 });
    expect(codes).toEqual(["LIMIT_EXCEEDED"]);
  });
});

describe("links to keywords", () => {
  const taxonomy = (isForNavigation) => ({
    "colours/category.xml": item("Category", tag("UseForNavigation", isForNavigation), "tcm:1-30-512"),
    "colours/red.xml": item(
      "Keyword",
      tags({ Title: "010Red", Description: "", Key: "r" }) +
        link("MetadataSchema", "tcm:1-81-8") +
        metadata(link("like", "tcm:1-31-1024")),
      "tcm:1-31-1024",
    ),
  });
  const reference = { $type: "KeywordModelData", Id: "31", Namespace: "tcm", SchemaId: "81" };

  test.each([
    [0, false, reference],
    [1, true, reference],
    [1, false, { ...reference, Title: "Red", Key: "r", TaxonomyId: "30", Metadata: { like: reference } }],
  ])("at depth %i, for navigation: %s", async (expandLinkDepth, isForNavigation, expected) => {
    const { entity } = await showing(link("tag", "tcm:1-31-1024"), { expandLinkDepth }, taxonomy(isForNavigation));
    expect(entity.Content.tag).toEqual(expected);
  });
});

describe("rich text", () => {
  const body = (markup) => tag("body", xhtml(markup));
  const cat = multimedia(5, "my cat.JPG", metadata("<altText>old</altText>"));

  test("has the URLs of the files that other addresses name, and keeps the ids of pages", async () => {
    const site = await showing(body('<p><video poster="tcm:1-5#a"/><q cite="tcm:1-50-64"/></p>'), {}, cat);
    expect(site.entity.Content.body.Fragments[0]).toMatch(/poster="\/\S*my%20cat_tcm1-5.JPG#a".*cite="tcm:1-50-64"/);
    expect(site.codes).toEqual([]);
  });

  test("is written as XML, with its links resolved", async () => {
    const site = await showing(
      body(
        `<p title='"&lt;'>é &amp; &gt; "<br/><!-- c --><a href="#" xlink:href="tcm:1-1" xlink:title="t" id="i">x</a></p>` +
          `<a xlink:href="tcm:1-5" title="f">f</a><a xlink:href="tcm:1-50-64">p</a><p xlink:href="tcm:1-1"/>` +
          `<a href="/out">o</a><svg xmlns="urn:svg"><g/></svg>`,
      ),
      {},
      cat,
    );
    expect(site.entity.Content.body.Fragments).toEqual([
      `<p title="&quot;&lt;">é &amp; &gt; "<br /><!-- c --><a href="tcm:1-1" id="i">x</a><!--CompLink tcm:1-1--></p>` +
        `<a title="f" href="/site/Images/my%20cat_tcm1-5.JPG">f</a><!--CompLink tcm:1-5-->` +
        `<a href="tcm:1-50-64">p</a><p href="tcm:1-1" /><a href="/out">o</a><svg xmlns="urn:svg"><g /></svg>`,
    ]);
    expect(site.text("site/Images/my cat_tcm1-5.JPG")).toBe("bytes");
  });

  test("loses its scripts, and leaves no frame open, unless it is trusted", async () => {
    const markup = '<p onclick="x()"><span /><iframe /><script>x()</script></p>';
    const parts = [home(), article(1, `${body(markup)}<body>&lt;b></body>${link("out", "javascript:x()")}`)];
    const [site, trusted] = [await publishDxa(parts), await publishDxa(parts, { richText: { trusted: true } })];
    const values = (first) => ({
      $type: "RichTextData[]",
      $values: [{ Fragments: [first] }, { Fragments: ["&lt;b>"] }],
    });
    expect(site.entity.Content).toEqual({ body: values("<p><span /><iframe></iframe></p>") });
    expect(site.codes).toEqual(["UNSAFE_RICH_TEXT", "UNSAFE_RICH_TEXT"]);
    expect([trusted.entity.Content, trusted.codes]).toEqual([{ body: values(markup), out: "javascript:x()" }, []]);
  });

  test("is cut at images, which take over the element's attributes", async () => {
    const image = '<img xlink:href="tcm:1-5" class="a b" alt="new" title="" width="3"/>';
    const { Fragments } = (await showing(body(`${image}${image}end`), {}, cat)).entity.Content.body;
    expect(Fragments).toHaveLength(3);
    expect(Fragments[0]).toMatchObject({ $type: "EntityModelData", Id: "5", HtmlClasses: "a b" });
    expect(Fragments[0].Metadata).toEqual({ altText: "new", "html-alt": "new", "html-width": "3" });
    expect(Fragments[0].BinaryContent).toEqual({
      Url: "/site/Images/my%20cat_tcm1-5.JPG",
      FileName: "my cat.JPG",
      FileSize: 5,
      MimeType: "image/jpeg",
    });
  });

  test.each(["News Article", "urn:test", "None; urn:test:Article "])("embeds %s at the same depth", async (names) => {
    const { entity } = await showing(
      body('<p><a xlink:href="tcm:1-2">see <b>it</b></a></p>'),
      { schemasToEmbedInRichText: names, expandLinkDepth: 1 },
      article(2, link("next", "tcm:1-3")),
      article(3, "<n>3</n>"),
    );
    expect(entity.Content.body.Fragments).toMatchObject([
      "<p>",
      { Id: "2", Content: { next: { Content: { n: "3" } } }, Metadata: { "html-innerText": "see it" } },
      "</p>",
    ]);
  });

  test("that embeds itself fails the page, naming the ring", async () => {
    const embedding = (number) => body(`<a xlink:href="tcm:1-${number}">x</a>`);
    const site = await showing(embedding(2), { schemasToEmbedInRichText: "urn:test" }, article(2, embedding(1)));
    expect(site.codes).toEqual(["EMBED_CYCLE"]);
    expect(site.diagnostics[0].message).toContain('"C1" (tcm:1-1) → "C2" (tcm:1-2) → "C1"');
  });
});
