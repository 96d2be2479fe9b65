import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { createClient } from "../../../packages-store/client/node.ts";
import { publishedExport } from "../../support/corpus.ts";
import { ROOT } from "../../support/files.ts";
import { describeCorpus } from "../../support/needs.ts";
import { publishSite } from "../../support/publishing.ts";
import { crawl, hostStatically } from "../../support/static-host.ts";

/** The routes that a visitor who starts at the home page and only follows links never gets to. */
async function unreachable(site) {
  const routes = await createClient(site.out).getPages();
  expect(routes.length).toBeGreaterThan(3);
  const host = await hostStatically(site.out);
  const { pages } = await crawl(host).finally(host.close);
  const reached = new Set(pages.map((path) => `/${path}`.replace(/\/$/, "/index.html")));
  return routes.map(({ url }) => url).filter((url) => !reached.has(`${url}.html`));
}

describe("every routable page can be reached by links", () => {
  test("in the sample", async () => {
    const configFile = join(ROOT, "samples/blockpress.config.ts");
    expect(await unreachable(await publishSite(join(ROOT, "samples/content"), { configFile }))).toEqual([]);
  });

  describeCorpus("in the example site", () => {
    test.each([
      ["the Core module's views", ["core"]],
      ["the generic views", []],
    ])("with %s", async (_, modules) => {
      const site = await publishedExport("example-site", { html: true, modules, target: "live" });
      expect(await unreachable(site)).toEqual([]);
    });
  });
});
