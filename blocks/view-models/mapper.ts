import {
  type Entity,
  type FieldValue,
  impliedSchema,
  type PageContext,
  parseUri,
  type RichText,
  type Schema,
  valuesOf,
} from "../../pipeline/index.ts";
import { dictionary, isDefined } from "../../support/collections.ts";
import { Keyword, Link, Media, Tag } from "./base-models.ts";
import { runBuilders } from "./builders.ts";
import { ITEMS, SELF } from "./candidates.ts";
import { Mismatch, mismatch, toBoolean, toDate, toDictionary, toNumber, toText, urlOf } from "./convert.ts";
import { inheritedSchemasOf } from "./inherit-metadata.ts";
import { type Located, locate, NO_FIELDS, type Scope, withoutFirstIndex } from "./locate.ts";
import { isOrExtends, type Model } from "./model.ts";
import type { ModelBuilder, ModelSource, Values } from "./module.ts";
import { type Attempt, type PropertyPlan, planOf } from "./plan.ts";
import type { Property } from "./property.ts";
import { type Provenance, provenanceOf, setProvenance } from "./provenance.ts";
import { hasTerm, type SemanticSchema, semanticSchemaOf } from "./semantics.ts";
import { asStandardMedia, type Subtypes } from "./subtypes.ts";
import { contentXPath, METADATA_XPATH } from "./xpaths.ts";

/** A failed conversion. The message names the field and the property. */
export class MappingError extends Error {}

export interface MapperSetup {
  subtypes: Subtypes;
  builders: readonly ModelBuilder[];
  context: PageContext;
  /** Called for rich text that goes into a model. */
  onRichText(richText: RichText): void;
  /** Called for rich text that is made of a plain value, and so has not been through Resolve Labels. */
  replaceTokens(richText: RichText): void;
}

const NO_SCHEMA = impliedSchema("Metadata");

/** The default mapper: fills models from one page's fields, and passes each through the builders. */
export class Mapper {
  readonly #setup: MapperSetup;

  constructor(setup: MapperSetup) {
    this.#setup = setup;
  }

  /** The model for a linked or embedded component. With none declared, any registered model may serve. */
  modelFor(entity: Entity, declared: Model | undefined): Model | undefined {
    const byFileType = entity.media && this.#choose(declared, asStandardMedia(entity));
    return this.#choose(declared, entity.schema) ?? byFileType ?? declared;
  }

  /** Gives an entity its model. `known` are values that it has beside its properties. */
  entity(entity: Entity, model: Model, { keepsPaths = false, known = {} as Values, hasSelf = true } = {}): Values {
    const { schema, fields, metadata, media, items } = entity;
    const isMedia = media && isOrExtends(model, Media);
    const isSubstitute =
      isMedia && !this.#choose(Media, schema) && this.#choose(Media, asStandardMedia(entity)) === model;
    const scope: Scope = {
      inherited: this.#inherited(metadata),
      semantics: this.#semantics(isSubstitute ? asStandardMedia(entity) : schema),
      fields,
      metadata,
      self: hasSelf ? entity : undefined,
      items,
      xpaths: keepsPaths ? { fields: contentXPath(schema), metadata: METADATA_XPATH } : undefined,
    };
    const values = isMedia
      ? {
          ...known,
          url: media.url,
          fileName: media.fileName,
          fileSize: media.fileSize,
          mimeType: media.mimeType,
          image: media.image,
        }
      : known;
    return this.#build(model, entity, values, entity.isExpanded ? scope : undefined);
  }

  /** Gives a page or a region its model. */
  container(part: Exclude<ModelSource, { type: string }>, model: Model): Values {
    return this.#build(model, part, {}, this.#metadataScope(part));
  }

  #semantics(schema: Schema | undefined): SemanticSchema {
    return semanticSchemaOf(schema ?? NO_SCHEMA, this.#setup.context);
  }

