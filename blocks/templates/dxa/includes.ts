import { posix } from "node:path";
import { defineFact, encodePath, type Item, type PageOutline, parseUri, type Site } from "../../../pipeline/index.ts";
import { percentDecode } from "../../../support/urls.ts";
import { namesItem } from "./items.ts";

/** One of the `includes` in a page template's metadata. */
interface DxaInclude {
  written: string;
  /** Absent if there is no such page. Its URL is escaped and has the extension. */
  page: { id: string; title: string; fileName: string; url: string } | undefined;
}

export const includedPagesFact = defineFact("DXA includes of", (site, templateId): DxaInclude[] => {
  const template = site.item(templateId);
  return (site.template(templateId)?.metadata.includes ?? []).map((written) => {
    const page = template && namesItem(written) ? linkedPage(site, written, template) : site.pageAt(written, "titles");
    if (!page) return { written, page };
    const { id, title, url, extension } = page;
    return { written, page: { id, title, fileName: posix.basename(url), url: encodePath(`${url}.${extension}`) } };
  });
});

/** Unlike a link, a URI or WebDAV URL in a text field means the publication that it names. */
function linkedPage(site: Site, written: string, template: Item): PageOutline | undefined {
  const title = /^\/webdav\/([^/]*)/.exec(written)?.[1];
  const named = title === undefined ? parseUri(written)?.publication || site.publication.number : percentDecode(title);
  const publication = site.publications.find((each) => each.number === named || each.title === named);
  const owner = publication && site.in(publication.number);
  return owner?.page(owner.tryResolve(written, template) ?? "");
}
