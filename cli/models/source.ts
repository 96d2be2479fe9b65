import { Keyword, Media } from "../../blocks/view-models/base-models.ts";
import { ITEMS, SELF } from "../../blocks/view-models/candidates.ts";
import { CORE_VOCABULARY, type Model } from "../../blocks/view-models/model.ts";
import { schemaNumber } from "../../blocks/view-models/semantics.ts";
import { type FieldType, xml } from "../../pipeline/index.ts";
import { compareText } from "../../support/collections.ts";
import { modelName, modelNamer, type Namer, propertyName, propertyNamer } from "./names.ts";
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
export function moduleSource({ schemas, views }: Survey): string {
  const names = new Map<UsedSchema, string>();
  const imports = new Set<string>();
  /** In the order of the file: a model comes after those that it holds, unless they form a cycle. */
  const definitions = new Map<UsedSchema, string>();
  const started = new Set<UsedSchema>();

  // Of two namesakes, the older keeps the plain name.
  const sorted = [...schemas.values()].sort(
    (a, b) =>
      compareText(modelName(a.schema.title), modelName(b.schema.title)) ||
      (schemaNumber(a.schema) ?? Number.MAX_SAFE_INTEGER) - (schemaNumber(b.schema) ?? Number.MAX_SAFE_INTEGER),
  );
  const nameModel = modelNamer();
  for (const used of sorted) {
    const { title, rootElement } = used.schema;
    const alternative = /^(Content|Metadata|)$/.test(rootElement) ? title : rootElement;
    names.set(used, nameModel(modelName(title), modelName(alternative)));
  }

  for (const used of names.keys()) define(used);
  const entries = [...views].sort(([a], [b]) => compareText(a, b)).map(([name, view]) => viewEntry(name, view));
  const models = [...names.values()].map((name) => `${name},`);
  const module = [
    'kind: "module",',
    'name: "Schemas",',
    ...block("models: [", models, "],"),
    ...block("views: {", block("entity: {", entries, "},"), "},"),
    "blocks: [],",
  ];
  const bare = (name: string): string => name.replace("type ", "").toLowerCase();
  const list = [...imports].sort((a, b) => compareText(bare(a), bare(b))).join(", ");
  return `${[
    "// View models for the content's schemas, written by `blockpress models`. Edit them as you like.",
    `import { ${list} } from "blockpress/models";`,
    ...definitions.values(),
    [
      "// What defineModule would give. It is written out, so that a front end can import this file.",
      ...block("export default {", module, "} as const;"),
    ].join("\n"),
  ].join("\n\n")}\n`;

  function imported(name: string): string {
    imports.add(name);
    return name;
  }

  function define(used: UsedSchema): void {
    if (started.has(used)) return;
    started.add(used);
    const { role, schema, entity, fields } = used;
    const [name, base] = [names.get(used) as string, BASES[role]];
    const options = [`name: ${quoted(name)},`];
    if (base) options.push(`extends: ${imported(base.name)},`);
    // An embedded model is never chosen by its schema, and with no entity it matches at any depth of a recursive one.
    if (entity && role !== "embedded") {
      const vocabulary = entity.vocabulary === CORE_VOCABULARY ? "" : `, vocabulary: ${quoted(entity.vocabulary)}`;
      options.push(`entities: [{ name: ${quoted(entity.name)}${vocabulary} }],`);
    }
    const nameProperty = propertyNamer(Object.keys(base?.properties ?? {}));
    const properties = fields.flatMap((field) => propertyLines(field, used, nameProperty));
    if (properties.length > 0) options.push(...block("properties: {", properties, "},"));
    const about = schema.id ? `The schema "${schema.title}".` : `"${schema.title}", as its values show it.`;
    const definition = block(`export const ${name} = ${imported("defineModel")}({`, options, "});");
    definitions.set(used, [comment(about), ...definition].join("\n"));
  }

  function propertyLines(field: UsedField, holder: UsedSchema, nameProperty: Namer): string[] {
    const { name: fieldName, type, isMultiValue, declaration } = field.definition;
    if (SPECIAL_CANDIDATES.includes(fieldName))
      return [`// The field "${fieldName}" is left out: that name has a meaning of its own in a model.`];
    if (holder.fields.find(({ definition }) => definition.name === fieldName) !== field)
      return [`// The metadata field ${quoted(fieldName)} is left out: a content field has the same name.`];
    const name = nameProperty(propertyName(fieldName));
    // With no candidate the mapper lowers the first letter, and tries a list's name without its "s" first.
    const isDefault = name === fieldName && /^[a-z]/.test(name) && !(isMultiValue && name.endsWith("s"));
    const kind = PLAIN_KINDS[type];
    const given = [...(kind ? [] : [targetOf(field)]), ...(isDefault ? [] : [quoted(fieldName)])];
    const value = `${imported("property")}.${kind ?? "model"}(${given.join(", ")})${isMultiValue ? ".list()" : ""}`;
    const description = xml.childText(declaration, "annotation", "documentation");
    const isTelling = description && modelName(description).toLowerCase() !== modelName(fieldName).toLowerCase();
    return [...(isTelling ? [comment(description)] : []), `${name}: ${value},`];
  }

  /** The model of an embedded field, a keyword or a link. */
  function targetOf({ definition: { type, declaration }, targets, allowed }: UsedField): string {
    const seen = [...targets].filter(({ role }) => (type === "embedded") === (role === "embedded"));
    const possible = [...new Set([...seen, ...numbered(allowed)])];
    const [only] = possible;
    const isLimited = !declaration || allowed.length === 1 || type === "embedded" || type === "keyword";
    if (only && possible.length === 1 && isLimited) {
      define(only);
      const name = names.get(only) as string;
      if (definitions.has(only)) return name;
      imported("type Model");
      return `(): Model => ${name}`;
    }
    if (type === "keyword") return imported("Keyword");
    const isFile = type === "multimediaLink" || (only && possible.every(({ role }) => role === "multimedia"));
    return imported(isFile ? "Media" : "AnyComponent");
  }

  function viewEntry(name: string, { shown, allowed, showsResults }: UsedView): string {
    const [only, ...others] = new Set([...shown, ...numbered([...allowed])]);
    const isLimited = only && others.length === 0 && allowed.size <= 1 && !showsResults;
    // Written plainly, `__proto__` would set the prototype.
    const key = name === "__proto__" ? '["__proto__"]' : /^[A-Za-z]\w*$/.test(name) ? name : quoted(name);
    return `${key}: { model: ${isLimited ? names.get(only) : imported("AnyComponent")} },`;
  }

  function numbered(numbers: readonly number[]): UsedSchema[] {
    const isComponent = ({ role }: UsedSchema): boolean => role === "component" || role === "multimedia";
    return [...names.keys()].filter(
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
