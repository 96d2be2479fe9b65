// Images in views. Each is lazy at first, since a view cannot know where it stands; the page then loads its first at once.

import type { Element, ElementContent, ElementData, Properties } from "hast";
import type { Entity } from "../../pipeline/index.ts";
import { getOrCreate } from "../../support/collections.ts";
import { defaultSizes, sizeAttributes, sourcesOf } from "../page/images/attributes.ts";
import type { Markup } from "../view-models/view.ts";
import { type Attributes, h, plainElement } from "./markup.ts";
import { sharedElements } from "./write-markup.ts";

declare module "hast" {
  interface ElementData {
    /** @internal Set on an `img` whose `loading` no view or editor has chosen. */
    isLazyByDefault?: true;
  }
}

/** Lets the browser go by the width in the layout, which it knows only for a lazy image. */
const AUTO = "auto, ";
/** About as many characters as a window shows above an image. */
const FIRST_SCREEN_TEXT = 1000;
/** These hold no image of the first screen, or too little text to count. */
const SKIPPED = new Set(["head", "nav", "footer", "script", "style", "template"]);

/** An image in rich text keeps the attributes that its editor gave it. */
export function image({ media, metadata, isEmbedded }: Entity, attributes: Attributes = {}): Markup {
  const alt = String(attributes.alt ?? metadata.altText ?? "");
  if (!media?.url) return alt;
  const isPlain = !isEmbedded && Object.keys(attributes).every((name) => name === "alt");
  const img = isPlain
    ? plainElement("img", { src: media.url, alt })
    : h("img", { ...(isEmbedded && editorsAttributes(metadata)), src: media.url, ...attributes, alt });
  const { properties } = img;
  if (media.image) Object.assign(properties, sizeAttributes(media.image, properties));
  makeLazy(img);
  if (!media.image?.copies || properties.srcSet) return img;
  const sources = sourcesOf(media.image);
  const last = sources.pop();
  if (!last) return img;
  properties.srcSet = last.srcSet;
  properties.sizes ??= (properties.loading === "lazy" ? AUTO : "") + defaultSizes(media.image, properties);
  const preferred = sources.map((source) => plainElement("source", { ...source, sizes: properties.sizes }));
  return preferred.length > 0 ? plainElement("picture", {}, [...preferred, img]) : img;
}

function editorsAttributes(metadata: Entity["metadata"]): Attributes {
  const entries = Object.entries(metadata).filter(([name]) => /^html-(?!innerText$|on)/i.test(name));
  return Object.fromEntries(entries.map(([name, value]) => [name.slice("html-".length), String(value)]));
}

export function makeLazy(img: Element): void {
  if (img.properties.loading) return;
  img.properties.loading = "lazy";
  img.data = { ...img.data, isLazyByDefault: true } as ElementData;
}

/**
 * Loads at once the first image of the header and of each included part at the top, and the first of the content unless
 * a screen of text stands above it. It changes no node that it is given.
 */
export function withFirstScreenEager(parent: Element, search = { textLeft: FIRST_SCREEN_TEXT }): Element {
  let { children } = parent;
  for (let position = 0; position < children.length && search.textLeft > 0; position++) {
    const node = children[position] as ElementContent;
    if (node.type === "text") search.textLeft -= node.value.length;
    if (node.type !== "element" || SKIPPED.has(node.tagName)) continue;
    let changed: Element;
    if (node.tagName === "img" || node.tagName === "picture") {
      changed = eager(node);
      search.textLeft = 0;
    } else if (sharedElements.has(node)) changed = sharedEager(node);
    else changed = withFirstScreenEager(node, node.tagName === "header" ? undefined : search);
    if (changed !== node) children = children.with(position, changed);
  }
  return children === parent.children ? parent : { ...parent, children };
}

const eagerVersions = new WeakMap<Element, Element>();

/** The changed element is shared in its turn, so that it too is written only once. */
function sharedEager(element: Element): Element {
  return getOrCreate(eagerVersions, element, () => {
    const shared = sharedElements.get(element);
    if (!shared || "pieces" in shared) return element;
    const changed = withFirstScreenEager(element);
    sharedElements.set(changed, shared);
    return changed;
  });
}

/** For an `img`, or a `picture` with its sources. */
function eager(element: Element): Element {
  const parts = [element, ...element.children];
  if (!parts.some((part) => part.type === "element" && part.data?.isLazyByDefault)) return element;
  const changed = (part: Element): Element => {
    const { loading: _, ...properties }: Properties = part.properties;
    const { sizes } = properties;
    if (typeof sizes === "string" && sizes.startsWith(AUTO)) properties.sizes = sizes.slice(AUTO.length);
    return { ...part, properties, children: part.children.map((each) => ("tagName" in each ? changed(each) : each)) };
  };
  return changed(element);
}
