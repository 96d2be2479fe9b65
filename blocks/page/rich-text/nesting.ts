// Repairs nesting that XML allows and HTML does not. A browser would end such an element early, and its leftover end
// tag would close an element of the page.

import { createRequire } from "node:module";
import type { Element, ElementContent } from "hast";
import type * as Parse5 from "parse5";
import { TEXT_ONLY, VOID } from "../../../support/html-elements.ts";

type ParsedNode = Parse5.DefaultTreeAdapterTypes.ChildNode;

/** Elements that may stand anywhere. A block ends a `p` early, but what is left over then cannot close a block. */
const ORDINARY = new Set(
  `abbr acronym address area article aside audio b bdi bdo big blockquote br center cite code data del details dfn div dl
  em embed figcaption figure font footer header hr i iframe img ins kbd label main map mark nav object ol p param picture
  pre q s samp section small source span strike strong style sub summary sup table time track tt u ul var video wbr`.split(
    /\s+/,
  ),
);
/** Elements that hold only certain others. */
const TABLE_PARTS = new Map([
  ["table", ["caption", "colgroup", "col", "thead", "tbody", "tfoot", "tr"]],
  ["colgroup", ["col"]],
  ["thead", ["tr"]],
  ["tbody", ["tr"]],
  ["tfoot", ["tr"]],
  ["tr", ["td", "th"]],
]);
const HEADING = /^h[1-6]$/;
/** The attributes on which the parser's choices depend. */
const READ_BY_PARSER = /^(color|encoding|face|size|type)$/i;

/** Whether markup is of the common kind that needs no parser: ordinary elements, each where HTML allows it. */
export function isPlain(nodes: readonly ElementContent[], parent = "", isInLink = false): boolean {
  return nodes.every((node) => {
    if (node.type !== "element") return true;
    const name = node.tagName.toLowerCase();
    return mayStandIn(parent, name, isInLink) && isPlain(node.children, name, isInLink || name === "a");
  });
}

function mayStandIn(parent: string, name: string, isInLink: boolean): boolean {
  const parts = TABLE_PARTS.get(parent);
  if (parts) return parts.includes(name);
  if (ORDINARY.has(name)) return true;
  if (name === "a") return !isInLink;
  if (name === "li") return parent === "ul" || parent === "ol";
  if (name === "dt" || name === "dd") return parent === "dl";
  return HEADING.test(name) && !HEADING.test(parent);
}

/** The same nodes, nested as an HTML parser would nest them; nothing if they are so already. */
export function renest(nodes: readonly ElementContent[]): ElementContent[] | undefined {
  // Loaded here, since most sites never need it, and synchronously, since fields are read that way.
  const { parseFragment, defaultTreeAdapter, html }: typeof Parse5 = createRequire(import.meta.url)("parse5");
  const numbered: ElementContent[] = [];
  const outline = outlineOf(nodes, numbered);
  const container = defaultTreeAdapter.createElement("div", html.NS.HTML, []);
  // With scripting on, `noscript` holds only text, which cannot be nested wrongly.
  const read = nodesFrom(parseFragment(container, outline, { scriptingEnabled: false }).childNodes, numbered);
  return outlineOf(read, []) === outline ? undefined : read;
}

/**
 * Writes nodes as HTML with a number (their position in `numbered`) for their content, so that the parser can move them
 * but not change them.
 */
function outlineOf(nodes: readonly ElementContent[], numbered: ElementContent[]): string {
  let outline = "";
  for (const node of nodes) {
    const number = numbered.push(node) - 1;
    if (node.type !== "element") {
      // White space, like a comment, may stand anywhere.
      outline += node.type === "text" && /[^ \t\n\r\f]/.test(node.value) ? `${number};` : `<!--${number}-->`;
      continue;
    }
    const name = node.tagName.toLowerCase();
    outline += `<${name} n="${number}"${parserAttributes(node)}`;
    if (VOID.has(name)) outline += "/>";
    else outline += `>${TEXT_ONLY.has(name) ? "" : outlineOf(node.children, numbered)}</${name}>`;
  }
  return outline;
}

function parserAttributes({ properties }: Element): string {
  return Object.entries(properties)
    .filter(([name]) => READ_BY_PARSER.test(name))
    .map(([name, value]) => ` ${name}="${String(value).replace(/["&]/g, "_")}"`)
    .join("");
}

function nodesFrom(parsed: readonly ParsedNode[], numbered: readonly ElementContent[]): ElementContent[] {
  const numberedAs = (number: string | undefined): ElementContent[] => {
    const node = number ? numbered[Number(number)] : undefined;
    return node ? [node] : [];
  };
  return parsed.flatMap((node): ElementContent[] => {
    if ("value" in node) return node.value.split(";").flatMap(numberedAs);
    if (!("tagName" in node)) return "data" in node ? numberedAs(node.data) : [];
    const [element] = numberedAs(node.attrs.find(({ name }) => name === "n")?.value);
    const children = nodesFrom(("content" in node ? node.content : node).childNodes, numbered);
    // What the parser implies, such as `tbody`, a browser will imply too.
    if (element?.type !== "element") return children;
    if (TEXT_ONLY.has(node.tagName)) return [element];
    return [{ ...element, properties: { ...element.properties }, children }];
  });
}