  #choose(declared: Model | undefined, schema: Schema): Model | undefined {
    return this.#setup.subtypes.choose(declared, this.#semantics(schema));
  }

  #metadataScope({ schema, metadata }: { schema?: Schema | undefined; metadata: Scope["metadata"] }): Scope {
    const inherited = this.#inherited(metadata);
    return { semantics: this.#semantics(schema), fields: NO_FIELDS, metadata, inherited, self: undefined };
  }

  #inherited(metadata: Scope["metadata"]): SemanticSchema[] {
    return inheritedSchemasOf(metadata).map((each) => this.#semantics(each));
  }

  #build(model: Model, source: ModelSource, known: Values, scope?: Scope): Values {
    const { builders, context } = this.#setup;
    if (model.isAbstract) {
      const error = new Mismatch(`a value for which no single model extends "${model.name}"`);
      error.hint = (scope && this.#setup.subtypes.hintFor(model, scope.semantics)) ?? "";
      throw error;
    }
    const values: Values = { $type: model.name };
    for (const name in known) if (known[name] !== undefined) values[name] = known[name];
    const entity = "type" in source && source.type === "entity" ? source : undefined;
    const provenance: Provenance = { model, entity, paths: scope?.xpaths && new Map() };
    setProvenance(values, provenance);
    for (const plan of scope ? planOf(model, scope.semantics) : []) {
      const value = this.#property(plan, scope as Scope, provenance);
      if (value !== undefined) values[plan.name] = value;
    }
    return runBuilders(builders, values, source, context) ?? values;
  }

  #property({ name, property, attempts, mistake }: PropertyPlan, scope: Scope, provenance: Provenance): unknown {
    if (property.kind === "all") return toDictionary(scope.fields, scope.metadata);
    if (property.kind === "allKeywords") return this.#keywords(property, scope);
    let isMatched = false;
    for (const attempt of attempts) {
      const located = this.#locate(attempt, property, scope);
      if (!located) continue;
      isMatched = true;
      const converted = this.#convertAll(located, property, scope, `"${name}" of the model "${provenance.model.name}"`);
      const values = converted.filter(isDefined);
      if (located.paths) {
        const paths = located.paths.values.filter((_, index) => converted[index] !== undefined);
        const field = !property.isList && paths[0] ? withoutFirstIndex(paths[0]) : located.paths.field;
        provenance.paths?.set(name, { field, values: paths });
      }
      if (values.length === 0) continue;
      if (!located.paths) provenance.paths?.delete(name);
      return property.isList ? values : values[0];
    }
    if (mistake && !isMatched) {
      const { context } = this.#setup;
      const { id } = scope.semantics.schema;
      context.warnOnce("UNMATCHED_PROPERTY", mistake, id ? context.item(id) : undefined);
    }
    return undefined;
  }

  #locate(attempt: Attempt, { kind, target }: Property, scope: Scope): Located | undefined {
    const { name, types } = attempt;
    if (name === ITEMS) return { name, values: scope.items ?? [] };
    if (name !== SELF) return locate(attempt, scope);
    const { self } = scope;
    if (!self || types?.every((type) => !hasTerm(this.#semantics(self.schema).types, type))) return undefined;
    const fits = kind === "text" || isOrExtends(target, Link) || (self.media && isOrExtends(target, Media));
    return fits ? { name, values: [self] } : undefined;
  }

  #convertAll(located: Located, property: Property, scope: Scope, described: string): unknown[] {
    const values = property.isList ? located.values : located.values.slice(0, 1);
    try {
      return values.map((value, index) => {
        const { target } = property;
        return target ? this.#toModel(value, target, scope, located, index) : this.#toPlain(value, property);
      });
    } catch (error) {
      if (!(error instanceof Mismatch)) throw error;
      const wanted = property.target?.name ?? property.kind;
      throw new MappingError(
        `The field "${located.name}" holds ${error.message}, which the property ${described} (${wanted}) cannot take.${error.hint}`,
      );
    }
  }

  #toPlain(value: FieldValue, { kind }: Property): unknown {
    if (kind === "number") return toNumber(value);
    if (kind === "integer") return Math.trunc(toNumber(value));
    if (kind === "boolean") return toBoolean(value);
    if (kind === "date") return toDate(value);
    const isRichText = typeof value === "object" && value.type === "richText";
    if (kind === "richText" && isRichText) {
      this.#setup.onRichText(value);
      return value;
    }
    const text = toText(value);
    if (kind === "text" || text === undefined) return text;
    const { input, path, file } = this.#setup.context.outline;
    const tree: RichText["tree"] = { type: "root", children: [{ type: "text", value: text }] };
    const made: RichText = { type: "richText", tree, source: { input, path, file, line: 0 } };
    this.#setup.replaceTokens(made);
    // A label may have brought embedded entities.
    this.#setup.onRichText(made);
    return made;
  }

  #toModel(value: FieldValue, declared: Model, scope: Scope, located: Located, index: number): Values {
    if (isOrExtends(declared, Link) && (typeof value !== "object" || value.type !== "embedded"))
      return this.#toLink(value, declared);
    if (typeof value !== "object" || value.type === "richText") return mismatch(value);
    if (value.type === "keyword") return this.#toKeyword(value, declared);
    if (isOrExtends(declared, Keyword) || isOrExtends(declared, Tag)) return mismatch(value);
    if (value.type === "entity") return this.#toLinked(value, declared, located.name);
    if (value.type === "link") return this.#build(declared, value, { id: value.id, url: value.url });
    const semantics = located.inner ?? this.#semantics(value.schema);
    const xpath = located.paths?.values[index];
    return this.#build(
      this.#setup.subtypes.choose(declared, semantics) ?? declared,
      value,
      {},
      {
        semantics,
        fields: value.fields,
        metadata: NO_FIELDS,
        inherited: [],
        self: scope.self,
        xpaths: xpath ? { fields: xpath, metadata: xpath } : undefined,
      },
    );
  }

  #toLinked(target: Entity, declared: Model, via: string): Values {
    const model = this.modelFor(target, declared) ?? declared;
    const own = { id: target.id, title: via === ITEMS ? target.title : undefined, url: urlOf(target) };
    const known: Values = {};
    for (const name of ["id", "title", "url"] as const)
      if (own[name] !== undefined && !Object.hasOwn(model.properties, name)) known[name] = own[name];
    if (via === ITEMS && target.model && provenanceOf(target.model)?.model === model)
      return { $type: model.name, ...known, ...target.model };
    // One field may feed several properties, each with a model of its own.
    const { model: _, template: __, items: ___, ...copy } = target;
    return this.entity({ ...copy, view: model.view }, model, { known, hasSelf: via !== SELF });
  }

  #toLink(value: FieldValue, model: Model): Values {
    const isUri = typeof value === "string" && parseUri(value.trim());
    const link = isUri ? { id: value.trim(), url: this.#setup.context.linkTo(value.trim()) } : undefined;
    const isLink = typeof value === "object" && (value.type === "entity" || value.type === "link");
    const { id, url } =
      link ?? (isLink ? { id: value.id, url: value.type === "entity" ? urlOf(value) : value.url } : mismatch(value));
    return this.#build(model, { type: "link", id, url }, { id: id && parseUri(id)?.number, url });
  }

  #toKeyword(keyword: Extract<FieldValue, { type: "keyword" }>, declared: Model): Values {
    const { id, title, description, key, category } = keyword;
    const scope = this.#metadataScope(keyword);
    const model = this.#setup.subtypes.choose(declared, scope.semantics) ?? declared;
    if (isOrExtends(model, Tag))
      return this.#build(model, keyword, { displayText: toText(keyword), key, tagCategory: category }, scope);
    if (!isOrExtends(model, Keyword)) return mismatch(keyword);
    return this.#build(model, keyword, { id, title, description, key, taxonomyId: category }, scope);
  }

  #keywords({ target = Keyword }: Property, { fields }: Scope): Record<string, Values> {
    const keywords = dictionary<Values>();
    for (const name in fields) {
      const [value] = valuesOf(fields[name]);
      if (typeof value === "object" && value.type === "keyword") keywords[name] = this.#toKeyword(value, target);
    }
    return keywords;
  }
}
