import { decodeText } from "./decode.ts";
import type { ItemType } from "./uri.ts";
import { child, childText, elements, hasElements, TCM_NAMESPACE, textOf, type XmlElement } from "./xml.ts";

/** Where an item's XML came from. Its links are read relative to this. */
export interface Origin {
  /** The position of the input among those laid over each other. */
  readonly input: number;
  /** The file's path in that input. */
  readonly path: string;
  /** The file's path as the user knows it. */
  readonly file: string;
}

/** One publication's version of a Tridion item. Items are shared between pages: never change one. */
export interface Item extends Origin {
  /** The TCM URI in the publication being published, even if the item is inherited. */
  readonly id: string;
  readonly number: number;
  readonly type: ItemType;
  readonly title: string;
  /** The enclosing folder, structure group or category. */
  readonly parentId: string | undefined;
  /** The `tcm:Data` element. */
  readonly data: XmlElement;
  /** The root element of the item's file, which holds application data and a loose item's `Info`. */
  readonly document: XmlElement;
}

/** Finds `tcm:Data` in any of the file formats. A stub has none; a loose item may leave the wrapper out. */
export function dataOf(document: XmlElement): XmlElement | undefined {
  const outer = child(document, "Data");
  if (document.namespace === TCM_NAMESPACE) return outer ?? document;
  const data = outer?.namespace === TCM_NAMESPACE ? outer : child(outer, "Data");
  return hasElements(data) ? data : undefined;
}

/** The element that holds a component's content fields. */
export function contentOf(item: Item): XmlElement | undefined {
  const wrapper = child(item.data, "Content");
  const all = elements(wrapper);
  const root = all[0];
  // Hand-written components may put their fields straight into the wrapper.
  const isField = all.length > 1 || (!hasElements(root) && textOf(root).trim() !== "");
  return isField ? wrapper : root;
}

/** The element that holds the metadata fields of an item's data or of a region. */
export function metadataOf(data: XmlElement): XmlElement | undefined {
  const wrapper = child(data, "Metadata");
  const fields = child(wrapper, "Metadata") ?? wrapper;
  return hasElements(fields) ? fields : undefined;
}

/** The text of one entry of a file's application data. */
export function applicationData({ document, file }: Pick<Item, "document" | "file">, id: string): string | undefined {
  const entries = elements(child(document, "ApplicationDataCollection"), "ApplicationData");
  const entry = entries.find((each) => childText(each, "ApplicationId") === id);
  return entry && decodeText(Buffer.from(childText(entry, "BinaryData"), "base64"), file);
}
