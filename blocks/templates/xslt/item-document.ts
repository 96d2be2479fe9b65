import { posix } from "node:path";
import { encodePath, type Item, type ItemType, type PageContext, xml } from "../../../pipeline/index.ts";
import type { Scope } from "../dwt/values.ts";
import type { TreeNode } from "./engine/index.ts";
import { dataWriter } from "./item-data.ts";
import { ItemWriter } from "./item-writer.ts";

const WEBDAV_EXTENSIONS: Partial<Record<ItemType, string>> = {
  Schema: ".xsd",
  Component: ".xml",
  ComponentTemplate: ".tctcmp",
  Page: ".tpg",
  PageTemplate: ".tptcmp",
  TargetGroup: ".ttg",
  Keyword: ".tkw",
  TemplateBuildingBlock: ".tbbcmp",
  MultimediaType: ".tmt",
};

/** An item as a Tridion server gives it, whether it comes from an export or from a loose file. */
export function itemDocument(item: Item, scope: Scope): TreeNode {
  const { context } = scope;
  const out = new ItemWriter(scope);
  const data = dataWriter(item, out, scope);
  return out.document(item.type, { ID: item.id }, () => {
    out.element("Context", {}, () => {
      out.link("Publication", item.type === "Publication" ? undefined : context.publication.id);
      out.link("OrganizationalItem", item.parentId);
    });
    out.element("Info", {}, () => {
      out.element("LocationInfo", {}, () => writeLocation(item, out, context));
      const version = xml.child(item.document, "Info", "VersionInfo");
      if (version) data.copy(version);
    });
    out.element("Data", {}, data.writeData);
  });
}

function writeLocation(item: Item, out: ItemWriter, context: PageContext): void {
  const steps: string[] = [];
  let place = item.type === "Publication" ? undefined : context.place(item.id);
  for (; place; place = place.parentId ? context.place(place.parentId) : undefined) steps.unshift(place.title);
  steps.unshift(item.type === "Publication" ? item.title : context.publication.title);
  const binary = item.type === "Component" && context.binary(item.id);
  const extension = binary ? posix.extname(binary.fileName) : (WEBDAV_EXTENSIONS[item.type] ?? "");
  const stated = xml.childText(item.document, "Info", "LocationInfo", "WebDAVURL");
  out.value("WebDAVURL", stated || `/webdav/${steps.map(encodeStep).join("/")}${extension}`);
  out.value("Path", `\\${steps.slice(0, -1).join("\\")}`);
  const page = context.page(item.id);
  if (page) out.value("PublishLocationUrl", encodePath(`${page.url}.${page.extension}`));
  if (item.type === "StructureGroup")
    out.value("PublishLocationUrl", encodePath(context.structureGroup(item.id).path || "/"));
}

/** The only dot of a WebDAV URL starts the extension. */
function encodeStep(title: string): string {
  return encodeURIComponent(title).replaceAll(".", "%2E");
}
