import { defineBlock, type Item, type PageContext, xml } from "../../../pipeline/index.ts";
import { beforeBodyEnd, escapeHtml } from "../../../support/html-elements.ts";
import { fieldXPath, METADATA_XPATH } from "../../view-models/xpaths.ts";
import { bootstrapUrl, fieldComment, pageComment, presentationComment } from "../../xpm/comments.ts";
import { pageSettings, presentationSettings } from "../../xpm/settings.ts";
import { attributeOf, replaceTags, rewriteTags, type Tag } from "../markup.ts";
import { changeText } from "../output.ts";
import { renderOf } from "../render.ts";

const BLOCK_LEVEL = /<(p|div|ul|ol|dl|table|h[1-6]|blockquote|pre|figure|section|hr)[\s/>]/i;

/**
 * Stands for both of Tridion's inline editing blocks. On staging, it turns the engine's markers into elements with
 * Experience Manager's comments, and marks the presentation or page that is being rendered.
 */
export const enableInlineEditing = defineBlock({
  name: "Enable Inline Editing",
  run(pkg, context) {
    if (context.settings.target !== "staging") return;
    const { isPresentation, template } = renderOf(pkg);
    const component = isPresentation ? pkg.value("Component", "component") : undefined;
    changeText(pkg, "Output", (text) => {
      const html = wrapMarkers(text, component, context);
      if (!component) return withPageSettings(html, context);
      return `<div><!--${commentFor(component.id, template?.id, context)}-->${html}</div>`;
    });
  },
});

function commentFor(componentId: string, templateId: string | undefined, context: PageContext): string {
  const template = templateId && templateId !== "tcm:0-0-0" ? context.template(templateId) : undefined;
  return presentationComment(presentationSettings(componentId, template, context));
}

function wrapMarkers(text: string, own: Item | undefined, context: PageContext): string {
  const enclosing: Tag[] = [];
  const innermost = (name: string, attribute: string): string | undefined => {
    const tag = enclosing.findLast((each) => each.name === name);
    return tag && attributeOf(tag, attribute);
  };
  return rewriteTags(text, (tag) => {
    if (!tag.name.startsWith("tcdl:") || !tag.endTag) return;
    while ((enclosing.at(-1)?.endTag?.start ?? Number.POSITIVE_INFINITY) < tag.start) enclosing.pop();
    enclosing.push(tag);
    const componentId = innermost("tcdl:ComponentPresentation", "componenturi");
    const content = text.slice(tag.end, tag.endTag.start);
    if (tag.name === "tcdl:ComponentPresentation" && componentId) {
      // Its own template may have marked it already.
      const start = `<div><!--${commentFor(componentId, attributeOf(tag, "templateuri"), context)}-->`;
      if (!content.startsWith(start)) replaceTags(tag, start, "</div>");
      return;
    }
    const path = tag.name === "tcdl:FieldValue" ? innermost("tcdl:Field", "name") : attributeOf(tag, "name");
    const index = attributeOf(tag, "index");
    const component = componentId ? context.item(componentId) : own;
    if (!component || !path || !index || !/^tcdl:(FieldValue|ComponentField)$/.test(tag.name)) return;
    const element = BLOCK_LEVEL.test(content) ? "div" : "span";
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

function withPageSettings(html: string, context: PageContext): string {
  const { outline, config } = context;
  const cmsUrl = config.xpm?.cmsUrl;
  const script = cmsUrl
    ? `<script type="text/javascript" language="javascript" defer="defer" src="${escapeHtml(bootstrapUrl(cmsUrl))}" id="tridion.siteedit"></script>`
    : "";

  const comment = pageComment(pageSettings(outline.id, outline.templateId, context));
  return beforeBodyEnd(html, `<!--${comment}-->${script}`);
}
