import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { article, dav, exportOf, folder, group, image, node, site, webPage, zipOf } from "../../support/exports.ts";
import { folderWith, snapshot } from "../../support/files.ts";
import { component, link } from "../../support/items.ts";
import { publishSite } from "../../support/publishing.ts";

const headline = (published, url) => published.page(url).regions[0].entities[0].fields.headline;

const shop = [
  site(
    1,
    "Master",
    {},
    folder(
      1,
      "Blocks",
      article(
        10,
        "Boat v1.2 / large",
        `<headline>Boat</headline>${link("photo", dav("Master", "Blocks", "Hull.png"))}`,
      ),
      image(11, "Hull", "PNG", "my hull & 100%.png"),
    ),
    group(2, "Root", ""),
  ),
  site(
    2,
    "Shop",
    { parents: ["Master"] },
    group(
      null,
      "Root",
      "",
      group(3, "Boats", "boats", webPage(20, "Canoe", "canoe", [dav("Shop", "Blocks", "Boat v1.2 / large.xml")])),
    ),
  ),
];

async function publishZip(files, options, config) {
  return publishSite(join(folderWith({ "export.zip": await zipOf(files, options) }), "export.zip"), config);
}

describe("one export", () => {
  test("publishes inherited items under the website's ids, and binaries under URLs encoded once", async () => {
    const published = await publishSite(exportOf(shop));
    expect(published.diagnostics).toEqual([]);
    expect(published.json("index.json").sites.map(({ title }) => title)).toEqual(["Shop"]);
    expect(published.page("/boats/canoe").regions[0].entities[0]).toMatchObject({
      id: "tcm:2-10",
      fields: { headline: "Boat", photo: { url: "/media/my%20hull%20%26%20100%25_tcm2-11.png" } },
    });
    expect(published.text("media/my hull & 100%_tcm2-11.png")).toBe("PNG");
  });

  const wrapped = Object.fromEntries(Object.entries(exportOf(shop)).map(([path, text]) => [`My export/${path}`, text]));
  test.each([
    ["the 2011 format", () => publishSite(exportOf(shop, "old"))],
    ["a deflated zip", () => publishZip(exportOf(shop))],
    ["a stored zip of the 2011 format", () => publishZip(exportOf(shop, "old"), { compress: false })],
    ["a zip with backslashes", () => publishZip(exportOf(shop), { respell: (name) => name.replaceAll("/", "\\") })],
    [
      "a zip with a wrapping folder and litter",
      () => publishZip({ ...wrapped, "__MACOSX/My export/index.xml": "\0", "Thumbs.db": "x" }),
    ],
    ["a folder with a wrapping folder", () => publishSite(wrapped)],
    [
      "names in another case",
      () =>
        publishSite(
          Object.fromEntries(Object.entries(exportOf(shop)).map(([path, text]) => [path.toUpperCase(), text])),
        ),
    ],
    ["stray files", () => publishSite({ ...exportOf(shop), "Pages/2-99-64.xml": "<cut" })],
  ])("gives the same bytes from %s", async (_name, publishVariant) => {
    expect(snapshot((await publishVariant()).out)).toEqual(snapshot((await publishSite(exportOf(shop))).out));
  });

  test("takes the nearest version in a diamond, then the parent with priority", async () => {
    const version = (text, more) => folder(null, "Blocks", article(10, "Note", `<headline>${text}</headline>`, more));
    const published = await publishSite(
      exportOf([
        site(
          1,
          "Top",
          {},
          folder(1, "Blocks", article(10, "Note", "<headline>top</headline>")),
          group(2, "Root", "", webPage(20, "Home", "index", [dav("Top", "Blocks", "Note.xml")])),
        ),
        site(
          2,
          "Plain",
          { url: "/plain", parents: ["Top"] },
          version("", { stubOf: dav("Top", "Blocks", "Note.xml") }),
        ),
        site(3, "Left", { url: "/left", parents: ["Top"] }, version("left")),
        site(4, "Right", { url: "/right", parents: ["Top"] }, version("right")),
        site(5, "Near", { url: "/near", parents: ["Plain", "Left"] }),
        site(6, "Tie", { url: "/tie", parents: ["Right", "Left"] }),
      ]),
    );
    expect(["plain", "near", "tie"].map((path) => headline(published, `/${path}/index`))).toEqual([
      "top",
      "left",
      "right",
    ]);
  });

  test("leaves out all that is below an inactive structure group", async () => {
    const off = node("StructureGroup", 3, "Off", "<Directory>off</Directory><IsActive>false</IsActive>", {
      children: [group(4, "Deep", "deep", webPage(21, "Hidden", "hidden"))],
    });
    const published = await publishSite(
      exportOf([site(1, "Site", {}, group(2, "Root", "", webPage(20, "Home", "index"), off))]),
    );
    expect(published.json("sites/1/index.json").pages.map(({ url }) => url)).toEqual(["/index"]);
  });

  test("gives an inheriting page its structure group's template", async () => {
    const template = (number, title) => node("PageTemplate", number, title);
    const inheriting = node(
      "Page",
      20,
      "Home",
      `<FileName>index</FileName><PageTemplate IsInherited="true" xlink:href="${dav("Site", "Blocks", "Stale.tptcmp")}"/>`,
    );
    const root = node("StructureGroup", 2, "Root", link("DefaultPageTemplate", dav("Site", "Blocks", "Fresh.tptcmp")), {
      children: [inheriting],
    });
    const published = await publishSite(
      exportOf([site(1, "Site", {}, folder(1, "Blocks", template(5, "Stale"), template(6, "Fresh")), root)]),
    );
    expect(published.page("/index").view).toBe("Fresh");
  });
});

