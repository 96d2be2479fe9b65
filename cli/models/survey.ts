import { templateOf, viewOf } from "../../blocks/page/grouping.ts";
import { isListTemplate } from "../../blocks/site/list-query.ts";
import { ITEM_VIEW } from "../../blocks/site/lists.ts";
import { semanticSchemaOf, type Term } from "../../blocks/view-models/semantics.ts";
import {
  eachElement,
  type FieldDefinition,
  type Item,
  itemNumber,
  type Presentation,
  presentationsOf,
  type RawField,
  type Schema,
  type Site,
  type XmlElement,
  xml,
} from "../../pipeline/index.ts";
import { getOrCreate, isDefined } from "../../support/collections.ts";
import { type Diagnostic, ifReadable } from "../../support/diagnostics.ts";

/** A schema in use. One that the content lacks has the fields of all its components together. */
export interface UsedSchema {
  role: "component" | "multimedia" | "embedded" | "keyword";
  schema: Schema;
  /** The type by which the mapper tells it from other schemas. */
  entity: Term | undefined;
  /** Content fields, then metadata fields. */
  fields: UsedField[];
}

export interface UsedField {
  definition: FieldDefinition;
  isMetadata: boolean;
  /** The schemas of its embedded values, or of what it was seen to link to. */
  targets: Set<UsedSchema>;
  /** The item numbers of the schemas that it may link to; empty if any will do. */
  allowed: number[];
}

export interface UsedView {
  /** The schemas that it was seen to show. */
  shown: Set<UsedSchema>;
  /** The item numbers of the schemas that its templates are for. */
  allowed: Set<number>;
  /** Set if a dynamic list shows its results with it, and those may have any schema. */
  showsResults?: true;
}

/** Finds the schemas and views in use, by following every link from the sites' pages. */
export class Survey {
  readonly schemas = new Map<string, UsedSchema>();
  readonly views = new Map<string, UsedView>();
  readonly faults: Diagnostic[] = [];
  /** Sites share most of their items, and each version is read once. */
  readonly #items = new Map<string, UsedSchema | undefined>();
  /** Links are followed from a queue, since a chain of them may be longer than the stack is deep. */
  readonly #pending: (() => void)[] = [];

  constructor(sites: readonly Site[]) {
    for (const site of sites) {
      for (const templateId of site.list("ComponentTemplate"))
        this.#pending.push(() => this.#template(site, templateId));
      for (const presentation of site.pages().flatMap(presentationsOf))
        this.#pending.push(() => this.#presentation(site, presentation));
    }
    for (const step of this.#pending) ifReadable(step, ({ diagnostic }) => this.faults.push(diagnostic));
  }

  #view(name: string): UsedView {
    return getOrCreate(this.views, name, () => ({ shown: new Set(), allowed: new Set() }));
  }

