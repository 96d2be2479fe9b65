import { Keyword, Media } from "../../blocks/view-models/base-models.ts";
import { ITEMS, SELF } from "../../blocks/view-models/candidates.ts";
import { CORE_VOCABULARY, type Model } from "../../blocks/view-models/model.ts";
import { schemaNumber } from "../../blocks/view-models/semantics.ts";
import { type FieldType, xml } from "../../pipeline/index.ts";
import { compareText } from "../../support/collections.ts";
import { modelName, modelNames, type Names, propertyName, propertyNames } from "./names.ts";
import type { Survey, UsedField, UsedSchema, UsedView } from "./survey.ts";

const PLAIN_KINDS: Partial<Record<FieldType, string>> = {
  text: "text",
  multiLine: "text",
  externalLink: "text",
  richText: "richText",
  number: "number",
  date: "date",
};

const BASES: Partial<Record<UsedSchema["role"], Model>> = { multimedia: Media, keyword: Keyword };

/** To the mapper, these are not the names of fields. */
const SPECIAL_CANDIDATES = [SELF, ITEMS, "_all"];

/** The TypeScript of a module with a model for each schema and an entry for each view. */
export function moduleSource(survey: Survey): string {
  return new ModuleWriter(survey).source();
}

class ModuleWriter {
  readonly #views: Survey["views"];
  readonly #names = new Map<UsedSchema, string>();
  readonly #imports = new Set<string>();
  /** In the order of the file: a model comes after those that it holds, unless they form a cycle. */
  readonly #definitions = new Map<UsedSchema, string>();
  readonly #started = new Set<UsedSchema>();

  constructor({ schemas, views }: Survey) {
    this.#views = views;
    // Of two namesakes, the older keeps the plain name.
    const sorted = [...schemas.values()].sort(
      (a, b) =>
        compareText(modelName(a.schema.title), modelName(b.schema.title)) ||
        (schemaNumber(a.schema) ?? Number.MAX_SAFE_INTEGER) - (schemaNumber(b.schema) ?? Number.MAX_SAFE_INTEGER),
    );
    const names = modelNames();
    for (const used of sorted) {
      const { title, rootElement } = used.schema;
      const alternative = /^(Content|Metadata|)$/.test(rootElement) ? title : rootElement;
      this.#names.set(used, names.take(modelName(title), modelName(alternative)));
    }
  }

