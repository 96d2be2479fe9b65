import { type PageContext, type Presentation, parseUri } from "../../../pipeline/index.ts";
import { type LinkSource, linkTarget } from "../links.ts";
import { attributeOf } from "../markup.ts";
import { resolveLink } from "./link.ts";
import { isDynamicPresentation, parseTcdl, type TcdlElement, type TcdlNode } from "./tags.ts";

/** The render whose output is being resolved. */
export interface TcdlHost {
  readonly linkSource: LinkSource;
  /** Renders a presentation that this one refers to, and gives its output with its own render. */
  renderInner(presentation: Presentation): Promise<{ text: string; host: TcdlHost }>;
}

/**
 * Does what Tridion's deployer and web server do with `tcdl:` tags. The engine's markers stay for later blocks, and so
 * do the tags that have no meaning here.
 */
export function resolveTcdl(text: string, host: TcdlHost, context: PageContext): Promise<string> {
  const properties = new Map<string, string>();

  async function resolveAll(nodes: readonly TcdlNode[], host: TcdlHost): Promise<string> {
    let result = "";
    for (const node of nodes) result += typeof node === "string" ? node : await resolve(node, host);
    return result;
  }

  async function resolve(element: TcdlElement, host: TcdlHost): Promise<string> {
    const { tag, start, end, children } = element;
    if (isDynamicPresentation(tag)) {
      const presentation = presentationOf(element, context);
      const inner = presentation && (await host.renderInner(presentation));
      return inner ? resolveAll(parseTcdl(inner.text), inner.host) : "";
    }
    switch (tag.kind) {
      case "link":
        return resolveLink(tag, await resolveAll(children, host), host.linkSource, context);
      case "region":
        return resolveAll(children, host);
      case "query":
      case "promotions":
        return resolveAll(fallbackIn(children), host);
      case "targetgroup": {
        const message = `A static host cannot tell visitors apart, so the content of <${tag.name}> is shown to all.`;
        context.warn("TARGET_GROUPS_IGNORED", message);
        return resolveAll(
          children.filter((node) => typeof node === "string" || !/^conditions?$/.test(node.tag.kind)),
          host,
        );
      }
      case "comment":
      case "contentheader":
      case "dependency":
      case "positionmarker":
        return "";
      case "contextproperty":
        return useProperty(element, properties, context);
      default:
        return start + (await resolveAll(children, host)) + end;
    }
  }

  return resolveAll(parseTcdl(text), host);
}

function presentationOf({ tag }: TcdlElement, context: PageContext): Presentation | undefined {
  const [componentId, templateId] = (["Component", "Template"] as const).map((kind) => {
    const reference = attributeOf(tag, `${kind.toLowerCase()}uri`) ?? "";
    const id = linkTarget(reference, context);
    const type = kind === "Template" ? "ComponentTemplate" : kind;
    if (id && parseUri(id)?.type === type && context.item(id)) return id;
    const message = `A dynamic <${tag.name}> is left out: "${reference}" is no ${type} of the content. Correct the tag, or add the export that holds the item.`;
    context.warn("MISSING_ITEM", message);
    return undefined;
  });
  return componentId && templateId ? { componentId, templateId } : undefined;
}

/** What Experience Optimization shows when it has no promotion. An `itemTemplate` holds only placeholders. */
function fallbackIn(nodes: readonly TcdlNode[]): TcdlNode[] {
  return nodes.flatMap((node) => {
    if (typeof node === "string" || node.tag.kind === "itemtemplate") return [];
    return node.tag.kind === "fallbackcontent" ? node.children : fallbackIn(node.children);
  });
}

function useProperty({ tag }: TcdlElement, properties: Map<string, string>, context: PageContext): string {
  const name = attributeOf(tag, "name") ?? "";
  const value = attributeOf(tag, "value");
  if (value !== undefined) properties.set(name, value);
  else if (properties.has(name)) return properties.get(name) as string;
  else context.warn("UNRESOLVED_MARKUP", `<${tag.name}> writes nothing, since no earlier tag sets "${name}".`);
  return "";
}
