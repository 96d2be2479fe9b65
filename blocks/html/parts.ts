// Small pieces that the generic views and the Core module's share.

import type { Entity } from "../../pipeline/index.ts";
import { isScriptUrl } from "../page/rich-text/scripts.ts";
import type { Markup } from "../view-models/view.ts";
import { type Attributes, h } from "./markup.ts";
import { formatDate, formatFileSize } from "./ui-text.ts";

/** A link or, if it leads nowhere, just its content. */
export function linkOrText(url: string | undefined, content: Markup, attributes: Attributes = {}): Markup {
  return url && !isScriptUrl(url) ? h("a", { href: url, ...attributes }, content) : content;
}

export function dateElement(date: string, locale: string | undefined): Markup {
  return h("time", { dateTime: date }, formatDate(date, locale));
}

/** A link to a file, with its kind and size. */
export function downloadLink({ media, title, metadata }: Entity): Markup {
  const text = String(metadata["html-innerText"] ?? title);
  if (!media?.url) return h("span.file", text);
  const kind = /\.(\w+)$/.exec(media.fileName)?.[1]?.toUpperCase();
  const facts = [kind, formatFileSize(media.fileSize)].filter(Boolean).join(", ");
  return h("span.file", h("a", { href: media.url }, text), " ", h("small", `(${facts})`));
}
