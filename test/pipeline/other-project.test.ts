import { rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { zipOf } from "../support/exports.ts";
import { folderWith, snapshot } from "../support/files.ts";
import { component, page, publication } from "../support/items.ts";
import { publishSite } from "../support/publishing.ts";

/** A page and a component for each name. */
function project(names, { about, brand, textIn = "text" } = {}) {
  const files = about ? { "_publication.xml": publication(about) } : {};
  for (const name of names) {
    const title = brand && `${brand}: ${name}`;
    files[`${name}.xml`] = page({ title, components: [`${textIn}/${name}.xml`] });
    files[`${textIn}/${name}.xml`] = component("<headline>Words</headline>", { title });
  }
  return files;
}

const [BAKERY, GARAGE] = [
  ["index", "bread", "cakes"],
  ["index", "tyres", "repairs"],
];
const titled = (title, number, url) => ({ about: { title, id: `tcm:0-${number}-1`, url } });
const bakery = project(BAKERY, titled("Bakery", 7));

describe("the store of another project", () => {
  test.each([
    ["another publication", bakery, project(GARAGE, titled("Garage", 9))],
    ["another publication with the same page names", bakery, project(BAKERY, titled("Garage", 9))],
    ["the same publication number", bakery, project(GARAGE, titled("Garage", 7))],
    ["the same publication title", bakery, project(GARAGE, titled("Bakery", 9))],
    ["no publication files", project(BAKERY), project(GARAGE)],
    ["the same files with other titles", project(BAKERY, { brand: "A" }), project(BAKERY, { brand: "B" })],
    ["a named publication at the same URL", bakery, project(GARAGE, titled("Garage", 9)), { publications: ["Garage"] }],
  ])("is replaced only by force: %s", async (_name, first, second, options = {}) => {
    const { out } = await publishSite(first);
    const before = snapshot(out);
    await expect(publishSite(second, { out, ...options })).rejects.toMatchObject({
      diagnostic: { code: "OTHER_PROJECT", message: expect.stringContaining("--force") },
    });
    expect(snapshot(out)).toEqual(before);
    const forced = await publishSite(second, { out, force: true });
    expect(snapshot(out)).toEqual(snapshot((await publishSite(second)).out));
    expect((await forced.again({}, { force: false })).failed).toBe(0);
  });

  test("is known without its list of files", async () => {
    const { out } = await publishSite(bakery);
    rmSync(join(out, ".blockpress"), { recursive: true });
    await expect(publishSite(project(GARAGE), { out })).rejects.toMatchObject({
      diagnostic: { code: "OTHER_PROJECT" },
    });
  });

  test("may be joined by a named publication at another URL", async () => {
    const { out } = await publishSite(bakery);
    const site = await publishSite(project(GARAGE, titled("Garage", 9, "/garage")), { out, publications: ["Garage"] });
    expect([site.has("pages/bread.json"), site.has("pages/garage/tyres.json")]).toEqual([true, true]);
  });
});

describe("a project's own store", () => {
  test.each([
    ["all pages replaced", bakery, project(["a", "b"], titled("Bakery", 7))],
    ["its publication renamed", bakery, project(BAKERY, titled("Bread shop", 7))],
    ["its publication renumbered", bakery, project(BAKERY, titled("Bakery", 12))],
    ["a publication file added", project(BAKERY), bakery],
    ["most pages removed", project(BAKERY), project(["index"])],
    ["many pages added", project(["index"]), project([...BAKERY, "a", "b"])],
    ["its files rearranged", project(BAKERY), project(BAKERY, { textIn: "articles" })],
    ["its only page retitled", project(["index"], { brand: "A" }), project(["index"], { brand: "B" })],
  ])("is accepted with %s", async (_name, first, second) => {
    const { out } = await publishSite(first);
    await publishSite(second, { out });
    expect(snapshot(out)).toEqual(snapshot((await publishSite(second)).out));
  });

  test("is accepted from a zip", async () => {
    const { out } = await publishSite(project(BAKERY));
    const zip = join(folderWith({ "monday.zip": await zipOf(project(BAKERY)) }), "monday.zip");
    expect((await publishSite(zip, { out })).files.written).toEqual([]);
  });
});
