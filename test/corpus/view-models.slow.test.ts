import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { defineModule } from "../../index.ts";
import { defineModel, Keyword, Link, property } from "../../models.ts";
import { listFiles } from "../support/files.ts";
import { CORPUS, describeCorpus } from "../support/needs.ts";
import { publishSite } from "../support/publishing.ts";

const { text, richText, number, boolean, date, model } = property;
const PARENT = "/autotest-parent";
const REGRESSION = `${PARENT}/regression`;

const regionsIn = ({ regions }) => regions.flatMap((region) => [region, ...regionsIn(region)]);
const entitiesIn = (page) => regionsIn(page).flatMap(({ entities }) => entities);
const entityOn = (site, url, id) => entitiesIn(site.page(url)).find((entity) => entity.id === `tcm:${id}`);
const ownPaths = ({ xpmPropertyMetadata }) => Object.keys(xpmPropertyMetadata).filter((key) => !key.includes("/"));
const view = (name, properties, more = {}) => ({ model: defineModel({ name, properties, ...more }) });

const Numbered = defineModel({ name: "Numbered", extends: Keyword, properties: { numberField: number() } });
const Described = defineModel({
  name: "Described",
  extends: Keyword,
  properties: {
    date: date("DateField"),
    keyword: model(Keyword, "KeywordField"),
    link: model(Link, "CompLinkField"),
  },
});
const Texted = defineModel({ name: "Texted", properties: { textField: text() } });
const Target = defineModel({ name: "Target", abstract: true });
const targetOf = (name, vocabulary, properties) =>
  defineModel({ name, extends: Target, entities: [{ name: "Content", vocabulary }], properties });
const inherited = (name) =>
  view(name, { value: text("f:folderMetadataTextField") }, { entities: [{ name: "FolderSchema", prefix: "f" }] });

const testModule = defineModule({
  name: "Test",
  models: [
    targetOf("First", "uuid:a3cbac3c-375a-43d3-937e-788110d6b9ee", { embeddedTextField: text() }),
    targetOf("Second", "uuid:3a50c82e-f113-4e7d-94f5-23359b3b0a4e", { textField: text() }),
  ],
  views: {
    page: {
      TSI811TestPage: view("KeywordPage", { pageKeyword: model(Numbered) }),
      TSI2844Page: inherited("InheritingPage"),
    },
    entity: {
      TSI1946Test: view("EveryKind", {
        singleLineText: text(),
        multiLineText: text(),
        richText: richText(),
        number: number(),
        date: date(),
        keyword: model(Keyword),
        compLink: model(Link),
      }),
      TSI1758Test: view("Nested", { embedField1: model(Texted).list(), embedField2: model(Texted).list() }),
      TSI811Test: view("Keywords", { keyword1: model(Numbered).list(), isOn: boolean("booleanKeyword") }),
      TSI2316Test: view("Published", { publishedKeyword: model(Described) }),
      CompLinkTest: view("Links", { compLinks: model(Link).list() }),
      TSI2844Test: inherited("Inheriting"),
      TSI1757Test3: view("Mixed", { compLinkField: model(Target).list() }),
      TSI1856Test: view(
        "TwoTitles",
        { title: text("title"), metadataTitle: text("m:title") },
        { entities: [{ name: "TSI1856" }, { name: "TSI1856EmbedMeta", prefix: "m" }] },
      ),
    },
  },
});

