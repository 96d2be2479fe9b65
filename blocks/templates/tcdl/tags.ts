import { attributeOf, readTag, type Tag } from "../markup.ts";

/** A start or end tag with the prefix `tcdl`. */
interface TcdlTag extends Tag {
  /** Its name in lower case, without the prefix. */
  readonly kind: string;
  readonly isEnd: boolean;
}

export interface TcdlElement {
  readonly tag: TcdlTag;
  /** Its tags as they are written. `end` is empty if it has no end tag. */
  readonly start: string;
  end: string;
  children: TcdlNode[];
}

export type TcdlNode = TcdlElement | string;

/** As Tridion's deployer does, this finds tags in any place: in attributes, scripts and comments too. */
export function tcdlTags(text: string): TcdlTag[] {
  const tags: TcdlTag[] = [];
  const next = /<(\/?)(tcdl:([^\s/<>]+))/gi;
  for (let match = next.exec(text); match; match = next.exec(text)) {
    const [, slash, name = "", kind = ""] = match;
    const tag = readTag(text, name, match.index, next.lastIndex);
    if (!tag) break;
    tags.push({ ...tag, kind: kind.toLowerCase(), isEnd: slash === "/" });
    next.lastIndex = tag.end;
  }
  return tags;
}

/** Replaces each tag by what `replace` gives for it and for its text. */
export function replaceTcdlTags(text: string, replace: (tag: TcdlTag, written: string) => string): string {
  let result = "";
  let from = 0;
  for (const tag of tcdlTags(text)) {
    result += text.slice(from, tag.start) + replace(tag, text.slice(tag.start, tag.end));
    from = tag.end;
  }
  return result + text.slice(from);
}

/** Whether a tag refers to a presentation that is to take its place, and so is no marker around one. */
export function isDynamicPresentation(tag: Tag): boolean {
  return /^tcdl:ComponentPresentation$/i.test(tag.name) && /^\s*dynamic\s*$/i.test(attributeOf(tag, "type") ?? "");
}

/** An element that is never ended is empty, and an end tag that ends nothing is text. */
export function parseTcdl(text: string): TcdlNode[] {
  const nodes: TcdlNode[] = [];
  const open: { element: TcdlElement; firstChild: number }[] = [];
  let from = 0;
  for (const tag of tcdlTags(text)) {
    const written = text.slice(tag.start, tag.end);
    nodes.push(text.slice(from, tag.start));
    from = tag.end;
    if (!tag.isEnd) {
      const element: TcdlElement = { tag, start: written, end: "", children: [] };
      nodes.push(element);
      if (!tag.isSelfClosing) open.push({ element, firstChild: nodes.length });
      continue;
    }
    const depth = open.findLastIndex(({ element }) => element.tag.kind === tag.kind);
    const [ended] = depth < 0 ? [] : open.splice(depth);
    if (ended) Object.assign(ended.element, { end: written, children: nodes.splice(ended.firstChild) });
    else nodes.push(written);
  }
  return [...nodes, text.slice(from)];
}