  source(): string {
    for (const used of this.#names.keys()) this.#define(used);
    const views = [...this.#views].sort(([a], [b]) => compareText(a, b)).map(([name, view]) => this.#view(name, view));
    const models = [...this.#names.values()].map((name) => `${name},`);
    const module = [
      'kind: "module",',
      'name: "Schemas",',
      ...block("models: [", models, "],"),
      ...block("views: {", block("entity: {", views, "},"), "},"),
      "blocks: [],",
    ];
    const bare = (name: string): string => name.replace("type ", "").toLowerCase();
    const imports = [...this.#imports].sort((a, b) => compareText(bare(a), bare(b))).join(", ");
    return `${[
      "// View models for the content's schemas, written by `blockpress models`. Edit them as you like.",
      `import { ${imports} } from "blockpress/models";`,
      ...this.#definitions.values(),
      [
        "// What defineModule would give. It is written out, so that a front end can import this file.",
        ...block("export default {", module, "} as const;"),
      ].join("\n"),
    ].join("\n\n")}\n`;
  }

  #imported(name: string): string {
    this.#imports.add(name);
    return name;
  }

  #define(used: UsedSchema): void {
    if (this.#started.has(used)) return;
    this.#started.add(used);
    const { role, schema, entity, fields } = used;
    const [name, base] = [this.#names.get(used) as string, BASES[role]];
    const options = [`name: ${quoted(name)},`];
    if (base) options.push(`extends: ${this.#imported(base.name)},`);
    // An embedded model is never chosen by its schema, and with no entity it matches at any depth of a recursive one.
    if (entity && role !== "embedded") {
      const vocabulary = entity.vocabulary === CORE_VOCABULARY ? "" : `, vocabulary: ${quoted(entity.vocabulary)}`;
      options.push(`entities: [{ name: ${quoted(entity.name)}${vocabulary} }],`);
    }
    const names = propertyNames(Object.keys(base?.properties ?? {}));
    const properties = fields.flatMap((field) => this.#property(field, used, names));
    if (properties.length > 0) options.push(...block("properties: {", properties, "},"));
    const about = schema.id ? `The schema "${schema.title}".` : `"${schema.title}", as its values show it.`;
    const definition = block(`export const ${name} = ${this.#imported("defineModel")}({`, options, "});");
    this.#definitions.set(used, [comment(about), ...definition].join("\n"));
  }

  #property(field: UsedField, holder: UsedSchema, names: Names): string[] {
    const { name: fieldName, type, isMultiValue, declaration } = field.definition;
    if (SPECIAL_CANDIDATES.includes(fieldName))
      return [`// The field "${fieldName}" is left out: that name has a meaning of its own in a model.`];
    if (holder.fields.find(({ definition }) => definition.name === fieldName) !== field)
      return [`// The metadata field ${quoted(fieldName)} is left out: a content field has the same name.`];
    const name = names.take(propertyName(fieldName));
    // With no candidate the mapper lowers the first letter, and tries a list's name without its "s" first.
    const isDefault = name === fieldName && /^[a-z]/.test(name) && !(isMultiValue && name.endsWith("s"));
    const kind = PLAIN_KINDS[type];
    const given = [...(kind ? [] : [this.#target(field)]), ...(isDefault ? [] : [quoted(fieldName)])];
    const value = `${this.#imported("property")}.${kind ?? "model"}(${given.join(", ")})${isMultiValue ? ".list()" : ""}`;
    const description = xml.childText(declaration, "annotation", "documentation");
    const isTelling = description && modelName(description).toLowerCase() !== modelName(fieldName).toLowerCase();
    return [...(isTelling ? [comment(description)] : []), `${name}: ${value},`];
  }

  /** The model of an embedded field, a keyword or a link. */
  #target({ definition: { type, declaration }, targets, allowed }: UsedField): string {
    const seen = [...targets].filter(({ role }) => (type === "embedded") === (role === "embedded"));
    const possible = [...new Set([...seen, ...this.#numbered(allowed)])];
    const [only] = possible;
    const isLimited = !declaration || allowed.length === 1 || type === "embedded" || type === "keyword";
    if (only && possible.length === 1 && isLimited) {
      this.#define(only);
      const name = this.#names.get(only) as string;
      if (this.#definitions.has(only)) return name;
      this.#imported("type Model");
      return `(): Model => ${name}`;
    }
    if (type === "keyword") return this.#imported("Keyword");
    const isFile = type === "multimediaLink" || (only && possible.every(({ role }) => role === "multimedia"));
    return this.#imported(isFile ? "Media" : "AnyComponent");
  }

  #view(name: string, { shown, allowed, showsResults }: UsedView): string {
    const [only, ...others] = new Set([...shown, ...this.#numbered([...allowed])]);
    const isLimited = only && others.length === 0 && allowed.size <= 1 && !showsResults;
    // Written plainly, `__proto__` would set the prototype.
    const key = name === "__proto__" ? '["__proto__"]' : /^[A-Za-z]\w*$/.test(name) ? name : quoted(name);
    return `${key}: { model: ${isLimited ? this.#names.get(only) : this.#imported("AnyComponent")} },`;
  }

  #numbered(numbers: readonly number[]): UsedSchema[] {
    const isComponent = ({ role }: UsedSchema): boolean => role === "component" || role === "multimedia";
    return [...this.#names.keys()].filter(
      (used) => isComponent(used) && numbers.some((n) => n === schemaNumber(used.schema)),
    );
  }
}

function block(start: string, lines: readonly string[], end: string): string[] {
  return [start, ...lines.map((line) => `  ${line}`), end];
}

/** The compiler takes U+2028 and U+2029 for line breaks. */
function quoted(text: string): string {
  return JSON.stringify(text).replace(/[\u2028\u2029]/g, (mark) => `\\u${mark.charCodeAt(0).toString(16)}`);
}

/** Editors' text can neither end the comment nor be read as a tag, such as `@ts-expect-error` or `@jsx`. */
function comment(text: string): string {
  const line = text.replace(/[\s\p{Cc}]+/gu, " ").trim();
  return `/** ${line.replaceAll("*/", "*\\/").replaceAll("@", "\\@")} */`;
}
