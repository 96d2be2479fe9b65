import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { folderWith, snapshot } from "../../support/files.ts";
import { component, item, link, page, publication, schema } from "../../support/items.ts";
import { publishSite } from "../../support/publishing.ts";

const entityOn = (site, url) => site.page(url).regions[0].entities[0];

describe("loose items", () => {
  test("get their URL from their folder, and ids that do not depend on where the content lies", async () => {
    const files = {
      "about/team.xml": page({ components: ["../text/team.xml"] }),
      "text/team.xml": component("<headline>Us</headline>"),
    };
    const [first, second] = [await publishSite(files), await publishSite({ ...files, "a.xml": page() })];
    expect(first.diagnostics).toEqual([]);
    expect(entityOn(first, "/about/team")).toMatchObject({
      schema: "Article",
      view: "Article",
      url: "/about/team",
      fields: { headline: "Us" },
    });
    expect(first.json("sites/1/navigation.json").title).toBe("Home");
    expect(second.page("/about/team")).toEqual(first.page("/about/team"));
  });

  test("are localized by a file at the same path in a child publication", async () => {
    const site = await publishSite({
      "master/publication.xml": publication({ title: "Master" }),
      "master/index.xml": page({ components: ["a.xml", "b.xml"] }),
      "master/a.xml": component("<headline>Hello</headline>"),
      "master/b.xml": component("<headline>Shared</headline>"),
      "nl/publication.xml": publication({ title: "Dutch", url: "/nl", parents: ["../master/publication.xml"] }),
      "nl/a.xml": component(`<headline>Hallo</headline>${link("more", "b.xml")}`),
    });
    expect(site.page("/nl/index").regions[0].entities.map(({ fields }) => fields.headline)).toEqual([
      "Hallo",
      "Shared",
    ]);
    expect(entityOn(site, "/nl/index").fields.more.fields.headline).toBe("Shared");
    expect(entityOn(site, "/index").fields.headline).toBe("Hello");
  });

  test("are read as Tridion saves them, with TCM URIs and a stated location", async () => {
    const context =
      '<Context><Publication xlink:href="tcm:0-4-1" xlink:title="Shop"/><OrganizationalItem xlink:href="tcm:4-9-4"/></Context>';
    const info =
      "<Info><LocationInfo><PublishLocationUrl>/shop/my%20boats/canoe.html</PublishLocationUrl></LocationInfo></Info>";
    const site = await publishSite({
      "4-70-64.xml": page({ id: "tcm:4-70-64", components: ["tcm:4-71-16-v3"] }).replace(
        "<Data>",
        `${context}${info}<Data>`,
      ),
      "4-71.xml": component("<headline>Canoe</headline>", { id: "tcm:4-71" }),
    });
    expect(site.json("index.json").sites).toMatchObject([{ id: "tcm:0-4-1", title: "Shop" }]);
    expect(entityOn(site, "/shop/my boats/canoe")).toMatchObject({ id: "tcm:4-71", url: "/shop/my%20boats/canoe" });
  });

  test("follow the structure groups that they name", async () => {
    const within = (xml, id) => xml.replace("<Data>", `<Context>${link("OrganizationalItem", id)}</Context><Data>`);
    const site = await publishSite({
      "groups/root.xml": item("StructureGroup", "<Title>Root</Title><Directory/>", "tcm:4-1-4"),
      "groups/boats.xml": within(
        item("StructureGroup", "<Title>Boats</Title><Directory>boats</Directory>", "tcm:4-2-4"),
        "tcm:4-1-4",
      ),
      "pages/70.xml": within(page({ id: "tcm:4-70-64", fileName: "canoe" }), "tcm:4-2-4"),
    });
    expect(site.json("sites/4/index.json").pages.map(({ url }) => url)).toEqual(["/boats/canoe"]);
  });

  test("follow a structure group that their publication inherits", async () => {
    const within = (xml, id) => xml.replace("<Data>", `<Context>${link("OrganizationalItem", id)}</Context><Data>`);
    const site = await publishSite({
      "master.xml": publication({ id: "tcm:0-1-1", title: "Master" }),
      "shop.xml": publication({ id: "tcm:0-4-1", title: "Shop", parents: ["tcm:0-1-1"] }),
      "top/root.xml": within(item("StructureGroup", "<Title>Home</Title><Directory/>", "tcm:1-1-4"), "tcm:0-1-1"),
      "groups/boats.xml": within(item("StructureGroup", "<Directory>boats</Directory>", "tcm:1-2-4"), "tcm:1-1-4"),
      "groups/small.xml": within(item("StructureGroup", "<Directory>small</Directory>", "tcm:4-3-4"), "tcm:4-2-4"),
      "pages/70.xml": within(page({ id: "tcm:4-70-64", fileName: "canoe" }), "tcm:4-3-4"),
      "pages/71.xml": within(page({ id: "tcm:4-71-64", fileName: "index" }), "tcm:4-1-4"),
    });
    expect(site.json("sites/4/index.json").pages.map(({ url }) => url)).toEqual(["/boats/small/canoe", "/index"]);
    expect(site.json("sites/4/navigation.json")).toMatchObject({ id: "tcm:4-1-4", title: "Home" });
  });

  test.each(["C:\\Users\\Ann\\hull.svg", "\\\\files\\art\\hull.svg"])(
    "find a file uploaded from %s beside them",
    async (path) => {
      const site = await publishSite({
        "index.xml": page({ components: ["hull.xml"] }),
        "hull.xml": item("Component", `<MultimediaFilename>${path}</MultimediaFilename>`, "tcm:4-71"),
        "hull.svg": "<svg/>",
      });
      expect(site.text("media/hull_tcm4-71.svg")).toBe("<svg/>");
    },
  );

  test("may leave out the elements around their presentations and regions", async () => {
    const files = {
      "index.xml": page({ components: ["a.xml"], regions: [{ name: "Aside", components: ["a.xml"] }] }),
      "a.xml": component("<headline>Us</headline>"),
    };
    const bare = files["index.xml"].replace(/<\/?(ComponentPresentations|Regions)>/g, "");
    const [full, short] = [await publishSite(files), await publishSite({ ...files, "index.xml": bare })];
    expect(short.page("/index").regions).toHaveLength(2);
    expect(short.page("/index")).toEqual(full.page("/index"));
  });

  test.each([
    ["a path from the root", page({ components: ["/a.xml"] }), "BAD_ITEM", "relative to this file"],
    ["a root in lower case", item("page", ""), "NOT_AN_ITEM", "spelled <Page>"],
    ["fields outside Content", item("Component", "<headline>Us</headline>"), "BAD_ITEM", "<headline> is not read"],
    ["multimedia with no file", item("Component", "<Type>Multimedia</Type>"), "BAD_ITEM", "<MultimediaFilename>"],
  ])("are told of %s", async (_name, xml, code, words) => {
    const site = await publishSite({ "index.xml": page(), "slip.xml": xml });
    expect(site.diagnostics).toMatchObject([{ code, message: expect.stringContaining(words) }]);
  });

  test("follow their schema in every field type", async () => {
    const fields = {
      tags: "text*",
      note: "multiLine",
      body: "richText",
      price: "number",
      day: "date",
      colour: "category:Colours",
      web: "ExternalLink",
      photo: "MultimediaLink",
      parts: "embedded:part.xml*",
    };
    const site = await publishSite({
      "index.xml": page({ components: ["boat.xml"] }),
      "article.xml": schema({ fields }),
      "part.xml": schema({ root: "Part", purpose: "Embedded", fields: { size: "number" } }),
      "Colours/red.xml": item("Keyword", "<Title>010 Red</Title><Key>r</Key>"),
      "hull.svg": "<svg/>",
      "boat.xml": component(
        `<tags> a </tags><note>x\ny</note><body>1 &lt; 2</body><price>-0.50</price><day>2020-03-01T09:30:00</day><colour>010 Red</colour>${link("web", "https://example.com/?a=1&amp;b")}${link("photo", "hull.svg")}<parts/><parts><size>3</size></parts>`,
        { schema: "article.xml" },
      ),
    });
    expect(site.diagnostics).toEqual([]);
    expect(entityOn(site, "/index").fields).toMatchObject({
      tags: [" a "],
      note: "x\ny",
      body: { html: "1 &lt; 2" },
      price: -0.5,
      day: "2020-03-01T09:30:00",
      colour: { title: "Red", key: "r" },
      web: { url: "https://example.com/?a=1&b" },
      photo: { fileName: "hull.svg", mimeType: "image/svg+xml", fileSize: 6 },
      parts: [{ size: 3 }],
    });
  });

  test.each([
    ["number", "1,5"],
    ["number", "1.234,5"],
    ["number", "12345678901234567890"],
    ["date", "03-04-2020"],
    ["date", "2020-13-01T00:00:00"],
  ])("keep the doubtful %s %s as text, and name the field", async (type, text) => {
    const site = await publishSite({
      "index.xml": page({ components: ["a.xml"] }),
      "s.xml": schema({ fields: { when: type } }),
      "a.xml": component(`<when>${text}</when>`, { schema: "s.xml" }),
    });
    expect(entityOn(site, "/index").fields.when).toBe(text);
    expect(site.diagnostics).toMatchObject([
      { code: "DOUBTFUL_VALUE", message: expect.stringContaining('"when"'), line: 3 },
    ]);
  });
});

