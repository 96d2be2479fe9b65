import {
  defineBlock,
  type Item,
  type Package,
  type PageContext,
  type RegionOutline,
  regionsOf,
  xml,
} from "../../../pipeline/index.ts";
import { groupBy } from "../../../support/collections.ts";
import { BlockpressError } from "../../../support/diagnostics.ts";
import { beforeBodyEnd, escapeHtml } from "../../../support/html-elements.ts";
import { fieldXPath, METADATA_XPATH } from "../../view-models/xpaths.ts";
import {
  bootstrapUrl,
  bootstrapUrlIn,
  fieldComment,
  pageComment,
  presentationComment,
  regionComment,
} from "../../xpm/comments.ts";
import { pageSettings, presentationSettings, regionSettings } from "../../xpm/settings.ts";
import { NO_ITEM } from "../links.ts";
import { attributeOf, replaceTags, rewriteTags, type Tag, tagsIn } from "../markup.ts";
import { changeText, TEXT } from "../output.ts";
import { codePackages, renderOf } from "../render.ts";
import { isDynamicPresentation } from "../tcdl/tags.ts";

const BLOCK_LEVEL = /<(p|div|ul|ol|dl|table|h[1-6]|blockquote|pre|figure|section|hr)[\s/>]/i;
const PLACE_OF_SETTINGS = /<!--\s*SITE_EDIT_INIT\s*-->/;

/** The elements around a presentation and around a field. Without the second, it depends on the field's content. */
interface Wrappers {
  presentation: string;
  field: string | undefined;
}

/** On staging, turns the engine's markers into elements with Experience Manager's comments. */
export const inlineEditingForContent = defineBlock({
  name: "Enable Inline Editing for Content",
  parameters: { CPHtmlTag: TEXT, FieldHtmlTag: TEXT },
  run(pkg, context, { CPHtmlTag, FieldHtmlTag }) {
    if (context.settings.target !== "staging" || codePackages.has(pkg)) return;
    const presentation = elementName("CPHtmlTag", CPHtmlTag) ?? "div";
    markContent(pkg, { presentation, field: elementName("FieldHtmlTag", FieldHtmlTag) }, context);
  },
});

/** Does the same to the markers that are left, and adds the page's comment and script. */
export const inlineEditingForPage = defineBlock({
  name: "Enable Inline Editing for Page",
  parameters: { SiteEditURL: TEXT },
  run(pkg, context, { SiteEditURL }) {
    if (context.settings.target !== "staging" || codePackages.has(pkg)) return;
    markContent(pkg, { presentation: "div", field: undefined }, context);
    if (!renderOf(pkg).isPresentation)
      changeText(pkg, "Output", (text) => withPageSettings(text, SiteEditURL.trim(), context));
  },
});

function elementName(parameter: string, value: string): string | undefined {
  if (/^([a-z][a-z\d-]*)?$/i.test(value.trim())) return value.trim() || undefined;
  const message = `${parameter} is "${value}", but must be the name of an element, such as span. Correct the parameter.`;
  throw new BlockpressError("BAD_PARAMETER", message);
}

/** In a component template, this also marks the presentation that is being rendered. */
function markContent(pkg: Package, wrappers: Wrappers, context: PageContext): void {
  const { isPresentation, template } = renderOf(pkg);
  const component = isPresentation ? pkg.value("Component", "component") : undefined;
  changeText(pkg, "Output", (text) => {
    const html = wrapMarkers(markRegions(text, context), component, wrappers, context);
    const comment = component && commentFor(component.id, template?.id, context);
    if (!comment || html.includes(comment)) return html;
    return `<${wrappers.presentation}>${comment}${html}</${wrappers.presentation}>`;
  });
}

/**
 * Turns the markers around repeats over regions into elements with Experience Manager's comment. A region has one place
 * on a page, so of several repeats over it, the first that renders presentations is marked.
 */
