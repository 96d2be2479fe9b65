// Builders of made-up Content Porter exports.
import { buffer } from "node:stream/consumers";
import yazl from "yazl";
import { link, tag } from "./items.ts";

const NAMESPACES = {
  current: "http://www.sdltridion.com/ContentManager/ImportExport/Package/2013",
  old: "http://www.tridion.com/ContentManager/5.2/ImportExport",
};
const TYPES = {
  Publication: 1,
  Folder: 2,
  StructureGroup: 4,
  Schema: 8,
  Component: 16,
  ComponentTemplate: 32,
  Page: 64,
  PageTemplate: 128,
  TemplateBuildingBlock: 2048,
  MultimediaType: 65544,
};
const EXTENSIONS = {
  Schema: "xsd",
  Component: "xml",
  ComponentTemplate: "tctcmp",
  MultimediaType: "tmt",
  Page: "tpg",
  PageTemplate: "tptcmp",
};

const escapeTitle = (title) => encodeURIComponent(title).replaceAll(".", "%2E");

/** `dav("Shop", "Blocks", "Boat.xml")`; the last step's final dot starts its extension. */
export function dav(...steps) {
  return `/webdav/${steps.map(escapeTitle).join("/")}`.replace(/%2E(\w+)$/, ".$1");
}

/** A node of the item tree. With no number it is a placeholder; with `stubOf`, a stub; with `localizes`, a localized item. */
export const node = (type, number, title, data = "", more = {}) => ({
  type,
  number,
  title,
  data,
  children: [],
  ...more,
});
export const folder = (number, title, ...children) => node("Folder", number, title, "", { children });
export const group = (number, title, directory, ...children) =>
  node("StructureGroup", number, title, tag("Directory", directory), { children });

export function site(number, title, { url = "/", parents = [] }, ...children) {
  const links = parents.map((parent) => link("ParentPublication", dav(parent))).join("");
  return node(
    "Publication",
    number,
    title,
    tag("PublicationURL", url) + tag("MultimediaURL", "media") + tag("ParentPublications", links),
    { children },
  );
}

export function article(number, title, fields, more) {
  return node("Component", number, title, `<Content><Article xmlns="urn:test">${fields}</Article></Content>`, more);
}

export function image(number, title, bytes, fileName = `${title}.png`) {
  return node(
    "Component",
    number,
    title,
    tag("Type", "Multimedia") + tag("MultimediaFilename", fileName.replaceAll("&", "&amp;")),
    {
      extension: "png",
      bytes,
    },
  );
}

export function webPage(number, title, fileName, hrefs = [], template = undefined) {
  const presentations = hrefs.map((href) => tag("ComponentPresentation", link("Component", href))).join("");
  return node(
    "Page",
    number,
    title,
    tag("FileName", fileName) + link("PageTemplate", template) + tag("ComponentPresentations", presentations),
  );
}

/** The files of an export, by path. A placeholder publication gives its items' number as `itemsIn`. */
export function exportOf(publications, format = "current") {
  const files = {};
  const isOld = format === "old";
  const namespaces = `xmlns="${NAMESPACES[format]}" xmlns:tcm="http://www.tridion.com/ContentManager/5.0" xmlns:xlink="http://www.w3.org/1999/xlink"`;

  function entry(listed, owner) {
    const { type, number, title, data, children, stubOf, localizes, bytes, itemsIn } = listed;
    const { extension = EXTENSIONS[type] } = listed;
    const id = `${owner ?? 0}-${number}${type === "Component" ? "" : `-${TYPES[type]}`}`;
    const inner = children.map((each) => entry(each, owner ?? number ?? itemsIn)).join("\n");
    const naming = `title="${escapeTitle(title)}"${extension ? ` extension="${extension}"` : ""}`;
    if (!number) return `<Item id="${"f".repeat(32)}" ${naming} itemType="${type}" exported="false">${inner}</Item>`;

    const within = isOld && owner ? `0-${owner}-1/` : "";
    const binary = `Binaries/${within}${id}.${extension}`;
    if (bytes) files[binary] = bytes;
    const location = bytes
      ? tag("BinaryFileLocation", (isOld ? "C:/Temp/Export/" : "").concat(binary).replaceAll("/", "\\"))
      : "";
    const tcmData = `<Data xmlns="http://www.tridion.com/ContentManager/5.0">${tag("Title", title)}${data}</Data>`;
    const dependency = `<Dependencies><Dependency dependencyType="BluePrintParent" itemUrl="${stubOf}"/></Dependencies>`;
    const root = isOld ? "Item" : "PackageItem";
    files[`${type}s/${within}${id}.xml`] =
      `<${root} ${namespaces}>\n${tag("PrimaryBlueprintParentUrl", localizes)}${location}${stubOf ? dependency : isOld ? tcmData : tag("Data", tcmData)}\n</${root}>`;
    const identity = isOld
      ? `uri="${id}" type="${type}" isExported="true"`
      : `id="tcm:${id}" itemType="${type}" exported="true"`;
    return `<Item ${identity} ${naming} blueprintStatus="${stubOf ? "SharedItem" : localizes ? "LocalizedItem" : "LocalItem"}">${inner}</Item>`;
  }

  const tree = publications.map((each) => entry(each)).join("\n");
  const top = isOld ? tree : `<Item id="tcm:0-0-0" exported="true">${tree}</Item>`;
  files["index.xml"] =
    `<Index ${isOld ? 'version="3.2"' : 'dataContractVersion="201701"'} xmlns="${NAMESPACES[format]}">\n${top}\n</Index>`;
  return files;
}

/** `respell` may change each entry's name, keeping its length: the library refuses names that real zips have. */
export async function zipOf(files, { compress = true, respell = (name) => name } = {}) {
  const zip = new yazl.ZipFile();
  for (const [path, content] of Object.entries(files)) zip.addBuffer(Buffer.from(content), path, { compress });
  zip.end();
  const bytes = await buffer(zip.outputStream);
  for (const path of Object.keys(files)) {
    const at = bytes.lastIndexOf(path);
    bytes.write(respell(path), at);
  }
  return bytes;
}