describeCorpus("view models on the real exports", () => {
  describe("test-site", () => {
    let site;
    const modelOn = (url, id) => entityOn(site, url, id).model;
    const fragmentsOn = (url, id) => modelOn(url, id).articleBody[0].content.fragments;
    beforeAll(async () => {
      site = await publishSite(join(CORPUS, "test-site"), { modules: ["core", testModule], target: "staging" });
    });

    test("publishes every page, and maps all that has a known view", () => {
      expect(site).toMatchObject({ published: 388, failed: 0 });
      expect(site.codes).not.toContain("MAPPING_FAILED");
    });

    test("1: an unset property keeps its XPath", () => {
      const entity = entityOn(site, `${REGRESSION}/tsi-1946`, "6-514");
      expect(entity.model.image).toBeUndefined();
      expect(ownPaths(entity)).toHaveLength(5);
      expect(entity.xpmPropertyMetadata.description).toBe(
        "tcm:Metadata/custom:Metadata/custom:standardMeta/custom:description",
      );
    });

    test("2: an empty component has all its XPaths", () => {
      const entity = entityOn(site, `${REGRESSION}/tsi-1946`, "6-606");
      expect(entity.model).toEqual({ $type: "EveryKind" });
      expect(ownPaths(entity)).toHaveLength(7);
    });

    test("3: a top-level field comes before an embedded namesake", () => {
      const { embedField1, embedField2 } = modelOn(`${REGRESSION}/tsi-1758`, "6-526");
      expect([embedField1.length, embedField2.length]).toEqual([2, 2]);
      expect(embedField2[1].textField).toBe("This is the textField of the second embedField2");
    });

    test("4: keywords become models and booleans", () => {
      expect(modelOn(`${REGRESSION}/tsi-811`, "6-640")).toMatchObject({
        keyword1: [{ key: "Key 1", numberField: 666.66 }, { key: "Key 2" }],
        isOn: true,
      });
    });

    test("5: a page's model is mapped from its metadata", () => {
      const { pageKeyword } = site.page(`${REGRESSION}/tsi-811`).model;
      expect(pageKeyword).toMatchObject({ title: "Test Keyword 2", numberField: 999.99 });
    });

    test("6: a keyword's metadata holds dates, keywords and links", () => {
      expect(modelOn(`${REGRESSION}/tsi-2316`, "6-762").publishedKeyword).toMatchObject({
        date: "1970-12-16T12:34:56",
        keyword: { title: "Keyword 1.1" },
        link: { id: 561 },
      });
    });

    test("7: _all keeps links as URIs", () => {
      expect(modelOn(`${REGRESSION}/tsi-2225`, "6-146").settings).toEqual({
        defaultContentLink: "tcm:6-561",
        suppressLocalizations: "pt,mx",
      });
    });

    test("8: component links become Links", () => {
      const { compLinks } = modelOn(`${PARENT}/comp_link_test_page`, "6-564");
      expect(compLinks).toHaveLength(4);
      expect(compLinks[0].url).toBe(`${PARENT}/test_article_page`);
    });

    test("9: an image in rich text is mapped", () => {
      expect(fragmentsOn(`${PARENT}/test_article_page`, "6-561")).toMatchObject([
        expect.any(String),
        { view: "Core:Image", model: { $type: "Image", alternateText: "calculator" } },
        expect.any(String),
      ]);
    });

    test("10: it keeps its classes", () => {
      expect(fragmentsOn(`${PARENT}/tsi-1614`, "6-532")[1]).toMatchObject({
        htmlClasses: "test tsi1614",
        model: { $type: "Image" },
      });
    });

    test("11: an article in rich text is mapped", () => {
      const fragments = fragmentsOn(`${PARENT}/CRQ_12781_Test_Page`, "6-722");
      expect(fragments).toHaveLength(4);
      expect(fragments[3].model.$type).toBe("Article");
    });

    test("12: media get their file", () => {
      const { url, fileSize } = modelOn(`${PARENT}/tsi-1278_trådløst`, "6-600");
      expect(url).toContain("tr%C3%A5dl%C3%B8st");
      expect(fileSize).toBe(192129);
    });

    test("13: folder metadata is inherited, with no XPath", () => {
      const entity = entityOn(site, `${REGRESSION}/tsi-2844`, "6-685");
      expect(entity.model.value).toBe("TSI-2844 Folder Metadata Text Value");
      expect(ownPaths(entity)).toEqual([]);
    });

    test("14: structure group metadata is inherited", () => {
      const { model } = site.page(`${REGRESSION}/tsi-2844/tsi-2844-page-metadata`);
      expect(model.value).toBe("TSI-2844 Structure Group Metadata");
    });

    test("15: the results of a list are teasers", () => {
      const listed = entitiesIn(site.page(`${REGRESSION}/tsi-1852`)).flatMap(({ model }) => model?.itemListElements);
      const teaser = listed.find((each) => each?.id === "tcm:6-647");
      expect(teaser.text.html).toMatch(/^This is the standard metadata description/);
    });

    test("16: a link's target chooses the subtype", () => {
      const { compLinkField } = modelOn("/autotest-child/regression/tsi-1757", "7-820");
      expect(compLinkField.map(({ $type }) => $type)).toEqual(["First", "Second"]);
      expect(compLinkField[0].embeddedTextField).toMatch(/Test Component 1$/);
    });

    test("17: a prefix reaches an embedded namesake", () => {
      expect(modelOn(`${REGRESSION}/tsi-1856`, "6-671")).toMatchObject({
        title: "ComponentName",
        metadataTitle: "MetadataName",
      });
    });

    test("a nested region has its path and constraints", () => {
      const page = site.page(`${PARENT}/acceptance/nativeRegionsTests/pagewithnestedregions`);
      expect(regionsIn(page).find(({ name }) => name === "Nested Region").xpmMetadata).toEqual({
        title: "Nested Region",
        path: "Parent Region\\Nested Region",
        allowedComponentTypes: [
          { schema: "tcm:6-122-8", template: "tcm:6-123-32" },
          { schema: "tcm:6-121-8", template: "tcm:6-123-32" },
        ],
        minOccurs: 0,
        maxOccurs: 1,
      });
    });
  });

  describe("example-site", () => {
    const content = join(CORPUS, "example-site");
    let site;
    beforeAll(async () => {
      site = await publishSite(content, { modules: ["core"] });
    });

    test("publishes every page, with no warning about models", () => {
      expect(site).toMatchObject({ published: 26, failed: 0 });
      expect(site.codes.filter((code) => /VIEW|PROPERTY|MAPPING/.test(code))).toEqual([]);
    });

    test("has a file for every media URL, and no trace of XPM", () => {
      const texts = listFiles(join(site.out, "pages")).map((path) => site.text(`pages/${path}`));
      const urls = texts.flatMap((each) => each.match(/\/[^"\\]*_tcm\d+-\d+\.\w+/g) ?? []);
      expect(urls.length).toBeGreaterThan(10);
      expect(urls.filter((url) => !site.has(decodeURIComponent(url)))).toEqual([]);
      expect(texts.filter((each) => /xpm|custom:|ComponentID/.test(each))).toEqual([]);
    });

    test("18: a news article is an Article by its schema.org type alone", () => {
      const { date, description } = entityOn(site, "/articles/news/news1", "5-289").model;
      expect([date, description]).toEqual(["2014-08-18T09:34:00", undefined]);
    });

    test("19: an article as a teaser", () => {
      expect(entityOn(site, "/articles/index", "5-323").model).toMatchObject({
        headline: "View all articles ",
        link: { url: "/articles/all-articles" },
        media: { fileName: "blueprint.jpg" },
      });
    });

    test("20: a place as a teaser", () => {
      expect(entityOn(site, "/index", "5-311").model).toMatchObject({
        headline: "Head Office - London",
        text: { html: "Head office location" },
        link: { url: "/about/office-location" },
      });
    });

    test("21: embedded values as teasers", () => {
      const { itemListElements } = entityOn(site, "/index", "5-312").model;
      expect(itemListElements).toHaveLength(3);
      expect(itemListElements[1]).toMatchObject({ headline: "Stay Informed", link: { url: "/articles/news" } });
    });

    test("22: a region's model", () => {
      const region = regionsIn(site.page("/index")).find(({ name }) => name === "Further Info");
      expect(region.model.numberOfColumns).toBe(3);
    });

    test.each([
      ["23: a model with no entity matches by name", true, { subheading: "Summary" }],
      ["24: with map-all off, only candidates count", false, {}],
    ])("%s", async (_, mapAll, expected) => {
      const Article = view("Simple", { subheading: text(), url: text("_self") }, { mapAll });
      const own = await publishSite(content, {
        modules: [defineModule({ name: "Core", views: { entity: { Article } } })],
      });
      expect(entityOn(own, "/about/privacy", "5-313").model).toEqual({
        $type: "Simple",
        url: "/about/privacy",
        ...expected,
      });
    });
  });
});