describe("exports laid over each other", () => {
  // Another server: its numbers mean other items than in the base.
  const addOn = [
    {
      ...site(
        null,
        "Master",
        {},
        folder(null, "Blocks", article(null, "Boat v1.2 / large"), article(10, "Oar", "<headline>Oar</headline>")),
      ),
      itemsIn: 7,
    },
    {
      ...site(
        null,
        "Shop",
        {},
        group(
          null,
          "Root",
          "",
          webPage(
            20,
            "Oars",
            "oars",
            [dav("Shop", "Blocks", "Oar.xml"), dav("Shop", "Blocks", "Boat v1.2 / large.xml")],
            dav("Master", "Blocks", "Gone.tptcmp"),
          ),
          webPage(22, "More", "more", [dav("Master", "Blocks", "Boat v1.2 / large.xml")]),
          group(null, "Boats", "", webPage(21, "Kayak", "kayak")),
        ),
      ),
      itemsIn: 1,
    },
  ];

  test.each([
    ["base first", [shop, addOn]],
    ["add-on first", [addOn, shop]],
  ])("are joined by path, whatever their numbers: %s", async (_name, layers) => {
    const published = await publishSite(layers.map((layer) => folderWith(exportOf(layer))));
    expect(published).toMatchObject({ published: 4, failed: 0 });
    const entities = published.page("/oars").regions[0].entities;
    expect(entities.map(({ fields }) => fields.headline)).toEqual(["Oar", "Boat"]);
    expect(entities[0].id).not.toBe(entities[1].id);
    expect(headline(published, "/boats/canoe")).toBe("Boat");
    expect(published.has("pages/boats/kayak.json")).toBe(true);
  });

  test("an add-on alone names each missing item once, and publishes what it can", async () => {
    const published = await publishSite(exportOf(addOn));
    expect(published).toMatchObject({ published: 2, failed: 1 });
    expect(headline(published, "/oars")).toBe("Oar");
    const missing = published.diagnostics
      .filter(({ code }) => code === "MISSING_ITEM")
      .map(({ message }) => /"(.*?)"/.exec(message)[1]);
    expect(missing.sort()).toEqual(["Blocks/Boat v1.2 / large.xml", "Blocks/Gone.tptcmp", "Root/Boats", "Shop"]);
  });

  test("a later export replaces the item at the same path, and the first one's id stands", async () => {
    const newer = [
      {
        ...site(
          null,
          "Master",
          {},
          folder(null, "Blocks", article(77, "Boat v1.2 / large", "<headline>Newer</headline>")),
        ),
        itemsIn: 1,
      },
    ];
    const published = await publishSite([shop, newer].map((layer) => folderWith(exportOf(layer))));
    expect(published.page("/boats/canoe").regions[0].entities[0]).toMatchObject({
      id: "tcm:2-10",
      fields: { headline: "Newer" },
    });
  });

  test("a loose file replaces the item with its id", async () => {
    const patch = folderWith({ "boat.xml": component("<headline>Patched</headline>", { id: "tcm:2-10" }) });
    expect(headline(await publishSite([folderWith(exportOf(shop)), patch]), "/boats/canoe")).toBe("Patched");
  });
});

describe("a bad export", () => {
  const refusal = (promise) =>
    promise.then(
      () => "accepted",
      (error) => error.diagnostic.code,
    );

  test("is refused for a zip entry that leads outside", async () => {
    const files = { ...exportOf(shop), "xx/evil.txt": "x" };
    expect(await refusal(publishZip(files, { respell: (name) => name.replace("xx/", "../") }))).toBe("UNSAFE_PATH");
  });

  test("is refused for unpacking to more than the limit", async () => {
    const files = { ...exportOf(shop), "big.bin": Buffer.alloc(100_000) };
    expect(await refusal(publishZip(files, {}, { limits: { zipSize: 50_000 } }))).toBe("LIMIT_EXCEEDED");
  });

  test("is refused for not being a zip", async () => {
    expect(await refusal(publishSite(join(folderWith({ "export.zip": "plain text" }), "export.zip")))).toBe("BAD_ZIP");
  });

  test("is refused for publications that inherit from each other", async () => {
    const files = exportOf([site(1, "A", { parents: ["B"] }), site(2, "B", { parents: ["A"] })]);
    expect(await refusal(publishSite(files))).toBe("BLUEPRINT_CYCLE");
  });

  test("fails the page whose binary is damaged in the zip", async () => {
    const bytes = await zipOf({ ...exportOf(shop), "Binaries/1-11.png": "INTACT" }, { compress: false });
    bytes.write("BROKEN", bytes.indexOf("INTACT"));
    const published = await publishSite(join(folderWith({ "export.zip": bytes }), "export.zip"));
    expect(published).toMatchObject({ failed: 1, codes: ["BAD_ZIP"] });
  });

  test("cannot read a binary from outside itself", async () => {
    const files = exportOf(shop);
    files["Components/1-11.xml"] = files["Components/1-11.xml"].replace(
      "Binaries\\1-11.png",
      "Binaries\\..\\..\\secret.txt",
    );
    const outer = folderWith({
      "secret.txt": "secret",
      ...Object.fromEntries(Object.entries(files).map(([path, text]) => [`export/${path}`, text])),
    });
    const published = await publishSite(join(outer, "export"));
    expect(published).toMatchObject({ failed: 1, codes: ["UNSAFE_PATH"] });
    expect(published.has("media")).toBe(false);
  });
});
