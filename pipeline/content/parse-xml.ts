import { characterEntities } from "character-entities";
import { SaxesParser, type SaxesTagPlain } from "saxes";
import { fromXml } from "xast-util-from-xml";
import { dictionary } from "../../support/collections.ts";
import { BlockpressError, excerptOf, messageOf } from "../../support/diagnostics.ts";
import { TCM_NAMESPACE, type XmlElement } from "./xml.ts";

const XLINK_NAMESPACE = "http://www.w3.org/1999/xlink";
const XSD_NAMESPACE = "http://www.w3.org/2001/XMLSchema";

/** Prefix to namespace. */
type Scope = Map<string, string>;

// People who write items by hand leave these two undeclared.
const OUTERMOST_SCOPE: Scope = new Map([
  ["tcm", TCM_NAMESPACE],
  ["xlink", XLINK_NAMESPACE],
]);

const ENTITIES = dictionary(Object.entries(characterEntities));

/**
 * Parses strictly, but knows HTML's named entities. A DTD is skipped: nothing that it declares is loaded or expanded.
 * saxes reads in bulk because it is three times as fast as xast-util-from-xml, which explains any error.
 */
export function parseXml(source: string, file: string, maxDepth: number): XmlElement {
  const text = source.trimStart();
  const skippedLines = text.length === source.length ? 0 : source.slice(0, -text.length).split("\n").length - 1;
  const parser = new SaxesParser();
  parser.ENTITIES = ENTITIES;
  const open: XmlElement[] = [];
  const scopes: Scope[] = [];
  let root: XmlElement | undefined;

  const addText = (value: string): void => {
    const siblings = open[open.length - 1]?.children;
    const previous = siblings?.[siblings.length - 1];
    if (previous?.type === "text") previous.value += value;
    else if (value) siblings?.push({ type: "text", value });
  };
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.on("comment", (value) => open[open.length - 1]?.children.push({ type: "comment", value }));
  parser.on("opentag", (tag) => {
    const line = parser.line + skippedLines;
    if (open.length >= maxDepth) {
      const message = `Elements nest more than ${maxDepth} deep. If that is intended, raise limits.depth.`;
      throw new BlockpressError("LIMIT_EXCEEDED", message, { file, line });
    }
    const scope = scopeOf(tag, scopes[scopes.length - 1] ?? OUTERMOST_SCOPE);
    const element = elementOf(tag, scope, line);
    open[open.length - 1]?.children.push(element);
    root ??= element;
    open.push(element);
    scopes.push(scope);
  });
  parser.on("closetag", () => {
    open.pop();
    scopes.pop();
  });

  try {
    parser.write(text).close();
  } catch (error) {
    if (error instanceof BlockpressError) throw error;
    const fault = faultOfRecord(text) ?? { cause: messageOf(error), line: parser.line, column: parser.column };
    const line = fault.line + skippedLines;
    const cause = fault.cause.replace(/^\d+:\d+: | \(line \d+, column \d+\).*|\.$/gs, "");
    throw new BlockpressError("BAD_XML", `The XML is not well-formed: ${cause}. Repair the file or export it again.`, {
      file,
      line,
      column: fault.column,
      excerpt: excerptOf(source, line, fault.column),
    });
  }
  if (!root) throw new BlockpressError("BAD_XML", "The file holds no XML element.", { file });
  return root;
}

function isDeclaration(attribute: string): boolean {
  return attribute.startsWith("xmlns") && (attribute.length === 5 || attribute[5] === ":");
}

function scopeOf(tag: SaxesTagPlain, outer: Scope): Scope {
  let scope = outer;
  for (const name in tag.attributes) {
    if (!isDeclaration(name)) continue;
    const namespace = tag.attributes[name] ?? "";
    const prefix = name.slice(6);
    if (scope.get(prefix) === namespace) continue;
    if (scope === outer) scope = new Map(outer);
    scope.set(prefix, namespace);
  }
  return scope;
}

function elementOf(tag: SaxesTagPlain, scope: Scope, line: number): XmlElement {
  const namespace = namespaceOf(tag.name, scope);
  const attributes: Record<string, string> = {};
  for (const name in tag.attributes) {
    if (isDeclaration(name)) continue;
    const value = tag.attributes[name] ?? "";
    const isRenamedXlink =
      name.includes(":") && !name.startsWith("xlink:") && namespaceOf(name, scope) === XLINK_NAMESPACE;
    const namesType = namespace === XSD_NAMESPACE && (name === "type" || name === "base");
    attributes[isRenamedXlink ? `xlink:${localName(name)}` : name] = namesType ? usualTypeName(value, scope) : value;
  }
  return { type: "element", name: localName(tag.name), namespace, line, attributes, children: [] };
}

function localName(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}

function namespaceOf(name: string, scope: Scope): string {
  const colon = name.indexOf(":");
  const prefix = colon < 0 ? "" : name.slice(0, colon);
  return scope.get(prefix) ?? prefix;
}

/** XSD names types with a prefix, which can only be understood here, where the declarations are known. */
function usualTypeName(name: string, scope: Scope): string {
  const namespace = namespaceOf(name, scope);
  if (namespace === XSD_NAMESPACE) return `xsd:${localName(name)}`;
  if (namespace === `${TCM_NAMESPACE}/Instance`) return `tcmi:${localName(name)}`;
  return namespace.endsWith("/Categories.xsd") ? `category:${localName(name)}` : name;
}

function faultOfRecord(text: string): { cause: string; line: number; column: number } | undefined {
  try {
    // That parser lacks HTML's entities; filler of the same length keeps every position.
    fromXml(
      text.replace(/&(\w+);/g, (entity, name: string) => (name in ENTITIES ? "_".repeat(entity.length) : entity)),
    );
    return undefined;
  } catch (error) {
    const { cause, line, column } = error as { cause?: unknown; line?: number; column?: number };
    return line && column ? { cause: messageOf(cause), line, column } : undefined;
  }
}
