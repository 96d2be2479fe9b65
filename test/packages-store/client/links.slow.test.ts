import fc from "fast-check";
import { expect, test } from "vitest";
import { defineBlock } from "../../../index.ts";
import { createClient, entitiesOf } from "../../../packages-store/client/node.ts";
import { publishedExport } from "../../support/corpus.ts";
import { component, componentTemplate, page } from "../../support/items.ts";
import { describeCorpus } from "../../support/needs.ts";
import { publishSite } from "../../support/publishing.ts";

const TARGET = "tcm:1-5";
const PRIORITIES = [0, 100, 200, 300];
const templateId = (priority) => `tcm:1-${priority + 10}-32`;

const noteLinks = defineBlock({
  name: "Note Links",
  run(pkg, context) {
    pkg.model.extra = {
      links: [context.linkTo(TARGET), context.linkTo(TARGET, { excludeTemplateId: templateId(300) })],
    };
  },
});

test("the client links as the publisher does", async () => {
  const pages = fc.array(
    fc.record({
      folder: fc.constantFrom("", "a/", "a/b/", "a/c/", "d/"),
      priorities: fc.subarray(PRIORITIES, { maxLength: 2 }),
    }),
    { minLength: 3, maxLength: 9 },
  );
  const property = fc.asyncProperty(pages, async (all) => {
    const files = { "target.xml": component("<a>b</a>", { id: TARGET }) };
    for (const priority of PRIORITIES)
      files[`t${priority}.xml`] = componentTemplate({ id: templateId(priority), priority });
    for (const [position, { folder, priorities }] of all.entries()) {
      files[`${folder}p${position}.xml`] = page({ components: priorities.map((each) => [TARGET, templateId(each)]) });
    }
    const site = await publishSite(files, {
      chains: { default: (chain) => chain.before("Write Page JSON", noteLinks) },
    });
    const client = createClient(site.out);
    for (const { id, url: from } of site.json("sites/1/index.json").pages) {
      const links = [
        await client.getLink(TARGET, { from }),
        await client.getLink("tcm:7-5-16", { from, excludeTemplateId: templateId(300) }),
      ];
      expect(links.map((url) => url ?? null)).toEqual(site.page(from).links);
      expect(await client.getLink(id)).toBe(from);
    }
  });
  await fc.assert(property, { seed: 4, numRuns: 25 });
});

describeCorpus("the real exports", () => {
  test.each(["example-site", "test-site"])("every page of %s can be read, and has the client's links", async (name) => {
    const site = await publishedExport(name);
    const client = createClient(site.out, { maxAge: Number.POSITIVE_INFINITY });
    for (const { index } of site.json("index.json").sites) {
      const { pages, binaries } = site.json(index);
      for (const { id, url } of pages) {
        expect((await client.getPage(url)).id).toBe(id);
        for (const entity of entitiesOf(site.page(url))) {
          expect(await client.getLink(entity.id, { from: url })).toBe(entity.pageUrl ?? entity.url);
        }
      }
      for (const { id } of binaries) expect(await client.getLink(id)).toBeDefined();
    }
  });

  test("a query gives example-site's news, the latest first", async () => {
    const client = createClient((await publishedExport("example-site")).out);
    const { items } = await client.query({
      where: { schema: "News Article" },
      sort: [{ key: "dateCreated", descending: true }],
    });
    expect(items.map(({ id }) => id)).toEqual(["tcm:5-289", "tcm:5-314", "tcm:5-327", "tcm:5-326"]);
  });
});
