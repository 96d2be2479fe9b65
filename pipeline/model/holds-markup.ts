// Tells rich text from embedded fields where no schema does. Many names, such as `video`, are used for both.

import { htmlTagNames } from "html-tag-names";
import { find, html } from "property-information";
import { elements, XHTML_NAMESPACE, type XmlElement } from "../content/xml.ts";

const setOf = (names: string): ReadonlySet<string> => new Set(names.split(/\s+/));

const HTML = new Set(htmlTagNames);
/** Elements of HTML that are just as likely to be the name of a field. */
const FIELD_LIKE = setOf(
  `address article audio body caption cite code content data details footer header image label link map menu meta option
  picture section source style summary time title video`,
);
/** Nobody calls a field this. */
const NEVER_FIELDS = setOf("blockquote br div dl hr ol p pre ul");
const PLAYERS = setOf("audio embed iframe img video");
/** Around markup, these are markup too. A `body` or `content` around markup is a rich text field. */
const WRAPPERS = setOf("article footer header map menu picture section");

/** Whether an element that has child elements holds HTML, and not fields. */
export function holdsMarkup(value: XmlElement): boolean {
  const inner = elements(value);
  return (
    value.children.some((node) => node.type === "text" && node.value.trim()) ||
    inner.some((element) => element.namespace === XHTML_NAMESPACE || isPlayer(element)) ||
    inner.every(({ name }) => HTML.has(name) && !FIELD_LIKE.has(name)) ||
    (inner.every(({ name }) => HTML.has(name) || name.includes("-")) && inner.some(isPlainlyHtml))
  );
}

/** Read as a field it would lose its file, so it is HTML whatever stands beside it. */
function isPlayer(element: XmlElement): boolean {
  return (
    PLAYERS.has(element.name) && [element, ...elements(element, "source")].some(({ attributes }) => attributes.src)
  );
}

function isPlainlyHtml(element: XmlElement): boolean {
  const { name, attributes } = element;
  if (NEVER_FIELDS.has(name)) return true;
  if (HTML.has(name) && Object.keys(attributes).some(isHtmlAttribute)) return true;
  const inner = elements(element);
  if (name === "details") return inner[0]?.name === "summary" && holdsMarkup(element);
  return WRAPPERS.has(name) && inner.length > 0 && holdsMarkup(element);
}

/** Fields have attributes too: those of XLink, and a language. */
function isHtmlAttribute(name: string): boolean {
  return (
    !name.includes(":") && name !== "lang" && name !== "xmlns" && (name.startsWith("data-") || find(html, name).defined)
  );
}
