import { expect, test } from "vitest";
import { inheritMetadata } from "../../../index.ts";
import { item, link, page, pageTemplate, schema, tag } from "../../support/items.ts";
import { publishSite } from "../../support/publishing.ts";
import { compound, dotNet } from "../templates/builders.ts";

const OPTIONS = { html: true, baseUrl: "https://example.com" };
const listed = (site) => [...site.text("sitemap.xml").matchAll(/example\.com(.*?)</g)].map(([, path]) => path);

test("a page of text, code or XML has no HTML file and is no route, and one of any other extension is a web page", async () => {
  const extensions = ["txt", "XML", "css", "js", "webmanifest", "svg", "aspx", "jsp", "htm"];
  const files = extensions.flatMap((extension) => [
    [`templates/${extension}.xml`, pageTemplate({ extension })],
    [`${extension}.xml`, page({ template: `templates/${extension}.xml` })],
  ]);
  const site = await publishSite(Object.fromEntries(files), OPTIONS);
  expect(extensions.filter((name) => site.has(`${name}.html`))).toEqual(["aspx", "jsp", "htm"]);
  expect(listed(site)).toEqual(["/aspx.html", "/htm.html", "/jsp.html"]);
  expect(site.json("sites/1/catalog.json").pages.filter((each) => each.isRoutable)).toHaveLength(3);
});

test("sitemap.xml leaves out the pages whose robots metadata forbids indexing, until that is lifted", async () => {
  const keyword = (description) => item("Keyword", tag("Title", "Hidden") + tag("Description", description));
  const site = await publishSite(
    {
      "open.xml": page({ metadata: tag("robots", "index, nofollow, max-image-preview: none") }),
      "text.xml": page({ metadata: tag("robots", "follow,NOINDEX") }),
      "none.xml": page({ metadata: tag("Robots", "none") }),
      "embedded.xml": page({ metadata: tag("seo", tag("robots", "follow") + tag("robots", "noindex")) }),
      "hidden.xml": keyword("noindex"),
      "keyword.xml": page({ metadata: link("robots", "hidden.xml") }),
    },
    OPTIONS,
  );
  expect(listed(site)).toEqual(["/open.html"]);
  expect(listed(await site.again({ "text.xml": "<Page" }))).toEqual(["/open.html"]);
  const lifted = await site.again({ "text.xml": page(), "hidden.xml": keyword("index") });
  expect(listed(lifted)).toEqual(["/keyword.html", "/open.html", "/text.html"]);
});

test("robots metadata that a page inherits counts, unless it has its own", async () => {
  const metadata = `<Metadata><Metadata xmlns="urn:test">${tag("robots", "noindex")}</Metadata></Metadata>`;
  const inheriting = (fields) => page({ template: "../template.xml", metadata: fields });
  const site = await publishSite(
    {
      "generate.xml": dotNet("Own.Generate"),
      "template.xml": compound("PageTemplate", [
        ["generate.xml", { modelBuilderTypeNames: "InheritMetadataPageModelBuilder" }],
      ]),
      "seo.xml": schema({ purpose: "Metadata", metadata: { robots: "text" } }),
      "drafts/_group.xml": item("StructureGroup", link("MetadataSchema", "../seo.xml") + metadata),
      "drafts/hidden.xml": inheriting(),
      "drafts/own.xml": inheriting(tag("robots", "index")),
      "drafts/plain.xml": page(),
    },
    { ...OPTIONS, chains: { default: (chain) => chain.after("Build Page Model", inheritMetadata) } },
  );
  expect(site.text("drafts/hidden.html")).toContain('content="noindex"');
  expect(listed(site)).toEqual(["/drafts/own.html", "/drafts/plain.html"]);
});
