// Builders of loose item XML.

const NAMESPACES = 'xmlns="http://www.tridion.com/ContentManager/5.0" xmlns:xlink="http://www.w3.org/1999/xlink"';

export function item(type, data, id) {
  return `<${type} ${NAMESPACES}${id ? ` ID="${id}"` : ""}>\n<Data>\n${data}\n</Data>\n</${type}>\n`;
}

export const link = (name, href) => (href ? `<${name} xlink:href="${href}"/>` : "");
export const tag = (name, value) => (value === undefined ? "" : `<${name}>${value}</${name}>`);
const metadataOf = (fields) => (fields ? `<Metadata><Metadata xmlns="urn:test">${fields}</Metadata></Metadata>` : "");

/** Each is a component's href, or `[component, template]`. */
function presentations(list = []) {
  const each = list.map((entry) => {
    const [component, template] = [entry].flat();
    return tag("ComponentPresentation", link("Component", component) + link("ComponentTemplate", template));
  });
  return tag("ComponentPresentations", each.join("\n"));
}

function container({ components, regions = [], schema, metadata }) {
  const nested = regions.map((region) => tag("Region", tag("RegionName", region.name) + container(region)));
  return (
    link("RegionSchema", schema) + metadataOf(metadata) + presentations(components) + tag("Regions", nested.join("\n"))
  );
}

/** `regions` are `{ name, schema, metadata, components, regions }`. */
export function page({ id, title, fileName, template, ...rest } = {}) {
  return item(
    "Page",
    tag("Title", title) + tag("FileName", fileName) + link("PageTemplate", template) + container(rest),
    id,
  );
}

export function component(fields, { id, title, root = "Article", schema, metadata } = {}) {
  const content = `<Content><${root} xmlns="urn:test">${fields}</${root}></Content>`;
  return item("Component", tag("Title", title) + link("Schema", schema) + content + metadataOf(metadata), id);
}

export function publication({ id, title, url, mediaUrl, parents = [], metadata }) {
  const links = tag("ParentPublications", parents.map((href) => link("ParentPublication", href)).join(""));
  return item(
    "Publication",
    tag("Title", title) + tag("PublicationURL", url) + tag("MultimediaURL", mediaUrl) + links + metadataOf(metadata),
    id,
  );
}

export function componentTemplate({ id, title, priority, metadata, more = "" } = {}) {
  return item("ComponentTemplate", tag("Title", title) + tag("Priority", priority) + metadataOf(metadata) + more, id);
}

export function pageTemplate({ id, title, extension, metadata, more = "" } = {}) {
  return item("PageTemplate", tag("Title", title) + tag("FileExtension", extension) + metadataOf(metadata) + more, id);
}

const XSD_TYPES = {
  text: "xsd:normalizedString",
  multiLine: "tcmi:MultiLineText",
  richText: "tcmi:XHTML",
  number: "xsd:decimal",
  date: "xsd:dateTime",
};

/** `spec` is a type, `ComponentLink` and the like, `category:Name`, or `embedded:<href>`; a final `*` means multi-valued. */
function fieldDeclaration([name, spec]) {
  const type = spec.replace(/\*$/, "");
  const isLink = type.endsWith("Link");
  const hint = isLink ? tag("linktype", type) : link("EmbeddedSchema", /^embedded:(.*)/.exec(type)?.[1]);
  const xsdType = isLink ? "tcmi:SimpleLink" : (XSD_TYPES[type] ?? (type.startsWith("category:") ? type : "Embedded"));
  const attributes = `name="${name}" minOccurs="0" maxOccurs="${spec.endsWith("*") ? "unbounded" : 1}" type="${xsdType}"`;
  return `<xsd:element ${attributes}><xsd:annotation><xsd:appinfo>${hint}</xsd:appinfo></xsd:annotation></xsd:element>`;
}

/** `fields` and `metadata` map names to specs, such as `{ headline: "text", links: "ComponentLink*" }`. */
export function schema({
  id,
  root = "Article",
  title = root,
  purpose = "Component",
  fields = {},
  metadata = {},
  more = "",
} = {}) {
  const sequence = (specs) => tag("xsd:sequence", Object.entries(specs).map(fieldDeclaration).join("\n"));
  const element = (name, specs) =>
    `<xsd:element name="${name}">${tag("xsd:complexType", sequence(specs))}</xsd:element>`;
  const body =
    purpose === "Embedded"
      ? `<xsd:complexType name="${root}">${sequence(fields)}</xsd:complexType>`
      : element(root, fields) + element("Metadata", metadata);
  const xsd = `<xsd:schema xmlns:xsd="http://www.w3.org/2001/XMLSchema" xmlns:tcmi="http://www.tridion.com/ContentManager/5.0/Instance">${body}</xsd:schema>`;
  const data =
    tag("Title", title) + tag("Purpose", purpose) + tag("NamespaceURI", "urn:test") + tag("RootElementName", root);
  return item("Schema", data + tag("XSD", xsd) + more, id);
}

/** A DD4T label component, for the first presentation of the page `/system/labels`. */
export function labelComponent(labels) {
  const fields = Object.entries(labels).map(([key, value]) => tag("label", tag("key", key) + tag("value", value)));
  return component(fields.join("\n"), { root: "Labels" });
}
