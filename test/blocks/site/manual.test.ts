import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith } from "../../support/files.ts";
import { component, page, tag } from "../../support/items.ts";
import { examplesOf } from "../../support/manual.ts";
import { publishSite } from "../../support/publishing.ts";
import { entitiesIn, group, template } from "./support.ts";

async function publishExample(files) {
  const folder = folderWith(files);
  const site = await publishSite(join(folder, "content"), { configFile: join(folder, "blockpress.config.ts") });
  expect(site.codes).toEqual([]);
  return site;
}

test("labels.md", async () => {
  const { "typed.html": typed, "published.html": published, ...files } = examplesOf("labels.md");
  const site = await publishExample({
    ...files,
    "content/text.xml": component(tag("body", typed.trim())),
    "content/returns.xml": page({ title: "Returns", components: ["text.xml"] }),
  });
  expect(entitiesIn(site.page("/returns"))[0].fields.body.html).toBe(published.trim());
});

test("regions.md", async () => {
  const aside = { name: "Aside", components: [["offer.xml", "teaser.xml"]] };
  const site = await publishExample({
    ...examplesOf("regions.md"),
    "content/offer.xml": component("", { title: "Offer" }),
    "content/teaser.xml": template({ view: "TeaserSmall" }),
    "content/index.xml": page({ regions: [{ name: "Main", components: ["offer.xml"], regions: [aside] }] }),
  });
  expect(site.page("/index")).toMatchObject({ teasers: ["Offer"], hasAside: true });
});

test("site-data.md", async () => {
  const { "redirects.json": redirects, ...files } = examplesOf("site-data.md");
  const site = await publishExample({
    ...files,
    "content/_group.xml": group("Home"),
    "content/index.xml": page(),
    "content/about.xml": page({ title: "010 About" }),
    "content/system/redirects.xml": page({ components: ["../redirect-list.xml"] }),
  });
  expect(site.json("sites/1/redirects.json")).toEqual(JSON.parse(redirects));
  expect(site.page("/about").breadcrumb).toMatchObject([
    { title: "Home", url: "/" },
    { title: "About", url: "/about" },
  ]);
});
