import { BlockpressError, excerptOf, type Location as Place } from "../../../support/diagnostics.ts";
import { escapeEditorsText } from "./editors-text.ts";
import type { ErrorKind, Location, XsltError } from "./engine/index.ts";
import type { TemplateSource } from "./stylesheets.ts";

const CODES: Record<ErrorKind, string> = {
  syntax: "XSLT_SYNTAX",
  unsupported: "XSLT_UNSUPPORTED",
  script: "XSLT_UNSUPPORTED",
  "unknown-function": "XSLT_UNKNOWN_FUNCTION",
  "bad-reference": "XSLT_BAD_REFERENCE",
  cycle: "TEMPLATE_CYCLE",
  failed: "XSLT_FAILED",
};

const REMEDIES: Partial<Record<ErrorKind, string>> = {
  script: " Port it in templates.functions.",
  "unknown-function": " Port it in templates.functions, under its name without the prefix.",
  "bad-reference": " A stylesheet reads only items of the content. Name one by its TCM URI or WebDAV URL.",
};

export function toDiagnosticError({ kind, message, location }: XsltError): BlockpressError {
  const text = escapeEditorsText(message) + (REMEDIES[kind] ?? "");
  return new BlockpressError(CODES[kind], location ? inTemplate(location, text) : text, location && placeOf(location));
}

export function inTemplate({ source, line }: Location, text: string): string {
  return `In the template "${source.title}", line ${line}: ${text}`;
}

/** The place in the item's file. */
export function placeOf({ source, line }: Location): Place {
  const { file, line: firstLine, text } = source as TemplateSource;
  const column = Math.max(1, (text.split("\n")[line - 1] ?? "").search(/\S/) + 1);
  return { file, line: firstLine + line - 1, excerpt: excerptOf(text, line, column) };
}
