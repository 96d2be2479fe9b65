import type { Element } from "hast";

const SCRIPT_URL = /^(javascript:|vbscript:|data:(?!image\/svg)[^,;]*([/+](html|xml|xsl)\b|script|multipart\/))/;
/** Attributes that only ever hold prose, in which "JavaScript: a primer" is harmless. */
const PROSE = /^(alt|title|placeholder|summary|label|aria.*)$/;
/** These open an SVG file as a document, in which its scripts run. In an image they do not. */
const OPENS_DOCUMENTS = new Set("a animate area button embed form iframe object param set use".split(" "));

/** Browsers ignore white space, control characters and letter case in a scheme. */
function compact(url: string): string {
  return url.replace(/[\s\p{Cc}]/gu, "").toLowerCase();
}

export function isScriptUrl(url: string): boolean {
  return url.includes(":") && SCRIPT_URL.test(compact(url));
}

/** Normalizes the name of an attribute, so that `HTTP-EQUIV` and `httpEquiv` compare equal. */
function attributeKey(name: string): string {
  return name.toLowerCase().replaceAll("-", "");
}

/** Whether an element runs code, or changes the address or encoding of its page. `name` is in lower case. */
export function isUnsafeElement(name: string, { properties }: Element): boolean {
  if (name !== "meta") return name === "script" || name === "base";
  return Object.keys(properties).some((attribute) => /^(httpequiv|charset)$/.test(attributeKey(attribute)));
}

/** `name` is the element's, in lower case. */
export function isUnsafeAttribute(name: string, attribute: string, value: string): boolean {
  const key = attributeKey(attribute);
  // A shadow root would hide the content of the page's own element.
  if (/^(on.|srcdoc$|httpequiv$|shadowroot)/.test(key)) return true;
  if (key === "attributename") return /^\s*on/i.test(value);
  if (!value.includes(":") || PROSE.test(key)) return false;
  const opensDocument = OPENS_DOCUMENTS.has(name) || key === "formaction";
  const urls = key === "values" ? value.split(";") : [value];
  return urls.some((url) => isScriptUrl(url) || (opensDocument && compact(url).startsWith("data:image/svg")));
}
