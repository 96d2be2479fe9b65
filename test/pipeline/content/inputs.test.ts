import { join } from "node:path";
import { crc32, gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { exportOf, group, site, webPage, zipOf } from "../../support/exports.ts";
import { folderWith, snapshot } from "../../support/files.ts";
import { component, link, page, publication, schema } from "../../support/items.ts";
import { publishSite } from "../../support/publishing.ts";

const loose = {
  "index.xml": page({ components: ["text/a.xml"] }),
  "news/launch.xml": page(),
  "text/a.xml": component(link("logo", "../images/logo.svg")),
  "images/logo.svg": "<svg/>",
};
const exported = exportOf([site(1, "Shop", {}, group(2, "Home", "", webPage(3, "Sale", "sale")))]);

const inside = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([path, text]) => [folder + path, text]));
const fileWith = (name, bytes) => join(folderWith({ [name]: bytes }), name);
const refusalOf = (content) =>
  publishSite(content).then(
    () => "accepted",
    ({ diagnostic }) => `${diagnostic.code}: ${diagnostic.message}`,
  );

/** A zip with a 16-bit field changed in the listing of each entry. */
async function zipWithField(files, offset, value) {
  const bytes = await zipOf(files);
  for (const { index } of bytes.toString("latin1").matchAll(new RegExp(String.fromCharCode(80, 75, 1, 2), "g"))) {
    bytes.writeUInt16LE(value, index + offset);
  }
  return bytes;
}

describe("an export is told from loose items by the root of its index", () => {
  test.each([
    ["a page called mappings.xml", { "mappings.xml": page() }],
    ["an export's mappings.xml", { "mappings.xml": exported["index.xml"].replaceAll("Index", "Mappings") }],
    ["a field called Index", { "index.xml": page({ metadata: "<Index>yes</Index>" }) }],
    ["an index in a comment", { "index.xml": `<!-- ${exported["index.xml"]} -->${page()}` }],
    ["a very large home page", { "index.xml": page() + " ".repeat(1_100_000) }],
    ["another kind of index", { "search/index.xml": "<Index><Word/></Index>" }],
  ])("loose items with %s", async (_name, files) => {
    const published = await publishSite({ ...loose, ...files });
    expect([published.has("pages/news/launch.json"), published.codes]).toEqual([true, []]);
  });

  test("an export whose index is UTF-16 and starts with a long comment", async () => {
    const index = Buffer.from(`\uFEFF<!--${" <Page>".repeat(900)}-->${exported["index.xml"]}`, "utf16le");
    expect((await publishSite({ ...exported, "index.xml": index })).has("pages/sale.json")).toBe(true);
  });

  test("an export whose index is empty", async () => {
    const mappings = exported["index.xml"].replaceAll("Index", "Mappings");
    expect(await refusalOf({ ...exported, "index.xml": "", "mappings.xml": mappings })).toMatch(/^BAD_XML/);
  });

  test("loose items beside an export are not passed over in silence", async () => {
    expect((await publishSite({ ...loose, ...inside("old/", exported) })).codes).toEqual(["DOUBTFUL_LAYOUT"]);
  });
});

describe("a wrong input is told what it is", () => {
  const { "index.xml": _, ...withoutIndex } = exported;
  test.each([
    ["an empty folder", () => ({}), /^NO_PAGES.*It is empty/],
    ["a folder of litter", () => ({ ".DS_Store": "x" }), /It is empty/],
    ["an empty zip", async () => fileWith("a.zip", await zipOf({})), /It is empty/],
    ["a folder of images", () => ({ "a.png": "x" }), /no XML, only files such as a\.png/],
    ["the folder with the zip", async () => ({ "export.zip": await zipOf(exported) }), /holds export\.zip/],
    ["part of an export", () => withoutIndex, /not its index\.xml/],
    ["a store", async () => (await publishSite(loose)).out, /a published store/],
    ["a Word file", async () => fileWith("a.docx", await zipOf({ "[Content_Types].xml": "<a/>" })), /Office document/],
    ["a PDF", () => fileWith("a.pdf", "%PDF-1.4"), /^BAD_ZIP: This is a PDF.*folder or a zip/],
    ["a table", () => fileWith("a.csv", "a;b"), /not a zip.*folder or a zip/],
    ["an empty file", () => fileWith("a.zip", ""), /file is empty/],
    ["a login page", () => fileWith("a.zip", "<!DOCTYPE html>"), /web page/],
    ["a tarball", () => fileWith("a.tgz", gzipSync("x")), /gzip archive.*Unpack/],
    ["half a zip", async () => fileWith("a.zip", (await zipOf(loose)).subarray(0, 300)), /cut off/],
    ["Deflate64", async () => fileWith("a.zip", await zipWithField(loose, 10, 9)), /Deflate64.*Unpack/],
    ["LZMA", async () => fileWith("a.zip", await zipWithField(exported, 10, 14)), /LZMA/],
    ["a password", async () => fileWith("a.zip", await zipWithField(loose, 8, 1)), /password/],
  ])("%s", async (_name, make, message) => {
    expect(await refusalOf(await make())).toMatch(message);
  });
});

