import type { Package, PackageItem, PageContext, Presentation, RegionOutline } from "../../../pipeline/index.ts";
import { isDecimal } from "../../../support/field-values.ts";
import { escapeHtml } from "../../../support/html-elements.ts";
import { escapeMarkers } from "../markers.ts";
import type { DwtSettings } from "../options.ts";

/** What an expression gives. A plain string is the template's own or a block's, and is inserted as it is. */
export type Value = string | number | boolean | Content | undefined;

/** Something from the content: an item, a field, a list, or an editor's text. */
export interface Content {
  readonly text: string;
  /** How it is inserted. The default is its text, encoded. */
  readonly html?: string;
  /** How it is inserted in a code page. The default is its text. */
  readonly code?: string;
  /** The next step of a dotted path. */
  select?(name: string): Value;
  /** `[index]` in a path. */
  at?(index: number): Value;
  /** The iterations of a loop over it. */
  iterations?(): Iteration[];
}

/** Pushes the loop variables of one iteration. */
export type Iteration = (scope: Scope) => PackageItem[];

/** What one run of a template works with. */
export interface Scope extends DwtSettings {
  readonly pkg: Package;
  readonly context: PageContext;
  /** That of the innermost loop over presentations. */
  presentation?: Presentation;
  /** That of the innermost loop over regions, or over one region's presentations. */
  region?: RegionOutline;
}

const SIGNIFICANT_DIGITS = 15;

export function asText(value: Value): string {
  if (typeof value === "number") return String(Number(value.toPrecision(SIGNIFICANT_DIGITS)));
  return typeof value === "object" ? value.text : String(value ?? "");
}

export function asHtml(value: Value): string {
  return typeof value === "object" ? (value.html ?? escapeHtml(value.text)) : asText(value);
}

export function asCode(value: Value): string {
  return typeof value === "object" ? (value.code ?? escapeMarkers(value.text)) : asText(value);
}

export function asNumber(value: Value): number | undefined {
  if (typeof value === "number") return value;
  const text = asText(value);
  return isDecimal(text.trim()) ? Number(text) : undefined;
}

export function asPlain(value: Value): string | number | boolean {
  return typeof value === "number" || typeof value === "boolean" ? value : asText(value);
}

export function isTrue(value: Value): boolean {
  return value !== 0 && !/^(false)?$/i.test(asText(value));
}

/** Joins values, so that what came from the content is still encoded when the whole is inserted. */
export function joined(values: readonly Value[], separator = ""): Value {
  const text = values.map(asText).join(separator);
  if (!values.some((value) => typeof value === "object")) return text;
  return { text, html: values.map(asHtml).join(separator), code: values.map(asCode).join(separator) };
}
