// What the objects of the model say of themselves, apart from their fields.

import { type Schema as ContentSchema, type Item, type Site, xml } from "../../../../pipeline/index.ts";
import { NO_ITEM, titleOf } from "../../links.ts";
import type { ModelBuild } from "./build.ts";
import type { Folder, Identity, PublicationItem, Schema } from "./types.ts";

export function versionOf(item: Item): number {
  return Number(xml.childText(item.document, "Info", "VersionInfo", "Version")) || 1;
}

export function containerOf(item: Item | undefined, site: Site): Folder | undefined {
  const id = item?.parentId;
  return id ? { PublicationId: site.publication.id, Id: id, Title: titleOf(id, site) } : undefined;
}

/** The keys that end most objects. The page and the rendered component have them whatever is to be omitted. */
export function identityOf(item: Item, { context, options }: ModelBuild, isRendered = false): PublicationItem {
  const { publications, owners } = options.omits;
  return {
    Publication: publications && !isRendered ? undefined : spelled(context.publication),
    OwningPublication: owners && !isRendered ? undefined : spelled(context.ownerOf(item)),
    Id: item.id,
    Title: item.title,
  };
}

export function schemaOf({ id, title, rootElement, purpose }: ContentSchema, { context, options }: ModelBuild): Schema {
  // The root element of a guessed multimedia schema is only a name for its kind.
  const stated = !id && purpose === "Multimedia" ? "" : rootElement;
  return {
    Folder: id && !options.omits.folders ? containerOf(context.item(id), context) : undefined,
    RootElementName: stated || "undefined",
    Publication: options.omits.publications ? undefined : spelled(context.publication),
    Id: id ?? NO_ITEM,
    Title: title,
  };
}

function spelled({ id, title }: { id: string; title: string }): Identity {
  return { Id: id, Title: title };
}
