import { formatUri, type ItemType, parseUri } from "../pipeline/content/uri.ts";
import { TCM_NAMESPACE } from "../pipeline/content/xml.ts";
import { getOrCreate } from "../support/collections.ts";
import { BlockpressError } from "../support/diagnostics.ts";
import { escapeMatches } from "../support/html-elements.ts";

/** Text, a number, rich text, an external link, a keyword's title, embedded fields, or a linked component. */
export type TestValue =
  | string
  | number
  | { html: string }
  | { url: string }
  | { keyword: string }
  | { fields: TestFields }
  | { entity: TestEntity };

/** A list is a multi-valued field. */
export type TestFields = { [name: string]: TestValue | readonly TestValue[] };

export interface TestEntity {
  /** A TCM URI. By default one is made up. */
  id?: string;
  title?: string;
  /** The schema's title. Default: `Article`. */
  schema?: string;
  /** By default, the schema's title. */
  view?: string;
  /** The parameters given inside its component template. */
  parameters?: Record<string, string>;
  fields?: TestFields;
  metadata?: TestFields;
}

/** The content that a block under test sees. */
export interface TestContent {
  /** By default `/index`, called `Home`. */
  page?: { url?: string; title?: string; metadata?: TestFields };
  /** The page's presentations. They go in the region `Main`. */
  entities?: readonly TestEntity[];
  /** More regions, by name. */
  regions?: Record<string, readonly TestEntity[]>;
  /** Text by key. They are put on a label page, `/system/labels`. */
  labels?: Record<string, string>;
  /** A page URL by TCM URI: that page, or a page that presents that component. */
  links?: Record<string, string>;
  locale?: string;
}

export const PAGE_FILE = "page.xml";

const XSD_NAMESPACES = `xmlns:xsd="http://www.w3.org/2001/XMLSchema" xmlns:tcmi="${TCM_NAMESPACE}/Instance"`;

/** Writes test content as the loose item XML that it stands for, so that the real reader and context serve the test. */
export function testFiles(content: TestContent): Map<string, string> {
  const { page = {}, entities = [], regions = {}, labels, links = {}, locale } = content;
  const files = new Map<string, string>();
  const componentFiles = new Map<string | TestEntity, string>();
  let publication: number | undefined;
  let count = 0;

  const placed = { ...(entities.length > 0 && { Main: [] }), ...regions };
  const regionXml = Object.entries(placed).map(([name, own]) =>
    tag("Region", text("RegionName", name) + presentationsXml([...(name === "Main" ? entities : []), ...own])),
  );
  const metadata = page.metadata
    ? link("MetadataSchema", addSchema("Page Metadata", {}, page.metadata)) + metadataXml(page.metadata)
    : "";
  const data = text("Title", page.title ?? "Home") + metadata + tag("Regions", regionXml.join(""));
  addItem("Page", data, { url: page.url ?? "/index", file: PAGE_FILE });

  for (const [id, url] of Object.entries(links)) {
    if (parseUri(id)?.type === "Page") addItem("Page", "", { id, url });
    else addItem("Page", presentationsXml([{ id }]), { url });
  }
  if (labels) {
    const label = Object.entries(labels).map(([key, value]) => ({ fields: { key, value } }));
    addItem("Page", presentationsXml([{ schema: "Labels", fields: { label } }]), { url: "/system/labels" });
  }
  const id = formatUri({ type: "Publication", number: publication ?? 1, publication: 0 });
  addItem("Publication", text("Title", "Test") + metadataXml(locale ? { culture: locale } : {}), { id });
  return files;

  /** Gives the file's name, which is also the link to it. */
  function addItem(
    type: ItemType,
    data: string,
    stated: { id?: string | undefined; url?: string; file?: string } = {},
  ): string {
    const { id, url, file = newFile(type) } = stated;
    const uri = id === undefined ? undefined : parseUri(id);
    if (id !== undefined && uri?.type !== type) refuse(`"${id}" is not the TCM URI of a ${type.toLowerCase()}.`);
    if (uri && type !== "Publication") {
      publication ??= uri.publication;
      if (uri.publication !== publication) refuse(`${id} is not in publication ${publication}, as the other ids are.`);
    }
    const location = url && text("PublishLocationUrl", url.replaceAll("%", "%25").replace(/\/$/, "/index"));
    const info = location ? tag("Info", tag("LocationInfo", location)) : "";
    const attributes = `xmlns="${TCM_NAMESPACE}" xmlns:xlink="http://www.w3.org/1999/xlink"${id ? ` ID="${id}"` : ""}`;
    files.set(file, `<${type} ${attributes}>${info}${tag("Data", data)}</${type}>`);
    return file;
  }

  function newFile(type: ItemType): string {
    return `${type.toLowerCase()}-${++count}.xml`;
  }

  function presentationsXml(entities: readonly TestEntity[]): string {
    const each = entities.map((entity) =>
      tag("ComponentPresentation", link("Component", addComponent(entity)) + templateLink(entity)),
    );
    return tag("ComponentPresentations", each.join(""));
  }

  /** An entity gets a template only if it states something that a template holds. */
  function templateLink({ schema = "Article", view, parameters }: TestEntity): string {
    if (!view && !parameters) return "";
    const values = tag("TemplateParameters", tag("Parameters", fieldsXml(parameters ?? {})));
    const script = tag("PublisherScript", tag("CompoundTemplate", tag("TemplateInvocation", values)));
    const compound = parameters ? text("Type", "CompoundTemplate") + tag("Content", script) : "";
    const data = text("Title", view ?? schema) + metadataXml({ view: view ?? schema }) + compound;
    return link("ComponentTemplate", addItem("ComponentTemplate", data));
  }

  /** An entity that is used twice is one component. Its file is named first, since its fields may lead back to it. */
  function addComponent(entity: TestEntity): string {
    const { id, schema = "Article", title = schema, fields = {}, metadata = {} } = entity;
    const isNew = !componentFiles.has(id ?? entity);
    const file = getOrCreate(componentFiles, id ?? entity, () => newFile("Component"));
    if (!isNew) return file;
    const content = tag("Content", `<${rootOf(schema)} xmlns="urn:test">${fieldsXml(fields)}</${rootOf(schema)}>`);
    const schemaLink = link("Schema", addSchema(schema, fields, metadata));
    return addItem("Component", text("Title", title) + schemaLink + content + metadataXml(metadata), { id, file });
  }

  function addSchema(title: string, fields: TestFields, metadata: TestFields): string {
    const element = (name: string, own: TestFields): string =>
      `<xsd:element name="${name}">${complexType([own])}</xsd:element>`;
    const xsd = `<xsd:schema ${XSD_NAMESPACES}>${element(rootOf(title), fields)}${element("Metadata", metadata)}</xsd:schema>`;
    const names = text("Title", title) + text("NamespaceURI", "urn:test") + text("RootElementName", rootOf(title));
    return addItem("Schema", names + tag("XSD", xsd));
  }

  function metadataXml(fields: TestFields): string {
    return tag("Metadata", `<Metadata xmlns="urn:test">${fieldsXml(fields)}</Metadata>`);
  }

  function fieldsXml(fields: TestFields): string {
    const field = (name: string, value: TestValue): string => {
      if (!/^[\p{L}_][\p{L}\p{N}_.-]*$/u.test(name)) refuse(`"${name}" cannot be the name of a field.`);
      if (typeof value !== "object") return text(name, String(value));
      if ("html" in value) return tag(name, value.html);
      if ("url" in value) return link(name, value.url);
      if ("keyword" in value) return text(name, value.keyword);
      if ("fields" in value) return tag(name, fieldsXml(value.fields));
      if ("entity" in value) return link(name, addComponent(value.entity));
      return refuse(
        `The field "${name}" must be text, a number, or an object with html, url, keyword, fields or entity.`,
      );
    };
    return Object.entries(fields)
      .flatMap(([name, values]) => [values].flat().map((value) => field(name, value ?? {})))
      .join("");
  }
}

