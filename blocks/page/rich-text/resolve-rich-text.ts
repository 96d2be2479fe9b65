import type { Element, ElementData } from "hast";
import { find, html } from "property-information";
import type { PluggableList } from "unified";
import {
  defineBlock,
  type Entity,
  eachElement,
  type PageContext,
  type PageModel,
  parseUri,
  type RichText,
  type Schema,
  visit,
} from "../../../pipeline/index.ts";
import { partsOf } from "../../../support/collections.ts";
import { BlockpressError } from "../../../support/diagnostics.ts";
import { OWN_SYNTAX } from "../../../support/html-elements.ts";
import { templateOf } from "../grouping.ts";
import { LOADERS } from "../order.ts";
import { loadPlugins } from "../plugins.ts";
import { transformUnresolved } from "./run-plugins.ts";
import { sanitize } from "./sanitize.ts";
import { isScriptUrl } from "./scripts.ts";
import { plainTextOf } from "./to-html.ts";

export interface RichTextOptions {
  /** Keep scripts, event handlers and `javascript:` URLs. Default: false. */
  trusted?: boolean | undefined;
  /** rehype plugins, run on every rich text field after scripts are dropped and before links are resolved. */
  plugins?: PluggableList | undefined;
  /** rehype plugins, run on every rich text field once its links and labels are resolved. Most plugins belong here. */
  pluginsAfterLinks?: PluggableList | undefined;
  /** Schemas whose components are embedded where rich text links to them, beside those that the page template names. */
  embedSchemas?: readonly string[] | undefined;
}

/** Makes rich text safe, turns its images and other embedded components into entities, and runs users' plugins. */
export const resolveRichText = defineBlock({
  name: "Resolve Rich Text",
  reads: ["Model"],
  runsAfter: LOADERS,
  setup: ({ richText }) => loadPlugins(richText?.plugins),
  run(pkg, context, _parameters, plugins) {
    const fields = prepareRichText(pkg.model, context);
    return (
      plugins && Promise.all(fields.map((field) => transformUnresolved(field, plugins, context))).then(() => undefined)
    );
  },
});

/** Drops scripts and embeds entities, at any depth. Gives the rich text fields that it met. */
export function prepareRichText(root: PageModel | RichText, context: PageContext): RichText[] {
  const { trusted = false, embedSchemas = [] } = context.config.richText ?? {};
  const embedIn = entityEmbedder(context, embedSchemas);
  const fields: RichText[] = [];
  const warn = (dropped: string[], where: string, location: object): void => {
    const message = `Dropped ${dropped.join(", ")} from ${where}. Set richText.trusted to keep such things.`;
    if (dropped.length > 0) context.warn("UNSAFE_RICH_TEXT", message, location);
  };
  visit(root, {
    richText(richText) {
      if (!trusted) warn(sanitize(richText.tree), `the rich text of ${richText.source.path}`, richText.source);
      embedIn(richText);
      fields.push(richText);
    },
    link(link) {
      if (trusted || !isScriptUrl(link.url ?? "")) return;
      warn(["a script URL"], "a link field", {});
      delete link.url;
    },
  });
  return fields;
}

/** Whether `schemasToEmbedInRichText` names a schema: by title, by namespace, or as `namespace:root`. */
export function isListedSchema({ title, namespace, rootElement }: Schema, names: readonly string[]): boolean {
  return names.some((name) => name === title || name === namespace || name === `${namespace}:${rootElement}`);
}

/** Gives the function that turns the images of a page's rich text, and its links to listed schemas, into entities. */
function entityEmbedder(context: PageContext, configured: readonly string[]): (richText: RichText) => void {
  /** For rich text inside embedded entities: the ids of those entities, outermost first. */
  const enclosingIds = new Map<RichText, string[]>();
  const limit = context.settings.limits.linkExpansion;
  let loaded = 0;
  let listed: string[] | undefined;

  function isToBeEmbedded(id: string): boolean {
    listed ??= [
      ...configured,
      ...partsOf(templateOf(context.outline, context)?.parameters.schemasToEmbedInRichText ?? "", ";"),
    ];
    // With no list, a page does not depend on what the components that it links to hold.
    const item = listed.length > 0 && parseUri(id)?.type === "Component" ? context.item(id) : undefined;
    const schema = item && context.rawFields(item).schema;
    return schema !== undefined && isListedSchema(schema, listed) && !context.isExcluded(id);
  }

  function embed(element: Element, richText: RichText): void {
    const { tagName, properties } = element;
    const address = tagName === "img" ? properties.src : properties.href;
    if (typeof address !== "string" || !address.startsWith("tcm:")) return;
    const [id = address] = address.split(/[#?]/, 1);
    const item = tagName === "img" || isToBeEmbedded(id) ? context.item(id) : undefined;
    if (item?.type !== "Component") return;
    const entity = context.entity(item);

    const enclosing = enclosingIds.get(richText) ?? [];
    if (enclosing.includes(item.id)) {
      const message = `"${item.title}" embeds itself in its rich text. Remove one of the links.`;
      throw new BlockpressError("EMBED_CYCLE", message, richText.source);
    }
    const inner = [...enclosing, item.id];
    visit(entity, { entity: () => loaded++, richText: (each) => enclosingIds.set(each, inner) });
    if (loaded > limit) {
      const message = `The page's rich text embeds more than ${limit} items. Lower links.depth, or raise limits.linkExpansion.`;
      throw new BlockpressError("LIMIT_EXCEEDED", message, richText.source);
    }
    if (tagName !== "img") delete properties.href;
    takeAttributes(entity, element);
    element.data = { entity } as ElementData;
  }

  return (richText) =>
    eachElement(richText.tree, (element) => {
      embed(element, richText);
      return OWN_SYNTAX.has(element.tagName) && "skip";
    });
}

function takeAttributes(entity: Entity, element: Element): void {
  const { className, src: _, ...attributes } = element.properties;
  entity.isEmbedded = true;
  if (Array.isArray(className) && className.length > 0) entity.htmlClasses = className.join(" ");
  for (const [property, value] of Object.entries(attributes)) {
    if (value) entity.metadata[`html-${find(html, property).attribute}`] = String(value);
  }
  if (attributes.alt) entity.metadata.altText = String(attributes.alt);
  const text = plainTextOf(element);
  if (text) entity.metadata["html-innerText"] = text;
}
