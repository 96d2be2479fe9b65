import type { Element, ElementContent } from "hast";
import { replaceAddresses, replaceCssUrls, type Syntax, syntaxOf } from "./addresses.ts";

/** Gives what to write for an address of an element; nothing removes it. `property` is "style" for a style sheet too. */
type ReplaceIn = (address: string, property: string, element: Element, syntax: Syntax) => string | undefined;

/** A copy of an element with its own addresses replaced, or the element itself if none changes. */
export function withAddresses(element: Element, replace: ReplaceIn): Element {
  return mayHoldAddress(element) ? replacedIn(element, replace) : element;
}

/** Most elements hold none, and this test is much quicker than getting ready to replace one. */
function mayHoldAddress({ tagName, properties }: Element): boolean {
  for (const name in properties) if (syntaxOf(tagName, name)) return true;
  return tagName === "style";
}

function replacedIn(element: Element, replace: ReplaceIn): Element {
  const { tagName } = element;
  let { properties, children } = element;
  for (const name in element.properties) {
    const syntax = syntaxOf(tagName, name);
    const given = syntax && properties[name];
    if (!syntax || !given || given === true) continue;
    const value = Array.isArray(given) ? given.join(syntax === "srcset" ? ", " : " ") : String(given);
    const replaced = replaceAddresses(value, syntax, (address) => replace(address, name, element, syntax));
    if (replaced === value) continue;
    if (properties === element.properties) properties = { ...properties };
    if (replaced === undefined) delete properties[name];
    else properties[name] = replaced;
  }
  if (tagName === "style") {
    const inSheet = (address: string): string | undefined => replace(address, "style", element, "css");
    children = children.map((node) =>
      "value" in node ? { ...node, value: replaceCssUrls(node.value, inSheet) } : node,
    );
  }
  return properties === element.properties && children === element.children
    ? element
    : { ...element, properties, children };
}

/** Whether {@link withAddresses} has taken from a link or an image the address that makes it one. */
export function hasLostTarget(before: Element, after: Element): boolean {
  if (before === after) return false;
  const name = before.tagName === "img" ? "src" : before.tagName === "a" ? "href" : "";
  return name in before.properties && !(name in after.properties);
}

/** What stands for an image that cannot be shown. */
export function alternateText({ properties }: Element): ElementContent {
  return { type: "text", value: String(properties.alt ?? "") };
}
