import { join } from "node:path";
import { Ajv } from "ajv";
import { describe, expect, test } from "vitest";
import { publishedExport } from "../support/corpus.ts";
import { listFiles, ROOT, readJson } from "../support/files.ts";
import { describeCorpus } from "../support/needs.ts";
import { publishSite } from "../support/publishing.ts";

const PLACES = {
  "index.json": /^index\.json$/,
  "site.json": /^sites\/\d+\/index\.json$/,
  "page.json": /^pages\//,
  "regions.json": /^regions\//,
  "labels.json": /^labels\//,
  "navigation.json": /^sites\/\d+\/navigation\.json$/,
  "redirects.json": /^sites\/\d+\/redirects\.json$/,
  "list.json": /^sites\/\d+\/lists\//,
  "links.json": /^sites\/\d+\/links\.json$/,
  "catalog.json": /^sites\/\d+\/catalog\.json$/,
};

/** The published schemas allow more keys. Here they do not, so that a key cannot be added to the store undescribed. */
function closed(value) {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(closed);
  const copy = Object.fromEntries(Object.entries(value).map(([key, each]) => [key, closed(each)]));
  return value.type === "object" && value.properties ? { additionalProperties: false, ...copy } : copy;
}

const schemas = listFiles(join(ROOT, "schemas")).map((name) => readJson(ROOT, "schemas", name));
const ajv = new Ajv({ strict: true, schemas: schemas.map(closed) });

function expectValid(site) {
  const paths = listFiles(site.out).filter((path) =>
    /^(index\.json|(sites|pages|regions|labels)\/.*\.json)$/.test(path),
  );
  const faults = paths.flatMap((path) => {
    const schema = Object.keys(PLACES).find((name) => PLACES[name].test(path));
    if (!schema) return [`${path} has no schema`];
    return ajv.validate(schema, site.json(path)) ? [] : [`${path}: ${JSON.stringify(ajv.errors.slice(0, 3))}`];
  });
  expect(paths.length).toBeGreaterThan(20);
  expect(faults.slice(0, 3)).toEqual([]);
}

test("there is a schema for each kind of file", () => {
  expect(schemas.map(({ $id }) => $id)).toEqual(Object.keys(PLACES).sort());
});

test("a wrong file is refused", () => {
  const page = {
    id: "tcm:1-2-64",
    url: "/a",
    title: "A",
    locale: null,
    view: null,
    meta: {},
    metadata: {},
    regions: [],
  };
  expect(ajv.validate("page.json", page)).toBe(true);
  expect(ajv.validate("page.json", { ...page, regions: [{ name: "Main" }] })).toBe(false);
  expect(ajv.validate("page.json", { ...page, metadata: { flag: null } })).toBe(false);
  expect(ajv.validate("index.json", { format: 2, sites: [] })).toBe(false);
});

describe.each(["live", "staging"])("on %s", (target) => {
  test("the sample is valid", async () => {
    const configFile = join(ROOT, "samples/blockpress.config.ts");
    expectValid(await publishSite(join(ROOT, "samples/content"), { configFile, target }));
  });

  describeCorpus("the real exports", () => {
    test.each([
      ["example-site", []],
      ["example-site", ["core"]],
      ["test-site", []],
      ["test-site", ["core"]],
    ])("%s is valid with the modules %j", async (name, modules) => {
      expectValid(await publishedExport(name, { modules, target }));
    });
  });
});
