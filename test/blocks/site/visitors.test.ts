import { expect, test } from "vitest";
import { item, link, page, pageTemplate, tag } from "../../support/items.ts";
import { publishSite } from "../../support/publishing.ts";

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
