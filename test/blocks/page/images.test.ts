import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import sharp from "sharp";
import { describe, expect, test } from "vitest";
import { folderWith, listFiles, snapshot, writeFiles } from "../../support/files.ts";
import { link, page } from "../../support/items.ts";
import { photo, showing, xhtml } from "../../support/pictures.ts";
import { publishSite, runCli } from "../../support/publishing.ts";
import { crawl, hostStatically, nodesIn } from "../../support/static-host.ts";

const LINKED = link("picture", "a.jpg");
const withPhoto = (bytes) => showing(LINKED, { "a.jpg": bytes });
const fieldsOf = (site) => site.page("/index").regions[0].entities[0].fields;
const copiesIn = (site) => listFiles(site.out).filter((path) => /-\d+w\.\w+$/.test(path));
const tagsIn = (html, name = "img") => nodesIn(html).flatMap((node) => (node.tagName === name ? node.attributes : []));
const SIDEWAYS = { orientation: 6, tags: { IFD3: { GPSLatitudeRef: "N", GPSLatitude: "52/1 22/1 0/1" } } };

describe("every image", () => {
  test("has its upright size in the JSON and in HTML, and no copy unless asked", async () => {
    const site = await publishSite(withPhoto(await photo(60, 40, SIDEWAYS)), { html: true });
    expect(fieldsOf(site).picture.image).toEqual({ width: 40, height: 60 });
    expect(tagsIn(site.text("index.html"))).toMatchObject([{ width: "40", height: "60" }]);
    expect(copiesIn(site)).toEqual([]);
  });

  test.each([
    ["", { width: "60", height: "40" }],
    ['width="30"', { width: "30", height: "20" }],
    ['height="10"', { width: "15", height: "10" }],
    ['style="max-width: 5px; HEIGHT: 10px"', { width: "15", height: "10" }],
    ['style="width: 50%"', { width: "60", height: "40" }],
    ['width="9" height="9"', { width: "9", height: "9" }],
  ])("in rich text with '%s' keeps its editor's size", async (given, size) => {
    const files = showing(xhtml(`<img xlink:href="a.jpg" ${given}/>`), { "a.jpg": await photo(60, 40) });
    const site = await publishSite(files, { html: true });
    expect(tagsIn(site.text("index.html"))).toMatchObject([size]);
    expect(tagsIn(fieldsOf(site).body.html)).toMatchObject([size]);
  });

  const IMG = '<img xlink:href="a.jpg"/>';
  test.each([
    [`${IMG}${IMG}<img src="https://example.com/b.png"/>`, [undefined, "lazy", "lazy"]],
    [`${"word ".repeat(300)}${IMG}`, ["lazy"]],
    [`<img xlink:href="a.jpg" loading="lazy"/><img xlink:href="a.jpg" loading="eager"/>`, ["lazy", "eager"]],
  ])("below the first screen loads lazily, unless its editor has chosen (%#)", async (html, loading) => {
    const site = await publishSite(showing(xhtml(html), { "a.jpg": await photo(6, 4) }), { html: true });
    expect(tagsIn(site.text("index.html")).map((each) => each.loading)).toEqual(loading);
  });

  test("redoes its pages when its size changes", async () => {
    const site = await publishSite(withPhoto(await photo(60, 40)));
    expect(fieldsOf(await site.again({ "a.jpg": await photo(40, 60) })).picture.image.width).toBe(40);
  });
});

