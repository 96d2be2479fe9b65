import rehypeExternalLinks from "rehype-external-links";
import rehypeSanitize from "rehype-sanitize";
import rehypeSlug from "rehype-slug";
import { expect, test } from "vitest";
import { component, page, schema } from "../../support/items.ts";
import { publishSite } from "../../support/publishing.ts";

const BODY = `<h2>Green tea</h2><p class="lead"><a href="about.xml">About</a> <a href="https://example.com/">Out</a></p>`;
const content = {
  "schema.xml": schema({ fields: { body: "richText" } }),
  "a.xml": component(`<body><div xmlns="http://www.w3.org/1999/xhtml">${BODY}</div></body>`, { schema: "schema.xml" }),
  "index.xml": page({ components: ["a.xml"] }),
  "about.xml": page(),
};
const bodyOf = (site) => site.page("/index").regions[0].entities[0].fields.body.html;

test("after links are resolved, ordinary plugins work as on any HTML", async () => {
  const pluginsAfterLinks = [rehypeSanitize, rehypeSlug, [rehypeExternalLinks, { rel: ["external"] }]];
  const site = await publishSite(content, { richText: { pluginsAfterLinks } });
  expect(site.codes).toEqual([]);
  expect(bodyOf(site)).toBe(
    '<div><h2 id="green-tea">Green tea</h2><p><a href="/about">About</a> <a href="https://example.com/" rel="external">Out</a></p></div>',
  );
});

test("before that, a plugin that strips a TCM URI is reported", async () => {
  const site = await publishSite(content, { richText: { plugins: [rehypeSanitize] } });
  expect(site.diagnostics).toMatchObject([{ code: "LINK_DROPPED", file: expect.stringMatching(/a\.xml$/) }]);
});

test("plugins for the whole page change its HTML and leave its JSON alone", async () => {
  const site = await publishSite(content, { html: { plugins: [rehypeSlug, rehypeExternalLinks] } });
  expect(site.text("index.html")).toContain('<h2 id="green-tea">');
  expect(site.text("index.html").match(/<a [^>]*nofollow[^>]*>/g)).toEqual([expect.stringContaining("example.com")]);
  expect(bodyOf(site)).toContain("<h2>Green tea</h2>");
});

const complain = () => (_tree, file) => void file.message("Too long", { source: "lint", ruleId: "length" });

test.each([
  { richText: { plugins: [complain] } },
  { richText: { pluginsAfterLinks: [complain] } },
  { html: { plugins: [complain] } },
])("a plugin's message is a warning in %o", async (options) => {
  expect((await publishSite(content, options)).diagnostics).toContainEqual(
    expect.objectContaining({ code: "PLUGIN_MESSAGE", message: "Too long (lint:length)", page: "/index" }),
  );
});