describe("files as people really save them", () => {
  const text = component(
    '<headline>Café – 5 €</headline><body><p xmlns="http://www.w3.org/1999/xhtml">a\u00a0é</p></body>',
  );
  const home = page({ components: ["mijn café/a.xml"] });
  const withArticle = (content, path = "mijn café/a.xml") => ({ "index.xml": home, [path]: content });
  const cp1252 = (xml) => Buffer.from(xml.replace("–", "\x96").replace("€", "\x80"), "latin1");

  test.each([
    ["a byte-order mark", withArticle(`\uFEFF${text}`)],
    ["UTF-16LE", withArticle(Buffer.from(`\uFEFF${text}`, "utf16le"))],
    ["UTF-16BE with no mark", withArticle(Buffer.from(text, "utf16le").swap16())],
    ["UTF-8 declared as UTF-16", withArticle(`<?xml version="1.0" encoding="utf-16"?>${text}`)],
    ["Windows-1252", withArticle(cp1252(`<?xml version="1.0" encoding="windows-1252"?>${text}`))],
    [
      "ISO-8859-1",
      withArticle(
        Buffer.from(
          `<?xml version='1.0' encoding='ISO-8859-1'?>${text.replace("–", "&#8211;").replace("€", "&#x20AC;")}`,
          "latin1",
        ),
      ),
    ],
    ["CRLF", withArticle(text.replaceAll("\n", "\r\n"))],
    ["a blank line before the declaration", withArticle(`\n\n<?xml version="1.0"?>\n${text}`)],
    [
      "CDATA and comments",
      withArticle(text.replace("Café", "<![CDATA[Ca]]><!-- x -->fé").replace("<Data>", "<!-- y --><Data>")),
    ],
    ["indentation", withArticle(text.replace(/></g, ">\n    <"))],
    ["HTML entities", withArticle(text.replace("\u00a0é", "&nbsp;&eacute;"))],
    ["a DOCTYPE", withArticle(`<!DOCTYPE Component SYSTEM "absent.dtd">${text}`)],
    [".XML", withArticle(text, "mijn café/a.XML")],
    ["decomposed accents in the path", withArticle(text, "mijn café/a.xml".normalize("NFD"))],
    ["litter", { ...withArticle(text), "Thumbs.db": "x", "__MACOSX/._index.xml": "\0", "._index.xml": "\0" }],
    [
      "an escaped link with backslashes",
      { ...withArticle(text), "index.xml": page({ components: ["mijn%20caf%C3%A9\\a.xml"] }) },
    ],
    [
      "other prefixes",
      {
        ...withArticle(text),
        "index.xml": home
          .replace(/<(\/?)/g, "<$1t:")
          .replace("xmlns=", "xmlns:t=")
          .replace("xmlns:xlink", "xmlns:l")
          .replace("xlink:href", "l:href"),
      },
    ],
  ])("%s gives the same store", async (_name, files) => {
    const [clean, variant] = [await publishSite(withArticle(text)), await publishSite(files)];
    expect(entityOn(clean, "/index").fields.headline).toBe("Café – 5 €");
    expect(variant.diagnostics).toEqual([]);
    expect(snapshot(variant.out)).toEqual(snapshot(clean.out));
  });

  test("an undeclared code page is not guessed", async () => {
    const site = await publishSite(withArticle(cp1252(text)));
    expect(site.diagnostics).toContainEqual(expect.objectContaining({ code: "BAD_ENCODING", line: 3 }));
    expect(site.failed).toBe(1);
  });
});

