// The blocks that rewrite `Output` as a whole, after which no other DD4T block can read the XML.

import type { Package, PageContext, ValuesOf } from "../../../pipeline/index.ts";
import { uncapitalized } from "../../../support/titles.ts";
import { compress } from "../compression.ts";
import { textItem } from "../output.ts";
import { renderOf } from "../render.ts";
import { outputTo } from "./change-model.ts";
import { CALLED_FROM_PAGE } from "./model/presentation.ts";
import { childNamed, childrenOf, type DataElement, element, parseData, writeData } from "./output/xml-tree.ts";
import type { MINIMIZE_PARAMETERS } from "./parameters.ts";

const DECLARATION = '<?xml version="1.0" encoding="utf-8"?>';

const JAVA_NAMES: ReadonlyMap<string, string> = new Map([
  ["metadataFields", "metadata"],
  ["filename", "fileName"],
  ["rootElementName", "rootElement"],
]);

export function compressOutput(pkg: Package, context: PageContext): void {
  const output = outputTo("compress", pkg, context);
  if (!output) return;
  output.value = compress(output.value);
  output.properties.Format = "Base64";
}

export function convertToLowerCase(pkg: Package, context: PageContext): void {
  convert(pkg, context, (root, text) => {
    // It keeps the layout that it finds.
    const prolog = /^<\?xml[^>]*>\s*/.exec(text)?.[0] ?? "";
    return prolog + writeData(lowerCased(root), />\n +</.test(text));
  });
}

export function convertXmlToJava(pkg: Package, context: PageContext): void {
  convert(pkg, context, (root) => `${DECLARATION}\n${writeData(forJava(lowerCased(root)), true)}`);
}

export function minimizeXml(
  pkg: Package,
  context: PageContext,
  parameters: ValuesOf<typeof MINIMIZE_PARAMETERS>,
): void {
  const dropsPlaces = /publication/i.test(parameters.MinimizeSettings);
  const minimized = (parent: DataElement, isRoot = false): DataElement => {
    if (typeof parent.content === "string") return parent;
    const kept = parent.content.filter(
      ({ name }) => isRoot || !dropsPlaces || !/^([pP]ublication|[fF]older)$/.test(name),
    );
    return { ...parent, content: kept.map((child) => minimized(child)).filter(({ content }) => content.length > 0) };
  };
  convert(pkg, context, (root) => DECLARATION + writeData(minimized(root, true), false));
}

/** A page reads its component templates' output back, and its own converters then treat the whole. */
function convert(pkg: Package, context: PageContext, change: (root: DataElement, text: string) => string): void {
  const output = textItem(pkg, "Output");
  if (!output || renderOf(pkg).variables.get(CALLED_FROM_PAGE) === true) return;
  const text = output.value.trim();
  const root = parseData(text);
  if (root) output.value = change(root, text);
  else context.warn("BAD_OUTPUT", "Output is not XML, so it is left as it is. Remove this block, or generate XML.");
}

function lowerCased({ name, attributes, content }: DataElement): DataElement {
  return element(
    uncapitalized(name),
    typeof content === "string" ? content : content.map(lowerCased),
    Object.fromEntries(Object.entries(attributes).map(([key, value]) => [uncapitalized(key), value])),
  );
}

/** `field` is the nearest enclosing one. */
function forJava(source: DataElement, field?: DataElement): DataElement {
  const { name, attributes, content } = source;
  const own = name === "field" ? source : field;
  const converted = (children: DataElement[]): DataElement[] =>
    children.filter((child) => child.name !== "embeddedSchema").map((child) => forJava(child, own));
  if (name === "fieldSet") {
    const schema = converted(childrenOf(childNamed(field, "embeddedSchema")));
    return element(name, [element("fields", converted(childrenOf(source))), element("schema", schema)]);
  }
  const newName = name === "values" && field ? "textValues" : (JAVA_NAMES.get(name) ?? name);
  if (typeof content === "string") return element(newName, content, attributes);
  return element(newName, converted(name === "item" ? content.flatMap(childrenOf) : content), attributes);
}
