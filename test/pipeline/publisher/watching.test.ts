import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { openProject } from "../../../config/project.ts";
import { Publisher } from "../../../pipeline/publisher/publisher.ts";
import { article, dav, exportOf, folder, group, image, site, webPage } from "../../support/exports.ts";
import { folderWith, snapshot, writeFiles } from "../../support/files.ts";
import { link } from "../../support/items.ts";
import { publishSite } from "../../support/publishing.ts";

const exportWith = (fields) =>
  exportOf([
    site(
      1,
      "Site",
      {},
      folder(1, "Blocks", article(10, "Text", fields), image(11, "Photo", "PNG")),
      group(
        2,
        "Root",
        "",
        webPage(20, "Home", "index", [dav("Site", "Blocks", "Text.xml")]),
        webPage(21, "Other", "other"),
      ),
    ),
  ]);

test.each([
  ["goes into the store early if it needs no new file", "<headline>New</headline>", [expect.stringContaining("New")]],
  ["waits for the commit if it needs a new binary", link("photo", dav("Site", "Blocks", "Photo.png")), []],
])("under a watcher, an edited page %s", async (_name, fields, seenEarly) => {
  const [content, out] = [folderWith(exportWith("<headline>Old</headline>")), folderWith()];
  const publisher = new Publisher((await openProject({ options: { content } })).setup, out);
  await publisher.publish();
  const path = "Components/1-10.xml";
  writeFiles(content, { [path]: exportWith(fields)[path] });

  const seen = [];
  const onEarlyPages = () => seen.push(readFileSync(join(out, "pages/index.json"), "utf8"));
  const result = await publisher.publish({ changedFiles: [join(content, path)], onEarlyPages });
  publisher.saveCache();
  publisher.close();
  expect(seen).toEqual(seenEarly);
  expect(result).toMatchObject({ published: 1, unchanged: 1 });
  expect(snapshot(out)).toEqual(snapshot((await publishSite(content)).out));
  expect((await publishSite(content, { out })).published).toBe(0);
});
