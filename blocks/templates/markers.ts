import { escapeHtml } from "../../support/html-elements.ts";
import { isDynamicPresentation, replaceTcdlTags } from "./tcdl/tags.ts";

/** The `tcdl:` elements with which the engine marks regions, presentations and fields for later blocks. */
type Marker = "PageRegion" | "ComponentPresentation" | "ComponentField" | "Field" | "FieldValue";

const PLAIN_MARKERS = new Set(["pageregion", "componentfield", "field", "fieldvalue"]);

export function startMarker(marker: Marker, attributes: Record<string, string>): string {
  const written = Object.entries(attributes).map(([name, value]) => ` ${name}="${escapeHtml(value)}"`);
  return `<tcdl:${marker}${written.join("")}>`;
}

export function endMarker(marker: Marker): string {
  return `</tcdl:${marker}>`;
}

export function marked(marker: Marker, attributes: Record<string, string>, content: string): string {
  return startMarker(marker, attributes) + content + endMarker(marker);
}

/**
 * Removes the markers and keeps their content. It works on text, since markers also land in titles, scripts and JSON.
 */
export function removeMarkers(text: string): string {
  // For each open presentation: whether it is a dynamic one, which is no marker and stays.
  const open: boolean[] = [];
  return replaceTcdlTags(text, (tag, written) => {
    if (tag.kind !== "componentpresentation") return PLAIN_MARKERS.has(tag.kind) ? "" : written;
    const stays = tag.isEnd ? open.pop() === true : isDynamicPresentation(tag);
    if (!tag.isEnd && !tag.isSelfClosing) open.push(stays);
    return stays ? written : "";
  });
}

/** Escapes whatever looks like a TCDL tag in editors' markup, whose comments and attributes may hold a `<`. */
export function escapeMarkers(html: string): string {
  return html.replace(/<(?=\/?tcdl:)/gi, "&lt;");
}
