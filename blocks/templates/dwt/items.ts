import {
  type Item,
  type PackageField,
  type PackageItem,
  type PageOutline,
  type Presentation,
  type RegionOutline,
  type Schema,
  type Site,
  xml,
} from "../../../pipeline/index.ts";
import { componentToRender } from "../render.ts";
import { fieldSetValue, fieldsAt, fieldValue } from "./fields.ts";
import type { Content, Iteration, Scope, Value } from "./values.ts";

/** The fields of a component, page or template. */
export interface FieldOwner {
  schema: Schema | undefined;
  content: PackageField[];
  metadata: PackageField[];
}

/** A Package item as a template sees it. */
export function itemValue(item: PackageItem, scope: Scope): Value {
  switch (item.type) {
    case "text":
    case "html":
    case "number":
      return item.value;
    case "field":
      return fieldValue(item.value, scope);
    case "page":
      return identified(item.value, () => ownerOf(item.value, scope.context), scope);
    case "component":
      return componentValue(item.value, scope);
    case "template":
      return templateValue(item.value, scope);
    case "binary": {
      const component = scope.context.item(item.value.id);
      return component && componentValue(component, scope);
    }
    case "presentations":
      return {
        text: item.value.map(({ componentId }) => componentId).join(", "),
        at: (index) => {
          const presentation = item.value[index];
          return presentation && componentValue(componentToRender(presentation, scope.context), scope);
        },
        iterations: () => item.value.map(presentationIteration),
      };
    default:
      return dataValue(item.value);
  }
}

export function ownerOf(item: Item | PageOutline, site: Site): FieldOwner {
  const { schema, fields, metadata } = site.rawFields(item);
  return {
    schema: schema?.id ? schema : undefined,
    content: fieldsAt("Fields", fields),
    metadata: fieldsAt("Metadata", metadata),
  };
}

/** The title of a multimedia component's type, such as `Png image`. Nothing for other components. */
export function multimediaTitle(component: Item, site: Site): string | undefined {
  const binary = site.binary(component.id);
  if (!binary) return undefined;
  const link = xml.child(component.data, "MultimediaType");
  const id = site.tryResolve(link, component);
  const title = (id && site.place(id)?.title) || link?.attributes["xlink:title"];
  return title || (STANDARD_IMAGE_TYPES.get(binary.mimeType) ?? binary.mimeType);
}

/** For content that has no multimedia types: the titles by which Tridion's own designs know an image. */
const STANDARD_IMAGE_TYPES = new Map([
  ["image/jpeg", "Jpeg image"],
  ["image/png", "Png image"],
  ["image/gif", "Gif image"],
  ["image/bmp", "Bitmap image"],
]);

/** An item with the members that all items have. `more` adds those of one kind, which hide fields of the same name. */
function identified(
  { id, title }: { id: string; title: string },
  owner: (() => FieldOwner) | undefined,
  scope: Scope,
  more?: (name: string) => Value,
): Content {
  return {
    text: id || title,
    select(name) {
      if (name === "Title" || name === "Name") return { text: title };
      if (name === "ID") return id;
      const own = more?.(name);
      if (own !== undefined || !owner) return own;
      const { content, metadata } = owner();
      if (name === "Fields") return fieldSetValue(content, scope);
      if (name === "Metadata" || name === "MetaData") return fieldSetValue(metadata, scope);
      return fieldSetValue(content, scope).select?.(name) ?? fieldSetValue(metadata, scope).select?.(name);
    },
  };
}

function componentValue(component: Item, scope: Scope): Content {
  const { context } = scope;
  const owner = (): FieldOwner => ownerOf(component, context);
  return identified(component, owner, scope, (name) => {
    if (name === "ComponentType") return context.binary(component.id) ? "Multimedia" : "Normal";
    if (name === "MultimediaTitle") return { text: multimediaTitle(component, context) ?? "" };
    if (name !== "Schema") return undefined;
    const { schema } = owner();
    const stated = xml.child(component.data, "Schema")?.attributes["xlink:title"];
    const title = schema?.title ?? (stated || xml.contentOf(component)?.name) ?? "";
    return identified({ id: schema?.id ?? "", title }, undefined, scope);
  });
}

function templateValue(template: Item, scope: Scope): Content {
  const owner = (): FieldOwner => ownerOf(template, scope.context);
  return identified(template, owner, scope, (name) => {
    if (name === "Content") return { text: scope.context.template(template.id)?.source ?? "" };
    if (name === "TemplateType") return { text: xml.childText(template.data, "Type") };
    if (name === "OutputFormat") return { text: xml.childText(template.data, name) };
    return name === "IsRepositoryPublishable" ? xml.childText(template.data, name) === "true" : undefined;
  });
}

export function regionValue(region: RegionOutline, scope: Scope): Content {
  const { context } = scope;
  const owner = (): FieldOwner => {
    const { schema, metadata } = context.rawFields(region, context.outline);
    return { schema, content: [], metadata: fieldsAt("Metadata", metadata) };
  };
  return identified({ id: "", title: region.name }, owner, scope);
}

function presentationIteration(presentation: Presentation): Iteration {
  return (scope) => {
    const { pkg, context } = scope;
    const template = presentation.templateId ? context.item(presentation.templateId) : undefined;
    scope.presentation = presentation;
    // The component comes last, so that a bare `Title` is its own.
    return [
      ...(template ? [pkg.push("ComponentTemplate", "template", template)] : []),
      pkg.push("Component", "component", componentToRender(presentation, context)),
    ];
  };
}

/** Region names, and the objects and arrays that users' blocks push. Their strings may be editors', so they are encoded. */
function dataValue(data: unknown): Value {
  if (typeof data === "number" || typeof data === "boolean") return data;
  if (typeof data === "string") return { text: data };
  if (typeof data !== "object" || data === null) return undefined;
  if (!Array.isArray(data)) {
    const entries = new Map(Object.entries(data));
    return { text: [...entries.keys()].join(", "), select: (name) => dataValue(entries.get(name)) };
  }
  return {
    text: data.map((each) => (typeof each === "object" ? "…" : String(each))).join(", "),
    at: (index) => dataValue(data[index]),
    iterations: () =>
      data.map(
        (each): Iteration =>
          ({ pkg }) => [pkg.push("Field", "data", each)],
      ),
  };
}