/** Declares every field that any of some values has, with the type of its first value. */
function complexType(holders: readonly TestFields[]): string {
  const names = new Set(holders.flatMap((holder) => Object.keys(holder)));
  const declarations = [...names].map((name) => {
    const given = holders.flatMap((holder) => (Object.hasOwn(holder, name) ? [holder[name] ?? []] : []));
    const values = given.flat();
    const [type, inner = ""] = typeOf(values);
    const maxOccurs = given.some(Array.isArray) ? "unbounded" : "1";
    return `<xsd:element name="${name}" maxOccurs="${maxOccurs}" type="${type}">${inner}</xsd:element>`;
  });
  return tag("xsd:complexType", tag("xsd:sequence", declarations.join("")));
}

function typeOf(values: readonly TestValue[]): [type: string, inner?: string] {
  const [first] = values;
  if (typeof first !== "object") return [typeof first === "number" ? "xsd:decimal" : "xsd:normalizedString"];
  if ("html" in first) return ["tcmi:XHTML"];
  if ("keyword" in first) return ["category:Test"];
  if (!("fields" in first)) {
    const hint = text("linktype", "url" in first ? "ExternalLink" : "ComponentLink");
    return ["tcmi:SimpleLink", tag("xsd:annotation", tag("xsd:appinfo", hint))];
  }
  return [
    "",
    complexType(values.flatMap((value) => (typeof value === "object" && "fields" in value ? [value.fields] : []))),
  ];
}

function rootOf(schemaTitle: string): string {
  return schemaTitle.replace(/^[^A-Za-z]+|\W/g, "") || "Content";
}

function tag(name: string, xml: string): string {
  return `<${name}>${xml}</${name}>`;
}

function text(name: string, value: string): string {
  return tag(name, escapeMatches(value, /[&<>\r]/g));
}

function link(name: string, href: string): string {
  return `<${name} xlink:href="${escapeMatches(href, /[&<"\r]/g)}"/>`;
}

function refuse(message: string): never {
  throw new BlockpressError("BAD_TEST_CONTENT", message);
}
