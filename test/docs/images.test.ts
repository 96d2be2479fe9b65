import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith } from "../support/files.ts";
import { component, componentTemplate, link, page, tag } from "../support/items.ts";
import { examplesOf } from "../support/manual.ts";
import { photo } from "../support/pictures.ts";
import { publishSite } from "../support/publishing.ts";

function publishExample(section, files) {
  const folder = folderWith({ ...examplesOf("html.md", section), ...files });
  return publishSite(join(folder, "content"), { configFile: join(folder, "blockpress.config.ts") });
}

test("html.md's own stylesheet is copied and linked", async () => {
  const site = await publishExample("Your own files", { "content/index.xml": page() });
  expect([site.codes, site.text("css/brand.css")]).toEqual([[], ":root { --accent: teal }\n"]);
  expect(site.text("index.html")).toContain('<link rel="stylesheet" href="css/brand.css"></head>');
});

test("html.md's view shows an image with its copies", async () => {
  const site = await publishExample("Images", {
    "content/index.xml": page({ components: [["exhibit.xml", "view.xml"]] }),
    "content/view.xml": componentTemplate({ metadata: tag("view", "Gallery:Exhibit") }),
    "content/exhibit.xml": component(link("photo", "a.jpg")),
    "content/a.jpg": await photo(500, 20),
  });
  expect(site.codes).toEqual([]);
  const [figure] = /<figure.*<\/figure>/.exec(site.text("index.html").replace(/_tcm[\d]+-\d+/g, ""));
  expect(figure).toContain('<source type="image/avif" srcset="media/a-400w.avif 400w, media/a-500w.avif 500w"');
  expect(figure).toMatch(/<img [^>]*class="half" sizes="50vw"[^>]* width="500" height="20" srcset="media\/a-400w.webp/);
  const { image } = site.page("/index").regions[0].entities[0].model.photo;
  expect(image.copies[0]).toMatchObject({ width: 400, height: 16, mimeType: "image/avif" });
});