  #template(site: Site, id: string): void {
    const template = site.template(id);
    const name = viewOf(template, undefined);
    if (!template || !name) return;
    const { allowed } = this.#view(name);
    for (const schemaId of template.relatedSchemaIds) allowed.add(itemNumber(schemaId));
    if (isListTemplate(template)) this.#view(ITEM_VIEW).showsResults = true;
  }

  #presentation(site: Site, presentation: Presentation): void {
    const used = this.#item(site, site.item(presentation.componentId));
    if (!used) return;
    const name = viewOf(templateOf(presentation, site), presentation.missingTemplate);
    this.#view(name ?? used.schema.title.replace(/\s/g, "")).shown.add(used);
  }

  #item(site: Site, item: Item | undefined): UsedSchema | undefined {
    if (item?.type !== "Component" && item?.type !== "Keyword") return undefined;
    const version = `${itemNumber(item.id)} ${item.file}`;
    if (this.#items.has(version)) return this.#items.get(version);
    const { schema, fields, metadata } = site.rawFields(item);
    const role = item.type === "Keyword" ? "keyword" : site.isMultimedia(item.id) ? "multimedia" : "component";
    const used = schema && this.#schema(site, role, schema, `${schema.namespace} ${schema.rootElement}`);
    this.#items.set(version, used);
    if (!used) return undefined;
    this.#values(site, used, fields, false);
    this.#values(site, used, metadata, true);
    return used;
  }

  /** `guessedKey` tells it from others if it has no id. */
  #schema(site: Site, role: UsedSchema["role"], schema: Schema, guessedKey: string): UsedSchema {
    const key = `${role} ${schema.id ? itemNumber(schema.id) : guessedKey}`;
    const used = getOrCreate(this.schemas, key, () => {
      return { role, schema, entity: semanticSchemaOf(schema, site).types[0], fields: [] };
    });
    for (const definition of role === "keyword" ? [] : schema.fields) this.#field(site, used, definition, false, key);
    for (const definition of schema.metadataFields) this.#field(site, used, definition, true, key);
    return used;
  }

  #field(site: Site, holder: UsedSchema, definition: FieldDefinition, isMetadata: boolean, holderKey: string): void {
    let field = fieldNamed(holder, definition.name, isMetadata);
    if (field?.definition === definition) return;
    if (field) field.definition = widest(field.definition, definition);
    else {
      field = { definition, isMetadata, targets: new Set(), allowed: allowedSchemas(site, holder.schema, definition) };
      holder.fields.push(field);
    }
    const { embedded, name } = definition;
    if (embedded) field.targets.add(this.#schema(site, "embedded", embedded, `${holderKey}/${name}`));
  }

  /** Follows the links in some fields. A field that its schema lacks is left out. */
  #values(site: Site, holder: UsedSchema, fields: readonly RawField[], isMetadata: boolean): void {
    for (const raw of fields) {
      const field = fieldNamed(holder, raw.definition.name, isMetadata);
      if (field) for (const value of raw.values) this.#pending.push(() => this.#value(site, field, raw, value));
    }
  }

  #value(site: Site, field: UsedField, raw: RawField, value: XmlElement): void {
    const { type } = raw.definition;
    if (type === "embedded") {
      const inner = [...field.targets].find(({ role }) => role === "embedded");
      if (inner) this.#values(site, inner, site.embeddedFields(raw, value), false);
    } else if (type === "richText") {
      const tree = site.richText(value, raw.origin)?.tree;
      if (!tree) return;
      eachElement(tree, ({ tagName, properties: { src, href } }) => {
        const [id = ""] = String((tagName === "img" ? src : tagName !== "a" && href) || "").split("#");
        if (id.startsWith("tcm:")) this.#item(site, site.item(id));
      });
    } else if (type === "keyword" || type === "componentLink" || type === "multimediaLink") {
      const id = site.tryResolve(xml.hrefOf(value) ?? xml.textOf(value).trim(), raw.origin);
      const target = this.#item(site, id ? site.item(id) : undefined);
      if (target) field.targets.add(target);
    }
  }
}

function fieldNamed({ fields }: UsedSchema, name: string, isMetadata: boolean): UsedField | undefined {
  return fields.find((field) => field.definition.name === name && field.isMetadata === isMetadata);
}

/** Guesses at one field differ from component to component. One that is empty, or has no markup, looks like text. */
function widest(known: FieldDefinition, other: FieldDefinition): FieldDefinition {
  const typed = known.type === "text" && other.type !== "text" ? other : known;
  const isMultiValue = known.isMultiValue || other.isMultiValue;
  return typed.isMultiValue === isMultiValue ? typed : { ...typed, isMultiValue };
}

function allowedSchemas(site: Site, { id }: Schema, { declaration }: FieldDefinition): number[] {
  const links = xml.elements(xml.child(declaration, "annotation", "appinfo", "AllowedTargetSchemas"));
  const from = id && links.length > 0 ? site.item(id) : undefined;
  return links
    .map((link) => from && site.tryResolve(link, from))
    .filter(isDefined)
    .map(itemNumber);
}