describe("with images on", () => {
  test("copies are upright, never wider than the original, and have no location", async () => {
    const original = await photo(500, 400, SIDEWAYS);
    expect((await sharp(original).metadata()).exif.length).toBeGreaterThan(0);
    const site = await publishSite(withPhoto(original), { images: true });
    const { url, image } = fieldsOf(site).picture;
    expect(image.copies.map(({ width, height }) => [width, height])).toEqual([
      [320, 400],
      [400, 500],
    ]);
    for (const { url, width, height } of image.copies) {
      const made = await sharp(readFileSync(join(site.out, url))).metadata();
      expect([made.format, made.width, made.height, made.exif]).toEqual(["webp", width, height, undefined]);
    }
    expect(readFileSync(join(site.out, url))).toEqual(original);
  });

  test("views and rich text lead to the copies, whatever the file is called", async () => {
    const name = "é, 1.jpg";
    const fields = link("picture", name) + xhtml(`<img xlink:href="${name}"/>`);
    const files = showing(fields, { [name]: await photo(60, 40), "a/b.xml": page({ components: ["../story.xml"] }) });
    const site = await publishSite(files, { html: true, images: { widths: [40, 20] } });
    expect(site.codes).toEqual([]);
    const [first, second] = tagsIn(site.text("a/b.html"));
    expect(first.sizes).toBe("(max-width: 60px) 100vw, 60px");
    expect(second).toMatchObject({ sizes: `auto, ${first.sizes}`, srcset: first.srcset });
    const candidates = first.srcset.split(", ").map((each) => each.split(" "));
    expect(candidates.map(([url, width]) => [decodeURIComponent(url), width])).toEqual(
      copiesIn(site).map((path, position) => [`../${path}`, ["20w", "40w"][position]]),
    );
    expect(tagsIn(fieldsOf(site).body.html)[0].srcset).toBe(first.srcset.replaceAll("../", "/"));
    const host = await hostStatically(site.out, "/base/");
    expect((await crawl(host).finally(host.close)).broken).toEqual([]);
  });

  test("a preferred format is a source of a picture", async () => {
    const options = { html: true, images: { formats: ["avif", "webp"] } };
    const site = await publishSite(withPhoto(await photo(60, 40)), options);
    const [[source], [img]] = ["source", "img"].map((name) => tagsIn(site.text("index.html"), name));
    expect([source.type, source.sizes, img.loading]).toEqual(["image/avif", img.sizes, undefined]);
    expect(copiesIn(site).map((path) => `${path} 60w`)).toEqual([source.srcset, img.srcset]);
  });

  test("copies go where binaries.baseUrl puts their original", async () => {
    const options = { html: true, images: true, binaries: { baseUrl: "https://cdn.example.com/x/" } };
    const site = await publishSite(withPhoto(await photo(60, 40)), options);
    expect(tagsIn(site.text("index.html"))[0].srcset).toBe(`https://cdn.example.com/x/${copiesIn(site)[0]} 60w`);
  });

  test("a copy is made once for all stores, and again if the cache's is damaged", async () => {
    const files = withPhoto(await photo(61, 40));
    const first = await publishSite(files, { images: true });
    const folder = join(process.env.BLOCKPRESS_CACHE, "results");
    const identities = () => readdirSync(folder).map((name) => statSync(join(folder, name)).ino);
    const before = identities();
    expect(snapshot((await publishSite(first.content, { images: true })).out)).toEqual(snapshot(first.out));
    expect(identities()).toEqual(before);
    writeFiles(
      folder,
      Object.fromEntries(readdirSync(folder).map((name) => [name, "damaged, and longer than a hash"])),
    );
    expect(snapshot((await publishSite(first.content, { images: true })).out)).toEqual(snapshot(first.out));
  });

  test("copies follow their image, and leave the store with their last use", async () => {
    const site = await publishSite(withPhoto(await photo(60, 40)), { images: true });
    expect((await site.again()).files).toEqual({ written: [], removed: [] });
    const widths = (run) => copiesIn(run).map((path) => /(\d+)w/.exec(path)[1]);
    expect(widths(await site.again({ "a.jpg": await photo(50, 40) }))).toEqual(["50"]);
    expect(widths(await site.again({}, { images: false }))).toEqual([]);
    expect(widths(await site.again({}, { binaries: { exclude: ["**/*.jpg"] } }))).toEqual([]);
    expect(widths(await site.again({ "story.xml": "<broken" }))).toEqual([]);
    expect(widths(await site.again(showing(LINKED)))).toEqual(["50"]);
    expect(widths(await site.again({ "story.xml": "<broken" }))).toEqual(["50"]);
    expect(widths(await site.again(showing("<headline>None</headline>")))).toEqual([]);
  });

  test("an image that is withheld takes its copies along, though its page has failed", async () => {
    const site = await publishSite(withPhoto(await photo(60, 40)), { images: true });
    const later = await site.again({ "story.xml": "<broken" }, { binaries: { exclude: ["**/*.jpg"] } });
    expect([later.has("pages/index.json"), copiesIn(later)]).toEqual([true, []]);
  });

  async function enormous() {
    const png = await sharp(await photo(4, 4))
      .png()
      .toBuffer();
    for (const at of [16, 20]) png.writeUInt32BE(20_000, at);
    png.writeUInt32BE(crc32(png.subarray(12, 29)), 29);
    return png;
  }

  test.each([
    ["no image", async () => Buffer.from("text"), "is no image"],
    ["cut short", async () => (await photo(200, 200)).subarray(0, 5000), "cut short"],
    ["enormous", enormous, "20000 × 20000 pixels"],
  ])("a file that is %s is one warning, and goes out as it is", async (_name, make, words) => {
    const bytes = await make();
    const files = { ...withPhoto(bytes), "other.xml": page({ components: ["story.xml"] }) };
    const site = await publishSite(files, { html: true, images: true });
    expect(site.diagnostics).toMatchObject([
      { code: "UNUSABLE_IMAGE", severity: "warning", message: expect.stringContaining(words) },
    ]);
    expect(readFileSync(join(site.out, fieldsOf(site).picture.url))).toEqual(bytes);
    expect([copiesIn(site), tagsIn(site.text("index.html"))[0].srcset]).toEqual([[], undefined]);
  });

  test("drawings and animations are measured and left alone", async () => {
    const frames = [
      await photo(8, 6),
      await sharp(await photo(8, 6))
        .negate()
        .toBuffer(),
    ];
    const files = showing(link("drawing", "a.svg") + link("film", "b.gif"), {
      "a.svg": '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 30 20"/>',
      "b.gif": await sharp(frames, { join: { animated: true } })
        .gif()
        .toBuffer(),
    });
    const site = await publishSite(files, { images: true });
    const { drawing, film } = fieldsOf(site);
    expect([drawing.image, film.image, site.codes]).toEqual([{ width: 30, height: 20 }, { width: 8, height: 6 }, []]);
  });
});

test("where sharp cannot be loaded, only --images fails, and says what to do", async () => {
  const refuse = `const dlopen = process.dlopen;
    process.dlopen = (module, file, ...rest) => {
      if (file.includes("sharp")) throw Object.assign(new Error("not for this system"), { code: "ERR_DLOPEN_FAILED" });
      return dlopen(module, file, ...rest);
    };`;
  const content = folderWith(withPhoto(await photo(6, 4)));
  const nodeArgs = ["--require", join(folderWith({ "refuse.cjs": refuse }), "refuse.cjs")];
  const [plain, asked] = await Promise.all(
    [[], ["--images"]].map((flags) => runCli(["publish", content, "--html", ...flags], { nodeArgs })),
  );
  expect([plain.code, plain.stderr, asked.code]).toEqual([0, "", 2]);
  expect(asked.stderr).toMatch(/SHARP_MISSING.*--no-images/s);
});
