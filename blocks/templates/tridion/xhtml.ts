import { type DefaultTreeAdapterTypes as Html, parse, parseFragment } from "parse5";
import { xml } from "../../../pipeline/index.ts";
import { escapeHtml, VOID } from "../../../support/html-elements.ts";
import { replaceTcdlTags } from "../tcdl/tags.ts";

// The parser would move and respell `tcdl:` tags, so numbered comments stand in for them while it runs.
const PLACEHOLDER = /(?:<|&lt;)!--\uFDD1\/?(\d+)--(?:>|&gt;)/g;
const LAST_END_TAG = /<!--\uFDD1\/(\d+)-->\s*$/;
const XML_NAME = /^[\p{L}_][\p{L}\p{N}_.-]*(:[\p{L}_][\p{L}\p{N}_.-]*)?$/u;
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters that XML forbids
const FORBIDDEN = /[\0-\x08\x0B\x0C\x0E-\x1F\uFFFE\uFFFF\uFDD1]/g;

/** `doctype` replaces that of a whole document. */
export function toXhtml(html: string, isFragment: boolean, doctype: string | undefined): string {
  const tags: string[] = [];
  /** By the number of an end tag: that of its start tag. */
  const starts = new Map<number, number | undefined>();
  const open: { kind: string; number: number }[] = [];
  const source = replaceTcdlTags(html.replace(FORBIDDEN, ""), ({ kind, isEnd, isSelfClosing }, written) => {
    const number = tags.push(written) - 1;
    if (isEnd && open.at(-1)?.kind === kind) starts.set(number, open.pop()?.number);
    else if (!isEnd && !isSelfClosing) open.push({ kind, number });
    return `<!--\uFDD1${isEnd ? "/" : ""}${number}-->`;
  });
  const writtenAt = ({ startOffset = 0, endOffset = 0 } = {}): string => source.slice(startOffset, endOffset);

  function write(node: Html.ChildNode): string {
    if ("tagName" in node) return writeElement(node);
    if ("value" in node) return node.value.replace(/[&<>]/g, escapeHtml);
    if (!("data" in node)) return doctype === undefined ? writeDoctype(node) : "";
    const written = writtenAt(node.sourceCodeLocation ?? undefined);
    return /^<\?.*\?>$/s.test(written) ? written : `<!--${node.data.replace(/-(?=-|$)/g, "- ")}-->`;
  }

  function writeElement(element: Html.Element): string {
    const { tagName, namespaceURI, parentNode } = element;
    const { childNodes } = "content" in element ? (element as Html.Template).content : element;
    const isCode = namespaceURI === xml.XHTML_NAMESPACE && (tagName === "script" || tagName === "style");
    let content = isCode ? writeCode(element) : childNodes.map(write).join("");
    if (!XML_NAME.test(tagName)) return content;
    const attributes = attributesOf(element);
    const outer = parentNode && "namespaceURI" in parentNode ? parentNode.namespaceURI : xml.XHTML_NAMESPACE;
    if (tagName === "html" || namespaceURI !== outer) attributes.set("xmlns", namespaceURI);
    const start = `<${tagName}${[...attributes].map(([name, value]) => ` ${name}="${escapeHtml(value)}"`).join("")}`;
    const before = tagName === "html" ? (doctype ?? "") : "";
    if (VOID.has(tagName) && !content) return `${start} />`;
    // In `<tcdl:Region><p>Text</tcdl:Region>` the parser ends the paragraph too late.
    let after = "";
    for (let last = LAST_END_TAG.exec(content); last; last = LAST_END_TAG.exec(content)) {
      if (content.includes(`<!--\uFDD1${starts.get(Number(last[1]))}-->`)) break;
      [content, after] = [content.slice(0, last.index), last[0] + after];
    }
    return `${before}${start}>${content}</${tagName}>${after}`;
  }

  function attributesOf({ attrs, sourceCodeLocation }: Html.Element): Map<string, string> {
    const attributes = new Map<string, string>();
    for (const { prefix, name, value } of attrs) {
      const written = name.startsWith("tridion:") && writtenAt(sourceCodeLocation?.attrs?.[name]).slice(0, name.length);
      const spelled = written || (prefix ? `${prefix}:${name}` : name);
      if (XML_NAME.test(spelled)) attributes.set(spelled, value);
    }
    return attributes;
  }

  const options = { scriptingEnabled: false, sourceCodeLocationInfo: true };
  const { childNodes } = isFragment ? parseFragment(source, options) : parse(source, options);
  const restore = (_: string, number: string): string => tags[Number(number)] ?? "";
  return childNodes.map(write).join("").replace(PLACEHOLDER, restore).replace(FORBIDDEN, "");
}

function writeDoctype({ publicId, systemId }: Html.DocumentType): string {
  if (publicId) return `<!DOCTYPE html PUBLIC "${publicId}" "${systemId}">`;
  return systemId ? `<!DOCTYPE html SYSTEM "${systemId}">` : "<!DOCTYPE html>";
}

/** A script or style sheet that means the same to an XML parser and to a browser, which decodes nothing in it. */
function writeCode({ childNodes, attrs }: Html.Element): string {
  const code = childNodes.map((node) => ("value" in node ? node.value : "")).join("");
  if (!/[<&]/.test(code.replace(PLACEHOLDER, "")) || code.includes("<![CDATA[")) return code;
  if (!attrs.some(({ name, value }) => name === "type" && /json/i.test(value)))
    return `/*<![CDATA[*/${code.replaceAll("]]>", "]] >")}/*]]>*/`;
  return code.replace(/<(?!!--\uFDD1)/g, "\\u003c").replaceAll("&", "\\u0026");
}
