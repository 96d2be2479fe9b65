import { posix } from "node:path";
import type { Item } from "../../pipeline/content/item.ts";
import { parseUri } from "../../pipeline/content/uri.ts";
import { parseWebdav } from "../../pipeline/content/webdav.ts";
import { defineFact } from "../../pipeline/facts/fact.ts";
import { pageByTitles } from "../../pipeline/site/includes.ts";
import type { PageOutline } from "../../pipeline/site/pages.ts";
import type { Site } from "../../pipeline/site/site.ts";
import { templateFact } from "../../pipeline/site/templates.ts";
import { encodePath } from "../../pipeline/site/urls.ts";
import { namesItem } from "./items.ts";

/** One of the `includes` in a page template's metadata. */
export interface DxaInclude {
  written: string;
  /** Absent if there is no such page. Its URL is escaped and has the extension. */
  page: { id: string; title: string; fileName: string; url: string } | undefined;
}

export const includedPagesFact = defineFact("DXA includes of", (site, templateId): DxaInclude[] => {
  const template = site.item(templateId);
  return (site.get(templateFact, templateId)?.metadata.includes ?? []).map((written) => {
    const page =
      template && namesItem(written)
        ? linkedPage(site, written, template)
        : site.page(pageByTitles(site, written) ?? "");
    if (!page) return { written, page };
    const { id, title, url, extension } = page;
    return { written, page: { id, title, fileName: posix.basename(url), url: encodePath(`${url}.${extension}`) } };
  });
});

/** Unlike a link, a URI or WebDAV URL in a text field means the publication that it names. */
function linkedPage(site: Site, written: string, template: Item): PageOutline | undefined {
  const named = parseWebdav(written)?.[0] ?? (parseUri(written)?.publication || site.publication.number);
  const publication = site.publications.find(({ number, title }) => number === named || title === named);
  const owner = publication && site.in(publication.number);
  return owner?.page(owner.tryResolve(written, template) ?? "");
}
