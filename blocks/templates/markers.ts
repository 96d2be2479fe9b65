import { escapeHtml } from "../../support/html-elements.ts";

/** The `tcdl:` elements with which the engine marks presentations and fields for later blocks. */
export type Marker = "ComponentPresentation" | "ComponentField" | "Field" | "FieldValue";

const MARKER = /<\/?tcdl:(?:ComponentPresentation|ComponentField|FieldValue|Field)(?:\s[^<>]*)?\/?>/g;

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
  return text.replace(MARKER, "");
}

/** Escapes whatever looks like a marker in editors' markup, whose comments and attributes may hold a `<`. */
export function escapeMarkers(html: string): string {
  return html.replace(/<(?=\/?tcdl:)/g, "&lt;");
}
