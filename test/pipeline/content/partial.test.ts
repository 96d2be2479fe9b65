import { describe, expect, test } from "vitest";
import { article, dav, exportOf, folder, group, image, node, site, webPage } from "../../support/exports.ts";
import { folderWith, snapshot, writeFiles } from "../../support/files.ts";
import { link, page } from "../../support/items.ts";
import { publishSite } from "../../support/publishing.ts";

const entityOn = (published, url) => published.page(url).regions[0].entities[0];
const urlsOf = (published, number) => published.json(`sites/${number}/index.json`).pages.map(({ url }) => url);
const layers = (...exports) => exports.map((each) => folderWith(exportOf(each)));
const placeholderSite = (itemsIn, title, ...children) => ({ ...site(null, title, {}, ...children), itemsIn });

const BOAT = dav("Master", "Blocks", "Boat.xml");
const master = site(
  1,
  "Master",
  {},
  folder(1, "Blocks", article(10, "Boat", "<headline>Boat</headline>")),
  group(2, "Root", "", group(3, "Boats", "boats", webPage(20, "Canoe", "canoe", [BOAT]))),
);

describe("a localized item with a title of its own", () => {
  const dutch = (original = BOAT) => [
    placeholderSite(6, "Master"),
    site(
      7,
      "Dutch",
      { url: "/nl", parents: ["Master"] },
      folder(null, "Blocks", article(55, "Boot", "<headline>Boot</headline>", { localizes: original })),
      group(null, "Root", "", { ...group(56, "Boten", "boten"), localizes: dav("Master", "Root", "Boats") }),
    ),
  ];

  test.each([
    ["base first", [[master], dutch()]],
    ["add-on first", [dutch(), [master]]],
  ])("replaces its original from another server: %s", async (_name, exports) => {
    const published = await publishSite(layers(...exports));
    expect(urlsOf(published, 7)).toEqual(["/nl/boten/canoe"]);
    expect(entityOn(published, "/nl/boten/canoe").fields.headline).toBe("Boot");
  });

  test("is found by the original's path where the original is absent, and tells who the parent is", async () => {
    const published = await publishSite(
      exportOf([
        placeholderSite(
          1,
          "Master",
          folder(null, "Blocks"),
          group(2, "Root", "", webPage(20, "Home", "index", [BOAT])),
        ),
        placeholderSite(
          2,
          "Dutch",
          folder(null, "Blocks", article(10, "Boot", "<headline>Boot</headline>", { localizes: BOAT })),
        ),
      ]),
    );
    expect(entityOn(published, "/index")).toMatchObject({ id: "tcm:2-10", fields: { headline: "Boot" } });
  });

  test("is joined anew when its file names another original", async () => {
    const inputs = layers([master], dutch());
    const first = await publishSite(inputs);
    const path = "Components/7-55.xml";
    writeFiles(inputs[1], { [path]: exportOf(dutch(dav("Master", "Blocks", "Other.xml")))[path] });
    const second = await first.again();
    expect(entityOn(second, "/nl/boten/canoe").fields.headline).toBe("Boat");
    expect(snapshot(second.out)).toEqual(snapshot((await publishSite(inputs)).out));
  });
});

describe("a partial export", () => {
  test("finds the base's multimedia type by title, since its number means another there", async () => {
    const text = node("MultimediaType", 2, "Plain text", "<MIMEType>text/plain</MIMEType>");
    const picture = node("MultimediaType", 3, "Picture", "<MIMEType>image/x-picture</MIMEType>");
    const hull = image(11, "Hull", "PNG");
    const typed = { ...hull, data: `${hull.data}<MultimediaType xlink:href="tcm:0-2-65544" xlink:title="Picture"/>` };
    const home = webPage(21, "Home", "index", [dav("Master", "Blocks", "Hull.png")]);
    const addOn = placeholderSite(4, "Master", folder(null, "Blocks", typed), group(null, "Root", "", home));
    expect(entityOn(await publishSite(layers([master, text, picture], [addOn])), "/index").mimeType).toBe(
      "image/x-picture",
    );
  });

  test("names the items of which it has only stubs, and keeps a template's title as the view", async () => {
    const stub = (type, number, title) => node(type, number, title, "", { stubOf: dav("Gone", title) });
    const published = await publishSite(
      exportOf([
        site(
          2,
          "Shop",
          {},
          folder(1, "Blocks", stub("PageTemplate", 5, "Wide")),
          group(
            2,
            "Root",
            "",
            webPage(20, "Home", "index", [], dav("Shop", "Blocks", "Wide.tptcmp")),
            stub("Page", 21, "Terms"),
          ),
        ),
      ]),
    );
    expect(published.page("/index").view).toBe("Wide");
    expect(published.diagnostics.map(({ message }) => /"(.*?)"/.exec(message)[1]).sort()).toEqual([
      "Blocks/Wide.tptcmp",
      "Root/Terms",
    ]);
  });

  test("finds what a grandparent holds when the parent is absent", async () => {
    const shop = site(
      3,
      "Shop",
      { url: "/shop", parents: ["Gone"] },
      group(4, "Home", "", webPage(21, "A", "a", [BOAT])),
    );
    expect(entityOn(await publishSite(exportOf([master, shop])), "/shop/a").fields.headline).toBe("Boat");
  });

  test.each([
    ["before", 1],
    ["after", 9],
  ])("takes a placeholder group's directory from a publication that comes %s it", async (_name, number) => {
    const kayak = group(null, "Root", "", group(null, "Boats", "", webPage(21, "Kayak", "kayak")));
    const groups = placeholderSite(number, "Master", group(null, "Root", "", group(3, "Boats", "vessels")));
    expect(urlsOf(await publishSite(exportOf([groups, placeholderSite(5, "Shop", kayak)])), 5)).toEqual([
      "/vessels/kayak",
    ]);
  });

  test("with no pages asks for its base", async () => {
    const files = exportOf([placeholderSite(2, "Shop", folder(null, "Blocks", article(10, "Boat", "")))]);
    await expect(publishSite(files)).rejects.toThrow("name its base export");
  });

  test("is not stopped by a damaged stub that no page needs", async () => {
    const stub = article(10, "Boat", "", { stubOf: BOAT });
    const home = group(2, "Root", "", webPage(20, "Home", "index"));
    const files = exportOf([placeholderSite(2, "Shop", folder(null, "Blocks", stub), home)]);
    expect(await publishSite({ ...files, "Components/2-10.xml": "<cut" })).toMatchObject({ published: 1, failed: 0 });
  });
});

test("a loose page joins the structure group that it names in the export beneath", async () => {
  const context = `<Context>${link("OrganizationalItem", "tcm:1-3-4")}</Context><Data>`;
  const patch = folderWith({ "new/kayak.xml": page({ id: "tcm:1-21-64" }).replace("<Data>", context) });
  expect(urlsOf(await publishSite([...layers([master]), patch]), 1)).toEqual(["/boats/canoe", "/boats/kayak"]);
});
