import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { entitiesIn } from "../blocks/site/support.ts";
import { publishedExport } from "../support/corpus.ts";
import { listFiles } from "../support/files.ts";
import { describeCorpus } from "../support/needs.ts";

describeCorpus("site data of the real exports", () => {
  let example;
  let autotest;
  beforeAll(async () => {
    example = await publishedExport("example-site");
    autotest = await publishedExport("test-site");
  });
  const entityWith = (key, url) => entitiesIn(example.page(url)).find((entity) => key in entity);

  test("labels come from the modules' resources", () => {
    expect(example.json("labels/5.json")["core.readMoreLinkText"]).toBe("Read More");
    expect(example.page("/about/index").title).toMatch(/\w \| My Site$/);
  });

  test("the top navigation has the visible children of the root", () => {
    const { items } = entityWith("navigation", "/system/include/header").navigation;
    expect(items.map(({ title }) => title)).toEqual(["Home", "Articles", "Further Information"]);
  });

  test("the latest news leaves out what only an inactive group presents", () => {
    expect(entityWith("items", "/index").items.map(({ id }) => id)).toEqual([
      "tcm:5-289",
      "tcm:5-314",
      "tcm:5-327",
      "tcm:5-326",
    ]);
  });

  test("an internal redirect goes to the nearest page", () => {
    expect(autotest.page("/autotest-parent/regression/redirects/internal").redirect.url).toBe(
      "/autotest-parent/regression/crq-14184",
    );
  });

  test("what the CMS accepted breaks no region rule, and page meta holds no TCM URI", () => {
    for (const site of [example, autotest]) {
      expect(site.codes.filter((code) => code.startsWith("REGION_"))).toEqual([]);
      const metas = listFiles(join(site.out, "pages")).map((path) => site.json(`pages/${path}`).meta);
      expect(metas.flatMap(Object.values).filter((text) => /tcm:\d/.test(text))).toEqual([]);
    }
  });

  test("a bracket that is no label survives", () => {
    const texts = listFiles(join(autotest.out, "pages")).map((path) => autotest.text(`pages/${path}`));
    expect(texts.some((text) => text.includes("[Web8]"))).toBe(true);
  });
});
