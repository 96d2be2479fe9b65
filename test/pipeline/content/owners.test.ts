import { expect, test } from "vitest";
import { defineSiteBlock } from "../../../index.ts";
import { article, dav, exportOf, folder, group, site, webPage } from "../../support/exports.ts";
import { publishSite } from "../../support/publishing.ts";

const original = (publication, title) => dav(publication, "Blocks", `${title}.xml`);

/** Master makes every article, English localizes some, and Shop lists some as shared. */
function blueprint(format) {
  const made = ["Inherited", "Stub", "Localized", "Copy", "Localized Copy"];
  const files = exportOf(
    [
      site(1, "Master", {}, folder(1, "Blocks", ...made.map((title, at) => article(10 + at, title, "")))),
      site(
        2,
        "English",
        { parents: ["Master"] },
        folder(
          null,
          "Blocks",
          article(12, "Localized", "", { localizes: original("Master", "Localized") }),
          article(14, "Localized Copy", "", { localizes: original("Master", "Localized Copy") }),
        ),
      ),
      site(
        3,
        "Shop",
        { parents: ["English"] },
        folder(
          null,
          "Blocks",
          article(11, "Stub", "", { stubOf: original("Master", "Stub") }),
          article(13, "Copy", "", { stubOf: original("Master", "Copy") }),
          article(14, "Localized Copy", "", { stubOf: original("English", "Localized Copy") }),
          article(15, "Own", ""),
        ),
        group(2, "Root", "", webPage(20, "Home", "index")),
      ),
    ],
    format,
  );
  // Some exports give a shared item its data too.
  const data = '<Data xmlns="http://www.tridion.com/ContentManager/5.0"><Content><Article/></Content></Data>';
  for (const path of Object.keys(files).filter((each) => /3-1[34]\.xml$/.test(each)))
    files[path] = files[path].replace("</Dependencies>", `$&${format === "old" ? data : `<Data>${data}</Data>`}`);
  return files;
}

test.each(["current", "old"])("an item's owner is where it was made or last localized: %s format", async (format) => {
  let owners;
  const note = defineSiteBlock({
    name: "Note Owners",
    run(context) {
      owners = [10, 11, 12, 13, 14, 15].map((number) => context.ownerOf(context.item(`tcm:3-${number}`)).title);
    },
  });
  await publishSite(blueprint(format), { pipeline: "templates", chains: { templates: (chain) => chain.append(note) } });
  expect(owners).toEqual(["Master", "Master", "English", "Master", "English", "Shop"]);
});
