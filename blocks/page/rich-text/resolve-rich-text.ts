import type { Element, ElementData, Root } from "hast";
import { find, html } from "property-information";
import type { PluggableList } from "unified";
import {
  defineBlock,
  type Entity,
  type PageContext,
  type RichText,
  type Schema,
  visit,
} from "../../../pipeline/index.ts";
import { BlockpressError } from "../../../support/diagnostics.ts";
import { OWN_SYNTAX } from "../../../support/html-elements.ts";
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
    const { trusted = false, embedSchemas = [] } = context.config.richText ?? {};
    const embedder = new Embedder(context, embedSchemas);
    const fields: RichText[] = [];
    const warn = (dropped: string[], where: string, location: object): void => {
      const message = `Dropped ${dropped.join(", ")} from ${where}. Set richText.trusted to keep such things.`;
      if (dropped.length > 0) context.warn("UNSAFE_RICH_TEXT", message, location);
    };
    visit(pkg.model, {
      richText(richText) {
        if (!trusted) warn(sanitize(richText.tree), `the rich text of ${richText.source.path}`, richText.source);
        embedder.embedIn(richText);
        fields.push(richText);
      },
      link(link) {
        if (trusted || !isScriptUrl(link.url ?? "")) return;
        warn(["a script URL"], "a link field", {});
        delete link.url;
      },
    });
    return (
      plugins && Promise.all(fields.map((field) => transformUnresolved(field, plugins, context))).then(() => undefined)
    );
  },
});

/** Whether `schemasToEmbedInRichText` names a schema: by title, by namespace, or as `namespace:root`. */
function isListedSchema({ title, namespace, rootElement }: Schema, names: readonly string[]): boolean {
  return names.some((name) => name === title || name === namespace || name === `${namespace}:${rootElement}`);
}

class Embedder {
  readonly #context: PageContext;
  readonly #configured: readonly string[];

  /** For rich text inside embedded entities: the ids of those entities, outermost first. */
  readonly #enclosing = new Map<RichText, string[]>();

  #loaded = 0;

  constructor(context: PageContext, configured: readonly string[]) {
    this.#context = context;
    this.#configured = configured;
  }

  embedIn(richText: RichText): void {
    eachEmbeddable(richText.tree, (element) => {
      const { tagName, properties } = element;
      const id = String((tagName === "img" ? properties.src : tagName !== "a" && properties.href) || "").split("#")[0];
      const item = id?.startsWith("tcm:") ? this.#context.item(id) : undefined;
      if (item?.type !== "Component") return;
      const entity = this.#context.entity(item);
      if (tagName !== "img" && !isListedSchema(entity.schema, this.#embeddedSchemas())) return;
      const enclosing = this.#enclosing.get(richText) ?? [];
      if (enclosing.includes(item.id)) {
        throw new BlockpressError(
          "EMBED_CYCLE",
          `"${item.title}" embeds itself in its rich text. Remove one of the links.`,
          richText.source,
        );
      }
      const inner = [...enclosing, item.id];
      visit(entity, { entity: () => this.#loaded++, richText: (each) => this.#enclosing.set(each, inner) });
      const limit = this.#context.settings.limits.linkExpansion;
      if (this.#loaded > limit) {
        const message = `The page's rich text embeds more than ${limit} items. Lower links.depth, or raise limits.linkExpansion.`;
        throw new BlockpressError("LIMIT_EXCEEDED", message, richText.source);
      }
      if (tagName !== "img") delete properties.href;
      takeAttributes(entity, element);
      element.data = { entity } as ElementData;
    });
  }

  #embeddedSchemas(): string[] {
    const { templateId } = this.#context.outline;
    const parameter = templateId && this.#context.template(templateId)?.parameters.schemasToEmbedInRichText;
    return [...this.#configured, ...(parameter?.split(";").flatMap((name) => name.trim() || []) ?? [])];
  }
}

/** Calls `action` for each element in whose place an entity may stand, parents first. */
function eachEmbeddable(parent: Root | Element, action: (element: Element) => void): void {
  for (const node of parent.children) {
    if (node.type !== "element") continue;
    action(node);
    if (!OWN_SYNTAX.has(node.tagName)) eachEmbeddable(node, action);
  }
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
