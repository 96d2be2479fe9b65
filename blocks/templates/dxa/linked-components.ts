import {
  defineFact,
  type Origin,
  type PageOutline,
  parseUri,
  presentationsOf,
  regionsOf,
  type Site,
  type XmlElement,
  xml,
} from "../../../pipeline/index.ts";
import { BlockpressError } from "../../../support/diagnostics.ts";
import { isRichText } from "./model/fields.ts";

/** By component id: its schema, and the components that its link fields lead to. */
export const linksFact = defineFact("link fields of", (site, id): { schemaId?: string; targets: string[] } => {
  try {
    const item = site.item(id);
    if (!item) return { targets: [] };
    const targets = [xml.contentOf(item), xml.metadataOf(item.data)].flatMap((fields) =>
      linkedComponents(fields, item, site),
    );
    return { schemaId: site.tryResolve(xml.child(item.data, "Schema"), item), targets };
  } catch (error) {
    if (!(error instanceof BlockpressError)) throw error;
    // An unreadable component fails the pages that show it, not all those from which some chain of links leads to it.
    site.warnOnce(error.diagnostic.code, error.message, error.diagnostic);
    return { targets: [] };
  }
});

/** The components that a page presents, or that its metadata links to. */
export function componentsOf(page: PageOutline, site: Site): string[] {
  return [
    ...presentationsOf(page).map(({ componentId }) => componentId),
    ...[page, ...regionsOf(page)].flatMap(({ metadata }) => linkedComponents(metadata, page, site)),
  ];
}

function linkedComponents(fields: XmlElement | undefined, from: Origin, site: Site): string[] {
  return xml.elements(fields).flatMap((field) => {
    if (!xml.hrefOf(field)) return isRichText(field) ? [] : linkedComponents(field, from, site);
    const id = site.tryResolve(field, from);
    return id && parseUri(id)?.type === "Component" ? [id] : [];
  });
}