describe("a zip of loose items", () => {
  const { "index.xml": _, ...homeless } = loose;
  test.each([
    ["a.zip", "", loose],
    ["monday.zip", "content/", loose],
    ["monday.zip", "work/site/content/", loose],
    ["Content (2).zip", "content/", homeless],
    ["content.zip", "content/", { "news/index.xml": page() }],
    ["monday.zip", "content/", { ...homeless, "_publication.xml": publication({ title: "Shop" }) }],
  ])("called %s, with the top folder '%s', gives the folder's store", async (name, top, files) => {
    const zipped = await publishSite(fileWith(name, await zipOf({ ...inside(top, files), "__MACOSX/._a": "x" })));
    expect(zipped.diagnostics).toEqual([]);
    expect(snapshot(zipped.out)).toEqual(snapshot((await publishSite(files)).out));
  });

  test("keeps a top folder that may be its own, and says so", async () => {
    const zipped = await publishSite(fileWith("a.zip", await zipOf({ "news/launch.xml": page() })));
    expect([zipped.has("pages/news/launch.json"), zipped.codes]).toEqual([true, ["DOUBTFUL_LAYOUT"]]);
  });

  test("is read under the names in its Unicode Path fields", async () => {
    const [plain, real] = [Buffer.from("caf_.xml"), Buffer.from("café.xml")];
    const field = Buffer.concat([Buffer.from([0x75, 0x70, 5 + real.length, 0, 1, 0, 0, 0, 0]), real]);
    field.writeUInt32LE(crc32(plain), 5);
    // The library writes no such field, so the end of a long name makes room for it.
    const bytes = await zipOf({ [plain + "x".repeat(field.length)]: page() });
    const name = bytes.lastIndexOf(plain);
    field.copy(bytes, name + plain.length);
    bytes.writeUInt16LE(plain.length, name - 18);
    bytes.writeUInt16LE(bytes.readUInt16LE(name - 16) + field.length, name - 16);
    expect((await publishSite(fileWith("a.zip", bytes))).has("pages/café.json")).toBe(true);
  });
});

describe("a store inside the content", () => {
  test.each([
    ["published", []],
    ["images", []],
    ["news", ["DOUBTFUL_LAYOUT"]],
    [".", ["DOUBTFUL_LAYOUT"]],
  ])("in %s hides no content, and is none itself", async (folder, codes) => {
    const content = folderWith(loose);
    const second = await (await publishSite(content, { out: join(content, folder) })).again();
    expect([second.codes, second.files.written]).toEqual([codes, []]);
    expect(snapshot((await publishSite(content)).out)).toEqual(snapshot((await publishSite(loose)).out));
  });
});

test("a date that is in no calendar or on no clock stays text, with a warning", async () => {
  const real = [
    "2020-02-29",
    "2000-02-29T23:59:59.5Z",
    "0001-01-01T00:00:00",
    "2020-12-31T24:00:00",
    "2020-01-01T09:30-05:00",
  ];
  const impossible = [
    "2020-02-30",
    "1900-02-29",
    "2021-04-31T10:00",
    "2020-13-01",
    "2020-01-01T25:00",
    "2020-01-01T10:61:00",
    "2020-01-01T10:00+19:00",
    "2020-01-01T",
  ];
  const fields = [...real, ...impossible].map((date) => `<on>${date}</on>`).join("\n");
  const published = await publishSite(
    {
      "index.xml": page({ components: ["a.xml"] }),
      "a.xml": component(fields, { schema: "schema.xml" }),
      "schema.xml": schema({ fields: { on: "date*" } }),
    },
    { html: true },
  );
  expect(published.page("/index").regions[0].entities[0].fields.on).toEqual([...real, ...impossible]);
  const doubted = published.diagnostics.map(({ message }) => /^The date "(.*?)" in the field "on"/.exec(message)?.[1]);
  expect(doubted.sort()).toEqual(impossible.sort());
  expect(published.text("index.html")).toContain("February 29, 2020");
  expect(published.text("index.html")).not.toContain("March 1");
});