function markRegions(text: string, context: PageContext): string {
  if (!text.includes("<tcdl:PageRegion")) return text;
  const isMarker = (tag: Tag): boolean => tag.name === "tcdl:PageRegion";
  const byPath = groupBy(tagsIn(text).filter(isMarker), (tag) => attributeOf(tag, "path") ?? "");
  const rendersPresentations = (tag: Tag): boolean =>
    text.slice(tag.end, tag.endTag?.start).includes("<tcdl:ComponentPresentation");

  const comments = new Map<number, string>();
  for (const { name, path, regionSchemaId } of regionsOf<RegionOutline>(context.outline)) {
    const repeats = byPath.get(escapeHtml(path)) ?? [];
    const chosen = repeats.find(rendersPresentations) ?? repeats[0];
    const schema = chosen && regionSchemaId ? context.schema(regionSchemaId) : undefined;
    const settings = regionSettings({ name, path, isNative: true, schema }, context);
    if (chosen && settings) comments.set(chosen.start, regionComment(settings));
  }
  return rewriteTags(text, (tag) => {
    if (!isMarker(tag)) return;
    const comment = comments.get(tag.start);
    replaceTags(tag, comment ? `<div><!--${comment}-->` : "", comment ? "</div>" : "");
  });
}

function commentFor(componentId: string, templateId: string | undefined, context: PageContext): string {
  const template = templateId && templateId !== NO_ITEM ? context.template(templateId) : undefined;
  return `<!--${presentationComment(presentationSettings(componentId, template, context))}-->`;
}

function wrapMarkers(text: string, own: Item | undefined, wrappers: Wrappers, context: PageContext): string {
  const enclosing: Tag[] = [];
  const innermost = (name: string, attribute: string): string | undefined => {
    const tag = enclosing.findLast((each) => each.name === name);
    return tag && attributeOf(tag, attribute);
  };
  return rewriteTags(text, (tag) => {
    if (!tag.name.startsWith("tcdl:") || !tag.endTag || isDynamicPresentation(tag)) return;
    while ((enclosing.at(-1)?.endTag?.start ?? Number.POSITIVE_INFINITY) < tag.start) enclosing.pop();
    enclosing.push(tag);
    const componentId = innermost("tcdl:ComponentPresentation", "componenturi");
    const content = text.slice(tag.end, tag.endTag.start);
    if (tag.name === "tcdl:ComponentPresentation" && componentId) {
      // Its own template may have marked it already.
      const comment = commentFor(componentId, attributeOf(tag, "templateuri"), context);
      if (!content.includes(comment))
        replaceTags(tag, `<${wrappers.presentation}>${comment}`, `</${wrappers.presentation}>`);
      return;
    }
    const path = tag.name === "tcdl:FieldValue" ? innermost("tcdl:Field", "name") : attributeOf(tag, "name");
    const index = attributeOf(tag, "index");
    const component = componentId ? context.item(componentId) : own;
    if (!component || !path || !index || !/^tcdl:(FieldValue|ComponentField)$/.test(tag.name)) return;
    const element = wrappers.field ?? (BLOCK_LEVEL.test(content) ? "div" : "span");
    replaceTags(tag, `<${element}><!--${fieldComment(xpathOf(path, Number(index), component))}-->`, `</${element}>`);
  });
}

/** A field path counts from 0, and an XPath from 1. */
function xpathOf(path: string, index: number, component: Item): string {
  const isMetadata = /^Meta[dD]ata\./.test(path);
  const steps = `${path.replace(/^(Fields|Meta[dD]ata)\.|\[\d+\]$/g, "")}[${index}]`
    .replace(/\[(\d+)\]/g, (_, position) => `[${Number(position) + 1}]`)
    .split(".");
  return steps.reduce(
    fieldXPath,
    isMetadata ? METADATA_XPATH : fieldXPath("tcm:Content", xml.contentOf(component)?.name ?? ""),
  );
}

function withPageSettings(html: string, editorUrl: string, context: PageContext): string {
  const { outline, config } = context;
  const cmsUrl = config.xpm?.cmsUrl;
  const url = cmsUrl ? bootstrapUrl(cmsUrl) : editorUrl && bootstrapUrlIn(editorUrl);
  const script = url
    ? `<script type="text/javascript" language="javascript" defer="defer" src="${escapeHtml(url)}" id="tridion.siteedit"></script>`
    : "";
  const markup = `<!--${pageComment(pageSettings(outline.id, outline.templateId, context))}-->${script}`;
  return PLACE_OF_SETTINGS.test(html) ? html.replace(PLACE_OF_SETTINGS, () => markup) : beforeBodyEnd(html, markup);
}
