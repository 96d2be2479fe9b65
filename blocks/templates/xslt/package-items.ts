import type { Item, Package, PackageItem } from "../../../pipeline/index.ts";
import { BlockpressError } from "../../../support/diagnostics.ts";
import type { Scope } from "../dwt/values.ts";
import { attributeOf, rewriteTags, setAttributes } from "../markup.ts";
import { isText, type TextItem } from "../output.ts";
import { renderOf } from "../render.ts";
import type { Documents } from "./documents.ts";
import { type HostValue, type Name, parseDocument, type TreeNode, XsltError } from "./engine/index.ts";
import { TCM_NAMESPACE } from "./item-writer.ts";

export const XML_CONTENT_TYPE = "text/xml";

/** Other blocks write these prefixes without declaring them. */
const IMPLIED_PREFIXES = { tridion: TCM_NAMESPACE, tcdl: "http://www.tridion.com/ContentDelivery/5.3/TCDL" };

/** The document that a stylesheet transforms. */
export function inputOf(name: string, template: Item, documents: Documents, pkg: Package): TreeNode {
  const item = pkg.get(name);
  const root = item && (isText(item) ? parsed(item, template) : documentOf(item, documents));
  if (root) return root;
  const problem = item ? `it is of type ${item.type}, which has no XML` : "the Package has no such item";
  const message = `The template "${template.title}" takes "${name}" as its input, but ${problem}. Move it after the block that pushes the item.`;
  throw new BlockpressError("MISSING_PACKAGE_ITEM", message, template);
}

/** The value of a top-level `xsl:param`, or `undefined` if it keeps its default. */
export function parameterOf(name: Name, template: Item, documents: Documents, scope: Scope): HostValue | undefined {
  const { pkg } = scope;
  if (name.uri === TCM_NAMESPACE) {
    const id = idsOfRender(template, scope).get(name.local);
    const root = id && documents.ofItem(id);
    return root ? [root] : undefined;
  }
  if (name.uri) return undefined;
  const item = pkg.get((pkg.get("parPrefix", "text")?.value ?? "") + name.local) ?? pkg.get(name.local);
  if (!item) return name.local === "TEMPLATE_URI" ? renderOf(pkg).template?.id : undefined;
  if (isText(item)) return item.properties.ContentType === XML_CONTENT_TYPE ? [parsed(item, template)] : item.value;
  const { value } = item;
  if (typeof value === "string" || typeof value === "number" || typeof value === "boolean") return value;
  const root = documentOf(item, documents);
  return root && [root];
}

/** What the parameters with the prefix `tcm` stand for. */
function idsOfRender(block: Item, { pkg, context }: Scope): Map<string, string | undefined> {
  const { template, isPresentation, isStandalone } = renderOf(pkg);
  const pageId = isStandalone ? undefined : context.outline.id;
  return new Map([
    ["Publication", context.publication.id],
    ["ResolvedItem", isPresentation ? pkg.ofType("component")[0]?.value.id : pageId],
    ["ResolvedTemplate", template?.id],
    ["XsltTemplate", block.id],
    ["Page", pageId],
    ["ComponentTemplate", isPresentation ? template?.id : undefined],
  ]);
}

function documentOf({ type, value }: PackageItem, documents: Documents): TreeNode | undefined {
  if (type === "presentations") return documents.ofPresentations(value);
  const isItem = type === "page" || type === "component" || type === "template" || type === "binary";
  return isItem ? documents.ofItem(value.id) : undefined;
}

function parsed({ name, value }: TextItem, template: Item): TreeNode {
  try {
    return parseDocument({ id: name, title: name, text: withImpliedPrefixes(value) });
  } catch (error) {
    if (!(error instanceof XsltError)) throw error;
    const message = `The template "${template.title}" cannot read line ${error.location?.line} of the item "${name}". ${error.message} If it is HTML, run Convert Html to Xml first.`;
    throw new BlockpressError("XSLT_FAILED", message, template);
  }
}

function withImpliedPrefixes(text: string): string {
  const used = Object.entries(IMPLIED_PREFIXES).filter(([prefix]) => new RegExp(`[<\\s]${prefix}:`).test(text));
  if (used.length === 0) return text;
  let isRoot = true;
  return rewriteTags(text, (tag) => {
    if (!isRoot) return;
    isRoot = false;
    const declarations = used.map(([prefix, uri]) => [`xmlns:${prefix}`, attributeOf(tag, `xmlns:${prefix}`) ?? uri]);
    setAttributes(tag, Object.fromEntries(declarations));
  });
}
