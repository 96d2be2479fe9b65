import type { Element, Root } from "hast";
import { eachElement, replaceElements } from "../../pipeline/page-model.ts";

const SCRIPT_URL = /^(javascript:|vbscript:|data:(text\/(html|xml)|application\/(xhtml\+)?xml))/;
/** Browsers read what is inside these as raw text up to their end tag, even from an attribute or a comment. */
const RAW_TEXT = new Set(["noscript", "noembed", "noframes", "iframe", "textarea", "title", "xmp", "style"]);
/** Attributes that only ever hold prose, in which "JavaScript: a primer" is harmless. */
const PROSE = /^(alt|title|placeholder|summary|label|aria.*)$/;

/** Browsers ignore white space and control characters in a scheme. */
export function isScriptUrl(url: string): boolean {
  return url.includes(":") && SCRIPT_URL.test(url.replace(/[\s\p{Cc}]/gu, "").toLowerCase());
}

/**
 * Removes what would run code, and says what it removed. It lists what is forbidden, where rehype-sanitize lists what
 * is allowed, because everything else that editors wrote has to survive.
 */
export function dropScripts(tree: Root): string[] {
  const dropped: string[] = [];
  replaceElements(tree, (element) => {
    const { tagName, properties } = element;
    const name = tagName.toLowerCase();
    if (name === "script" || name === "base" || (name === "meta" && properties.httpEquiv)) {
      dropped.push(`<${tagName}>`);
      return [];
    }
    for (const attribute in properties) {
      if (!runsCode(name, attribute, String(properties[attribute]))) continue;
      dropped.push(`${attribute.toLowerCase()} on <${tagName}>`);
      delete properties[attribute];
    }
    if (RAW_TEXT.has(name)) sealRawText(element);
    return undefined;
  });
  return dropped;
}

function runsCode(tagName: string, attribute: string, value: string): boolean {
  if (/^(on.|srcdoc$)/i.test(attribute)) return true;
  if (PROSE.test(attribute) || !value.includes(":")) return false;
  const isDocument =
    ["iframe", "embed", "object", "frame", "use"].includes(tagName) && /^\s*data:image\/svg/i.test(value);
  return isDocument || (attribute === "values" ? value.split(";") : [value]).some(isScriptUrl);
}

/** Keeps anything inside a raw text element from ending it early. */
function sealRawText(raw: Element): void {
  const seal = (parent: Element): void => {
    parent.children = parent.children.filter((node) => node.type !== "comment" || !node.value.includes("<"));
    for (const node of parent.children) {
      if (node.type === "text" && parent.tagName === "style") node.value = node.value.replaceAll("<", "\\3c ");
    }
  };
  seal(raw);
  eachElement(raw, (element) => {
    seal(element);
    for (const [name, value] of Object.entries(element.properties))
      if (String(value).includes("<")) delete element.properties[name];
  });
}
