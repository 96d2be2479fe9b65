import { type ErrorKind, fail } from "../errors.ts";

export const XML_NAMESPACE = "http://www.w3.org/XML/1998/namespace";
export const XSLT_NAMESPACE = "http://www.w3.org/1999/XSL/Transform";
export const MSXSL_NAMESPACE = "urn:schemas-microsoft-com:xslt";
export const EXSL_NAMESPACE = "http://exslt.org/common";

/** A name with its namespace. An absent prefix or namespace is `""`. */
export interface Name {
  readonly prefix: string;
  readonly local: string;
  readonly uri: string;
}

/** Namespaces by prefix. The default one has the prefix `""`. */
export type Namespaces = ReadonlyMap<string, string>;

export const OUTERMOST_NAMESPACES: Namespaces = new Map([["xml", XML_NAMESPACE]]);

const NAME_START = String.raw`A-Za-z_\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u02FF\u0370-\u037D\u037F-\u1FFF\u2070-\u218F\u2C00-\u2FEF\u3001-\uD7FF\uF900-\uFDCF\uFDF0-\uFFFD`;
/** The source of a regular expression for a name without a colon. */
export const NC_NAME = String.raw`[${NAME_START}][\u0300-\u036F${NAME_START}0-9.\u00B7\u203F\u2040-]*`;
const QUALIFIED_NAME = new RegExp(`^[ \\t\\r\\n]*(?:(${NC_NAME}):)?(${NC_NAME})[ \\t\\r\\n]*$`);

export function plainName(local: string): Name {
  return { prefix: "", local, uri: "" };
}

export function qualifiedName({ prefix, local }: Name): string {
  return prefix ? `${prefix}:${local}` : local;
}

/** A text that is equal for equal names, whatever their prefixes. */
export function expandedName({ uri, local }: Name): string {
  return uri ? `{${uri}}${local}` : local;
}

export function splitName(text: string, kind: ErrorKind): { prefix: string; local: string } {
  const [, prefix = "", local] = QUALIFIED_NAME.exec(text) ?? [];
  return local ? { prefix, local } : fail(kind, `"${text}" is not a valid name.`);
}

export function namespaceOf(prefix: string, namespaces: Namespaces, kind: ErrorKind): string {
  return namespaces.get(prefix) || fail(kind, `The prefix "${prefix}" is not declared. Add xmlns:${prefix}="…".`);
}

/** Resolves a name such as a variable's, to which the default namespace does not apply. */
export function resolveName(text: string, namespaces: Namespaces, kind: ErrorKind): Name {
  const { prefix, local } = splitName(text, kind);
  return { prefix, local, uri: prefix && namespaceOf(prefix, namespaces, kind) };
}

export function resolveElementName(text: string, namespaces: Namespaces, kind: ErrorKind): Name {
  const name = resolveName(text, namespaces, kind);
  return name.prefix ? name : { ...name, uri: namespaces.get("") ?? "" };
}

/** Splits at XML's white space, which U+00A0 is not. */
export function words(text: string): string[] {
  return text.match(/[^ \t\r\n]+/g) ?? [];
}

export function isWhitespace(text: string): boolean {
  return !/[^ \t\r\n]/.test(text);
}
