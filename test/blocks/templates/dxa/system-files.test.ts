import { describe, expect, test } from "vitest";
import { folderWith } from "../../../support/files.ts";
import { item, link, publication, schema, tag } from "../../../support/items.ts";
import { publishSite } from "../../../support/publishing.ts";
import {
  article,
  componentTemplate,
  dxaContent,
  group,
  jsonPage,
  page,
  pageTemplate,
  publishDxa,
  settings,
  tags,
} from "./content.ts";

const SEMANTICS = "http://www.sdl.com/tridion/SemanticMapping";
const groups = [
  group("system", 40, "_System"),
  ...["mappings", "config", "resources"].map((name, position) => group(`system/${name}`, 41 + position, name)),
];
const moduleOf = (number, name, fields = "", isActive = "YES") =>
  article(number, tags({ name, isActive }) + fields, {
    root: "ModuleConfiguration",
    folder: `Modules/${name.trim()}/Admin`,
  });
const systemParts = (steps) => [...groups, jsonPage("settings", steps), moduleOf(1, "Core")];
const publishWith = (steps, parts, options) => publishDxa([...systemParts(steps), ...parts], options);

test("Publish Resources merges the labels of each active module", async () => {
  const resources = link("resource", "tcm:1-10") + link("resource", "tcm:1-11");
  const site = await publishWith({ PublishResources: {} }, [
    moduleOf(2, " Shop ", resources),
    moduleOf(3, "Off", resources, "No"),
    article(10, settings({ a: "first" })),
    article(11, settings({ a: "second", constructor: "b" })),
  ]);
  const files = ["/site/system/resources/shop.json"];
  expect(site.json(files[0])).toEqual({ a: "first", constructor: "b" });
  expect(site.json("site/system/resources/_all.json")).toEqual({ files });
  expect(site.json("site/settings.json")).toEqual([
    { name: "Publish Resources", status: "Success", files: [...files, "/site/system/resources/_all.json"] },
  ]);
});

test("a missing structure group fails the page", async () => {
  const site = await publishDxa([jsonPage("settings", { PublishResources: {} }), article(1, "")]);
  expect(site.diagnostics).toMatchObject([
    { severity: "error", message: expect.stringContaining("_System/resources") },
  ]);
});

test("Publish HTML Design warns and publishes nothing", async () => {
  const site = await publishWith({ PublishHtmlDesign: {} }, []);
  expect(site).toMatchObject({ failed: 0, codes: ["HTML_DESIGN_SKIPPED"] });
  expect(site.has("site/settings.json")).toBe(false);
});

describe("Publish Configuration", () => {
  const steps = { PublishConfiguration: {} };

  test("writes each module's settings, schemas and dynamic templates", async () => {
    const dynamic = componentTemplate(20, "", tag("IsRepositoryPublishable", true), "Big v1.2 [Top]")["design/t20.xml"];
    const parts = [
      moduleOf(2, "Shop", link("furtherConfiguration", "tcm:1-10")),
      article(10, settings({ a: "1" }), { title: "Environment Configuration" }),
      {
        "Modules/Shop/Editor/Deep/offer.xml": schema({ id: "tcm:1-82-8", root: "BigOffer" }),
        "Modules/Shop/part.xml": schema({ id: "tcm:1-83-8", root: "Part", purpose: "Embedded" }),
        "Modules/Shop/dynamic.xml": dynamic,
        "Modules/Shop/static.xml": componentTemplate(21, "")["design/t21.xml"],
        "colours/category.xml": item("Category", tags({ XMLName: "MainColours" }), "tcm:1-30-512"),
      },
    ];
    const site = await publishWith(steps, parts, { xpm: { cmsUrl: "https://cms.example" } });
    const { files, ...summary } = site.json("site/system/config/_all.json");
    expect(files.map((url) => [url.replace("/site/system/config/", ""), site.json(url)])).toEqual([
      ["core.taxonomies.json", { mainColours: 30 }],
      ["shop.json", { a: "1", cmsurl: "https://cms.example" }],
      ["shop.schemas.json", { bigOffer: 82 }],
      ["shop.templates.json", { bigv12Top: 20 }],
    ]);
    expect(summary).toEqual({
      defaultLocalization: true,
      staging: false,
      mediaRoot: "Images",
      siteLocalizations: [{ Id: "1", Path: "/site", IsMaster: true }],
      dataPresentationTemplateUri: "",
    });
  });

  test.each([
    ["multisite-master", "yes", ["2", "3"], "3"],
    ["shop", "", ["1", "2", "3"], "2"],
    ["other", "yes", ["2"], "2"],
  ])("lists the languages of a site whose parent is %s", async (parentSiteId, isMaster, ids, master) => {
    const member = (number, fields) =>
      publication({
        id: `tcm:0-${number}-1`,
        title: `P${number}`,
        url: `/p${number}`,
        parents: number > 1 ? ["tcm:0-1-1"] : [],
        metadata: tags(fields),
      });
    const site = await publishWith(steps, [
      article(10, settings({ language: "Dutch" }), { title: "Localization Configuration" }),
      {
        "publication.xml": member(1, { siteId: parentSiteId }),
        "two/publication.xml": member(2, { siteId: "shop" }),
        "three/publication.xml": member(3, { siteId: "shop", isMaster }),
        "four/publication.xml": member(4, { siteId: "blog" }),
      },
    ]);
    expect(site.json("p2/system/config/_all.json")).toMatchObject({
      defaultLocalization: master === "2",
      siteLocalizations: ids.map((Id) => ({ Id, Path: `/p${Id}`, Language: "Dutch", IsMaster: Id === master })),
    });
  });
});