describe("bad loose input", () => {
  const withArticle = (xml, more) => ({
    "index.xml": page({ components: ["a.xml"] }),
    "other.xml": page(),
    "a.xml": xml,
    ...more,
  });

  test("cut-off XML fails only the pages that need it, with file, line and excerpt", async () => {
    const site = await publishSite(withArticle(component("<headline>One</headline>").slice(0, -40)));
    expect(site).toMatchObject({ published: 1, failed: 1 });
    expect(site.diagnostics).toMatchObject([
      {
        code: "BAD_XML",
        page: "/index",
        file: expect.stringMatching(/a\.xml$/),
        line: 3,
        excerpt: expect.stringContaining("^"),
      },
    ]);
  });

  test("duplicate ids name both files", async () => {
    const site = await publishSite(
      withArticle(component("", { id: "tcm:1-5" }), { "b.xml": component("", { id: "tcm:1-5" }) }),
    );
    expect(site.failed).toBe(1);
    expect(site.diagnostics[0]).toMatchObject({
      code: "DUPLICATE_ID",
      message: expect.stringMatching(/a\.xml and b\.xml/),
    });
  });

  test("a duplicate id is an error even if no page uses the item", async () => {
    const site = await publishSite({
      "index.xml": page(),
      "a.xml": component("", { id: "tcm:1-5" }),
      "b.xml": component("", { id: "tcm:1-5" }),
    });
    expect(site.diagnostics).toMatchObject([{ code: "DUPLICATE_ID", severity: "error" }]);
  });

  test("components that link to each other are cut off where the cycle closes", async () => {
    const site = await publishSite(
      withArticle(component(link("next", "b.xml")), { "b.xml": component(link("next", "a.xml")) }),
      { links: { depth: 50 } },
    );
    const { id, fields } = entityOn(site, "/index");
    expect(fields.next.fields.next).toMatchObject({ id, url: "/" });
    expect(fields.next.fields.next.fields).toBeUndefined();
  });

  test("a field called __proto__ is an ordinary field", async () => {
    const site = await publishSite(
      withArticle(component("<__proto__><polluted>yes</polluted></__proto__><constructor>c</constructor>")),
    );
    expect(site.text("pages/index.json")).toContain('"fields":{"__proto__":{"polluted":"yes"},"constructor":"c"}');
    expect({}.polluted).toBeUndefined();
  });

  test("no entity that a DTD declares is expanded", async () => {
    const secret = join(folderWith({ "secret.txt": "secret" }), "secret.txt");
    const site = await publishSite(
      withArticle(`<!DOCTYPE x [<!ENTITY leak SYSTEM "file://${secret}">]>${component("<headline>&leak;</headline>")}`),
    );
    expect(site).toMatchObject({ failed: 1, codes: ["BAD_XML"] });
  });

  test.skipIf(process.platform === "win32")("a symbolic link that leads out is not followed", async () => {
    const outside = folderWith({ "secret.png": "secret", "page.xml": page() });
    const content = folderWith(withArticle(component(link("photo", "photo.png"))));
    symlinkSync(join(outside, "secret.png"), join(content, "photo.png"));
    symlinkSync(outside, join(content, "elsewhere"));
    symlinkSync(content, join(content, "loop"));
    const site = await publishSite(content);
    expect(site).toMatchObject({ published: 1, failed: 1 });
    expect(site.codes).toContain("UNSAFE_PATH");
    expect(Object.values(snapshot(site.out))).not.toContain("secret");
  });

  test.each([
    [{ fileSize: 1000 }, component(`<body>${"x".repeat(1000)}</body>`)],
    [{ depth: 20 }, component(`<body>${"<div>".repeat(30)}${"</div>".repeat(30)}</body>`)],
    [{ linkExpansion: 5 }, component(link("see", "b.xml").repeat(6))],
  ])("input past the limit %o is refused, and passes with the default", async (limits, xml) => {
    const files = withArticle(xml, { "b.xml": component("") });
    const site = await publishSite(files, { limits });
    expect(site.failed).toBe(1);
    expect(site.diagnostics[0]).toMatchObject({
      code: "LIMIT_EXCEEDED",
      message: expect.stringContaining(`limits.${Object.keys(limits)[0]}`),
    });
    expect((await publishSite(files)).failed).toBe(0);
  });
});
