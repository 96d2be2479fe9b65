import type { Element, ElementContent } from "hast";
import { encodePath, type Site } from "../../pipeline/index.ts";
import { readAsset } from "../../support/assets.ts";
import { htmlOf } from "../../support/html-writer.ts";
import { relativeUrl } from "../../support/urls.ts";
import type { Markup } from "../view-models/view.ts";
import { stylesheetLink, stylesheetPath } from "./addresses.ts";
import { iconLinksFact } from "./icons.ts";
import { h, nodesOf } from "./markup.ts";
import { languageTag } from "./ui-text.ts";

const RIGHT_TO_LEFT = /^(ar|dv|fa|he|ps|ur|yi)(-|$)/;

export interface Additions {
  title: string;
  /** A tag that the view has written itself is left out. */
  head?: Markup;
  /** Goes after the view's content. */
  end?: Markup;
}

/** A whole `html` element from what a page view gives: that, `head` and `body` elements, or the content of `body`. */
export function documentOf(markup: Markup, { title, head, end }: Additions, site: Site): Element {
  const given = nodesOf(markup);
  const root = named(given, "html");
  const parts = root?.children ?? given;
  const ownHead = named(parts, "head");
  const body =
    named(parts, "body") ??
    h(
      "body",
      parts.filter((node) => node !== ownHead),
    );
  const written = new Set(ownHead?.children.map(identityOf));
  const standard = nodesOf([essentialTags(title), head, site.get(iconLinksFact)]).filter(
    (node) => written.size === 0 || !written.has(identityOf(node) ?? ""),
  );
  const children = [
    h("head", standard, ownHead ? ownHead.children : stylesheetLink(site), ownStylesheets(site, ownHead)),
    { ...body, children: nodesOf([body.children, end]) },
  ];
  return {
    type: "element",
    tagName: "html",
    properties: { ...languageAttributes(site), ...root?.properties },
    children,
  };
}

function essentialTags(title: string): Element[] {
  return [
    h("meta", { charSet: "utf-8" }),
    h("meta", { name: "viewport", content: "width=device-width, initial-scale=1" }),
    h("title", title),
  ];
}

function languageAttributes(site: Site): Record<"lang" | "dir", string | undefined> {
  const lang = languageTag(site.locale) || undefined;
  return { lang, dir: lang && RIGHT_TO_LEFT.test(lang) ? "rtl" : undefined };
}

/** The config's, but for those that the view links itself. */
function ownStylesheets({ config: { stylesheets = [] } }: Site, head: Element | undefined): Element[] {
  return stylesheets
    .filter((href) => !head?.children.some((node) => node.type === "element" && node.properties.href === href))
    .map((href) => h("link", { rel: "stylesheet", href }));
}

function named(nodes: readonly ElementContent[], tagName: string): Element | undefined {
  return nodes.find((node): node is Element => node.type === "element" && node.tagName === tagName);
}

/** Equal for two tags of a `head` that say the same thing. */
function identityOf(node: ElementContent): string | undefined {
  if (node.type !== "element") return undefined;
  const { name, property, rel, hrefLang, charSet } = node.properties;
  return [node.tagName, name, property, rel, hrefLang, charSet && "charset"].join(" ");
}

/** The text of a file, from that of its `html` element. `ending` is HTML that goes last in `body`. */
export function fileText(html: string, ending = ""): string {
  if (!ending) return `<!doctype html>\n${html}\n`;
  const end = html.lastIndexOf("</body>");
  return fileText(html.slice(0, end) + ending + html.slice(end));
}

/** A page that sends the browser on, and so loads no icon or stylesheet. `url` is as the page writes it. */
export function refreshPage(url: string, title: string, site: Site): string {
  const head = h(
    "head",
    essentialTags(title),
    h("meta", { httpEquiv: "refresh", content: `0; url=${url}` }),
    h("meta", { name: "robots", content: "noindex" }),
  );
  return fileText(htmlOf(h("html", languageAttributes(site), head, h("body", h("p", h("a", { href: url }, url))))));
}

/**
 * A host shows `404.html` at the address that was missed, where its relative links lead astray. `base` sets them right.
 * With no base URL only the browser can find out where the store is: it looks for the stylesheet, from the root down.
 */
export function anchorsAt(path: string, baseUrl: string | undefined, site: Site): Markup {
  const inStore = (file: string): string => JSON.stringify(relativeUrl("/", encodePath(file)));
  const script = readAsset("html/find-root.js")
    .trimEnd()
    .replace(/STYLESHEET_PATH|PAGE_PATH/g, (name) => inStore(name === "PAGE_PATH" ? path : stylesheetPath(site)));
  const basePath = baseUrl && new URL(baseUrl).pathname.replace(/\/+$/, "");
  return [basePath !== undefined && h("base", { href: basePath + encodePath(path) }), h("script", script)];
}