describe("Publish Mappings", () => {
  const applicationData = (name, xml) =>
    tag(
      "ApplicationDataCollection",
      tag(
        "ApplicationData",
        tags({ ApplicationId: `${SEMANTICS}/${name}`, BinaryData: Buffer.from(xml, "utf16le").toString("base64") }),
      ),
    );
  const typed = (xml, types) => xml.replace("</Schema>", `${applicationData("typeof", tag("typeof", types))}$&`);
  const systemExport = {
    "index.xml": '<Index dataContractVersion="201701"></Index>',
    "0-0-0.xml": tag(
      "PackageItem",
      applicationData("vocabularies", '<vocabularies><vocabulary prefix="s" name="urn:s"/></vocabularies>'),
    ),
  };
  const hints = tag("ExtensionXml", tags({ property: "s:name, x:label", typeof: "x:Thing, s:Event" }));
  const schemas = {
    "design/article.xml": typed(schema({ id: "tcm:1-80-8", fields: { place: "embedded:tcm:1-82-8*" } }), "s:Event"),
    "design/place.xml": typed(
      schema({ id: "tcm:1-82-8", root: "Place", purpose: "Embedded", fields: { town: "multiLine" } })
        .replace("<xsd:appinfo>", `$&${hints}`)
        .replace("urn:test", ""),
      "s:Place",
    ),
  };
  const publishMappings = async (parts, retrofitMode = false) => {
    const loose = dxaContent(...systemParts({ PublishMappings: { retrofitMode } }), ...parts);
    const site = await publishSite([folderWith(systemExport), folderWith(loose)], { pipeline: "templates" });
    return (name) => site.json(`site/system/mappings/${name}.json`);
  };
  const spelled = ({ Semantics }) => Semantics.map((each) => Object.values(each).join(":"));

  test("fails without the vocabularies", async () => {
    expect((await publishWith({ PublishMappings: {} }, [])).codes).toEqual(["MISSING_VOCABULARIES"]);
  });

  test("pairs each property with the types of its vocabulary", async () => {
    const file = await publishMappings([schemas]);
    expect(file("vocabularies").map(({ Prefix }) => Prefix)).toEqual(["s", "tri"]);
    expect(file("schemas").map(({ Id }) => Id)).toEqual([80, 81]);
    const [place] = file("schemas")[0].Fields;
    expect(place).toMatchObject({ Id: 82, RootElementName: "Place", IsMultiValue: true, FieldType: 4 });
    expect(place.Fields).toMatchObject([{ Path: "/Article/place/town", FieldType: 1, Fields: [] }]);
    expect(spelled(place.Fields[0])).toEqual([
      "tri:Article:town",
      "tri:Place:town",
      "s:Event:name",
      "s:Place:name",
      "x:Thing:label",
    ]);
  });

  test("gives schemas their own vocabularies in retrofit mode", async () => {
    const file = await publishMappings([schemas], true);
    expect(file("vocabularies").slice(2)).toEqual(["s80", "s81"].map((Prefix) => ({ Prefix, Vocab: "urn:test" })));
    const [mapped] = file("schemas");
    expect(spelled(mapped)).toEqual(["s80:Article", "s:Event"]);
    expect(spelled(mapped.Fields[0])).toEqual(["s80:Article:place"]);
    expect(spelled(mapped.Fields[0].Fields[0]).slice(0, 2)).toEqual(["tri:Place:town", "s80:Article:town"]);
  });

  test("lists regions and includes", async () => {
    const related = tag("RelatedSchemas", link("RelatedSchema", "tcm:1-80-8"));
    const constraints = tags({
      OccurrenceConstraint: tags({ MinOccurs: 1, MaxOccurs: 0 }),
      TypeConstraint: link("BasedOnSchema", "tcm:1-80-8"),
    });
    const more = tag("RegionDefinition", tag("ComponentPresentationConstraints", constraints));
    const file = await publishMappings([
      componentTemplate(20, tags({ regionName: "Named", regionView: "A:View" }), related, "A [Not]"),
      componentTemplate(21, tags({ regionView: "A:View" }), related, "b [Not]"),
      componentTemplate(22, "", related, "C [A:Titled]"),
      { "design/region.xml": schema({ id: "tcm:1-82-8", purpose: "Region", more }) },
      pageTemplate({}, tags({ includes: ["system/top", "tcm:1-51-64"] })),
      page("system/top é", 51, { title: "Top" }),
    ]);
    const allowing = (number) => [{ Schema: "tcm:1-80-8", Template: `tcm:1-${number}-32` }];
    expect(file("regions")).toEqual([
      { Region: "Named", ComponentTypes: allowing(20) },
      { Region: "View", ComponentTypes: allowing(21) },
      { Region: "Titled", ComponentTypes: allowing(22) },
      { Region: "Main", ComponentTypes: [] },
      {
        Region: "82",
        ComponentTypes: [{ Schema: "tcm:1-80-8", Template: "*" }],
        OccurrenceConstraint: { MinOccurs: 1, MaxOccurs: 0 },
      },
    ]);
    expect(file("includes")).toEqual({ 70: ["system/top", "site/system/top%20%C3%A9.html"] });
  });
});
