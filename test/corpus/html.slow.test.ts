import { beforeAll, describe, expect, test } from "vitest";
import { publishedExport } from "../support/corpus.ts";
import { listFiles } from "../support/files.ts";
import { describeCorpus } from "../support/needs.ts";
import { crawl, hostStatically, nodesIn } from "../support/static-host.ts";

describeCorpus("the real exports as HTML", () => {
  describe.each([
    { name: "example-site", modules: ["core"], target: "live", base: "/" },
    { name: "example-site", modules: ["core"], target: "staging", base: "/shop/" },
    { name: "example-site", modules: [], target: "live", base: "/shop/" },
    { name: "test-site", modules: ["core"], target: "live", base: "/shop/" },
    { name: "test-site", modules: [], target: "staging", base: "/" },
  ])("$name, modules $modules, $target, at $base", ({ name, modules, target, base }) => {
    let site;
    let pages;
    beforeAll(async () => {
      site = await publishedExport(name, { html: true, modules, target });
      pages = listFiles(site.out).filter((path) => path.endsWith(".html"));
    });

    test("no link or image is broken on a plain file server, and nothing is loaded from elsewhere", async () => {
      expect(site.diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
      const host = await hostStatically(site.out, base);
      const result = await crawl(host, pages.map(encodeURI));
      await host.close();
      expect(result).toMatchObject({ broken: [], loadedFromElsewhere: [] });
      expect(result.pages.length).toBeGreaterThanOrEqual(name === "test-site" ? 380 : 23);
      expect(result.files.length).toBeGreaterThan(10);
    });

    test("every page has a first-rank heading, images have alt text, and comments are where a browser keeps them", () => {
      const faults = pages.flatMap((path) => {
        const nodes = nodesIn(site.text(path));
        const isRefresh = nodes.some(({ attributes }) => attributes["http-equiv"]);
        const isMisplaced = ({ data, parentNode }) =>
          /^ Start /.test(data ?? "") && (target === "live" || parentNode.childNodes[0].data !== data);
        return [
          !isRefresh && !path.endsWith("se_blank.html") && !nodes.some(({ tagName }) => tagName === "h1") && "no h1",
          nodes.some(({ tagName, attributes }) => tagName === "img" && attributes.alt === undefined) && "no alt",
          nodes.some(isMisplaced) && "comment",
        ].flatMap((fault) => (fault ? `${path}: ${fault}` : []));
      });
      expect(faults).toEqual([]);
    });
  });

  test("example-site's home page has each part of a company site", async () => {
    const site = await publishedExport("example-site", { html: true, modules: ["core"], target: "live" });
    const classes = nodesIn(site.text("index.html")).map(({ attributes }) => attributes.class);
    const count = (name) => classes.filter((each) => each === name).length;
    expect(["brand", "menu", "slide", "article", "columns", "card", "legal"].map(count)).toEqual([1, 1, 3, 1, 2, 3, 1]);
    expect(site.text("articles/news/news1.html")).toMatch(/typeof="s:Article"><h1 property="s:headline">/);
    expect(site.text("404.html")).toContain('class="site-footer"');
  });
});
