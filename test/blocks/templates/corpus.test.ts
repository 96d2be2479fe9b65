import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "parse5";
import { beforeAll, expect, test } from "vitest";
import { folderWith, listFiles } from "../../support/files.ts";
import { CORPUS, describeCorpus } from "../../support/needs.ts";
import { publishSite } from "../../support/publishing.ts";

const DEFAULTS = "/webdav/000%20Empty/Building%20Blocks/Default%20Templates";

const nodesOf = (node) => [node, ...(node.childNodes ?? []).flatMap(nodesOf)];
const squeezed = (text) => text.replace(/\s+/g, "");
const textIn = (html) =>
  squeezed(
    nodesOf(parse(html))
      .map((node) => node.value ?? "")
      .join(""),
  );

describeCorpus("example-site with the vendor's default templates", () => {
  let site;
  let reference;

  beforeAll(async () => {
    const original = join(CORPUS, "example-site");
    const switched = readdirSync(join(original, "Pages")).map((name) => [
      `Pages/${name}`,
      readFileSync(join(original, "Pages", name), "utf8")
        .replace(
          /<tcm:PageTemplate [^>]*>/g,
          `<tcm:PageTemplate xlink:href="${DEFAULTS}/Default%20Page%20Template.tptcmp"/>`,
        )
        .replace(
          /<tcm:ComponentTemplate [^>]*>/g,
          `<tcm:ComponentTemplate xlink:href="${DEFAULTS}/Default%20Component%20Template.tctcmp"/>`,
        ),
    ]);
    const others = listFiles(original).map((path) => [path, readFileSync(join(original, path))]);
    const copy = folderWith(Object.fromEntries([...others, ...switched]));
    site = await publishSite(copy, { pipeline: "templates" });
    // The default chain reads the same content by another road.
    reference = await publishSite(copy, { links: { depth: 0 } });
  }, 120_000);

  const pages = () => site.json("sites/5/index.json").pages.map(({ url, file }) => ({ url, html: site.text(file) }));

  test("every page renders, and nothing is left to resolve", () => {
    expect(site).toMatchObject({ published: 26, failed: 0 });
    for (const { html } of pages())
      expect(html).not.toMatch(/@@|\$\{|tcdl:|tridion:|Template(Begin|End|Param)|="tcm:|\/webdav\//);
  });

  test("every link and image leads to a published file", () => {
    const urls = pages().flatMap(({ html }) => [...html.matchAll(/ (?:href|src)="\/([^"#]*)/g)].map(([, url]) => url));
    expect(urls.filter((url) => url.endsWith(".html")).length).toBeGreaterThan(10);
    expect(urls.filter((url) => /\.(jpg|png)$/i.test(url)).length).toBeGreaterThan(10);
    expect(urls.filter((url) => !site.has(decodeURIComponent(url)))).toEqual([]);
  });

  test("every region, field, image and link is there", () => {
    const lacking = [];
    let checked = 0;
    for (const { url, html } of pages()) {
      const text = textIn(html);
      const need = (isThere, what) => {
        checked++;
        if (!isThere) lacking.push(`${url}: ${what}`);
      };
      const needText = (value) => need(text.includes(squeezed(value)), value);
      const needValue = (value) => {
        if (Array.isArray(value)) value.forEach(needValue);
        else if (typeof value !== "object") needText(String(value));
        else if ("html" in value) needText(textIn(value.html));
        else if ("category" in value) needText(value.title);
        else if (!value.id && !value.url) needFields(value);
        else if (value.url)
          need(html.includes(`="${value.url.replaceAll("&", "&amp;").replace(/\/$/, "")}`), value.url);
      };
      const needFields = (fields) => {
        for (const [name, value] of Object.entries(fields ?? {})) {
          needText(name);
          needValue(value);
        }
      };
      const needRegion = (region) => {
        for (const entity of region.entities) {
          needText(`Component '${entity.title}'`);
          needFields(entity.fields);
          needFields(entity.metadata);
        }
        region.regions.forEach(needRegion);
      };
      reference.page(url).regions.forEach(needRegion);
      needFields(reference.page(url).metadata);
      for (const [path, { isNative }] of Object.entries(reference.json(`regions${url}.json`)))
        if (isNative) needText(`Region '${path}'`);
    }
    expect(lacking).toEqual([]);
    expect(checked).toBeGreaterThan(500);
  });
});
