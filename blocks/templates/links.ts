import type { Binary, Package, PageContext } from "../../pipeline/index.ts";

/** The id of the item that an attribute's value names, by TCM URI or WebDAV URL. Warns if the content lacks it. */
export function linkTarget(reference: string, context: PageContext): string | undefined {
  const href = reference.replaceAll("&amp;", "&").replace(/#.*/s, "").trim();
  if (!href || href === "tcm:0-0-0") return undefined;
  // The ids that fields give are this publication's already.
  const isOwn = href.startsWith(`tcm:${context.publication.number}-`) && !/-(16|v\d+)$/.test(href);
  return isOwn && context.place(href) ? href : context.resolve(href, context.outline);
}

export function pushBinary(binary: Binary, pkg: Package): void {
  pkg.push(binary.id, "binary", binary, { TCMURI: binary.id, FileName: binary.fileName });
}
