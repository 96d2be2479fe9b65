import { type Item, type Origin, parseUri, type XmlElement, xml } from "../../../../pipeline/index.ts";
import { isListedSchema } from "../../../page/rich-text/resolve-rich-text.ts";
import { type Attributes, RichTextWriter, withoutXlink } from "../../rich-text-writer.ts";
import { isEclStub } from "../ecl.ts";
import type { ModelBuild } from "./build.ts";
import { mergeFields } from "./fields.ts";
import type { EntityModelData, RichTextData } from "./types.ts";

/** A field's inner XML as .NET writes it, with its links resolved, cut wherever an entity is embedded. */
export function richTextOf(field: XmlElement, from: Origin, depth: number, build: ModelBuild): RichTextData {
  const { context } = build;
  const Fragments: RichTextData["Fragments"] = [];
  const writer = new RichTextWriter(context, from, { declaresXhtml: false, writeLink, publishFile });

  function cut(): void {
    if (writer.markup) Fragments.push(writer.markup);
    writer.markup = "";
  }

  function publishFile(id: string): string | undefined {
    const binary = context.binary(id);
    return binary && !isEclStub(binary) ? context.publishBinary(binary) : undefined;
  }

  function writeLink(link: XmlElement, id: string | undefined): void {
    const attributes = withoutXlink(link.attributes);
    const isComponent = id !== undefined && parseUri(id)?.type === "Component";
    const component = isComponent && !writer.isInOwnSyntax ? embeddedComponent(link, id, from, build) : undefined;
    if (component) {
      cut();
      const entity = build.entity({ component, depth });
      Fragments.push({ $type: "EntityModelData", ...withHtml(entity, attributes, xml.textOf(link)) });
      return;
    }
    const binary = isComponent ? context.binary(id) : undefined;
    const href = (binary && publishFile(binary.id)) || id;
    const holder = binary && link.name === "img" ? "src" : "href";
    writer.writeElement(link, href ? { ...attributes, [holder]: href } : attributes);
    if (isComponent && link.name === "a") writer.markup += `<!--CompLink ${id}-->`;
  }

  writer.writeField(field);
  cut();
  return { Fragments };
}

/** The component that takes the place of a link to it, if it is an image or its schema is one to embed. */
function embeddedComponent(link: XmlElement, id: string, from: Origin, build: ModelBuild): Item | undefined {
  const { context, options } = build;
  if (link.name === "img") return context.item(id, from);
  const component = options.schemasToEmbed.length > 0 ? context.item(id, from) : undefined;
  const schemaId = component && context.resolve(xml.child(component.data, "Schema"), component);
  const schema = schemaId ? context.schema(schemaId) : undefined;
  return schema && isListedSchema(schema, options.schemasToEmbed) ? component : undefined;
}

/** An embedded entity, with what the element that it replaces said. */
function withHtml(entity: EntityModelData, attributes: Attributes, innerText: string): EntityModelData {
  const { class: classes, ...others } = attributes;
  const stated = Object.entries({ ...others, innerText }).flatMap(([name, value]) =>
    value ? [[`html-${name}`, value]] : [],
  );
  if (others.alt) stated.push(["altText", others.alt]);
  const Metadata = mergeFields(stated.length > 0 ? Object.fromEntries(stated) : undefined, entity.Metadata);
  return { ...entity, HtmlClasses: classes || undefined, Metadata };
}
