import type { Store } from "../../packages-store/store.ts";
import { type Diagnostic, throwIfFault, warningOf } from "../../support/diagnostics.ts";
import type { Content } from "../content/content.ts";
import type { SiteRun } from "./site-run.ts";

export interface SitesToPublish {
  sites: SiteRun[];
  /** The number of pages in the sites that stay as they are. */
  heldPages: number;
  warnings: Diagnostic[];
}

/**
 * A damaged file that describes a publication, or may do so, leaves URLs and the BluePrint in doubt. A site is then
 * published only if it inherits nothing from that publication, and is in the store already with every page in its place.
 */
export function holdDoubtfulSites(
  planned: SiteRun[],
  content: Content,
  store: Store,
  isAllWanted: boolean,
): SitesToPublish {
  const { publicationFault, unidentified } = content;
  const fault = publicationFault ?? (store.publications.length > 0 ? unidentified : undefined);
  if (!fault) return { sites: planned, heldPages: 0, warnings: [] };

  const sites = planned.filter(
    (run) =>
      (!publicationFault || content.view(run.publication.number).publication.isComplete) && isInPlace(run, store),
  );
  if (sites.length === 0) throwIfFault(fault);
  const numbersOf = (runs: SiteRun[]): number[] => runs.map(({ publication }) => publication.number);
  const held = (isAllWanted ? store.publications : numbersOf(planned))
    .filter((number) => !numbersOf(sites).includes(number))
    .flatMap((number) => store.siteIndex(number) ?? []);
  return {
    sites,
    heldPages: held.reduce((sum, { pages }) => sum + pages.length, 0),
    warnings: held.map(({ title }) =>
      warningOf(
        "SITE_KEPT",
        `"${title}" stays as it was, since this file may decide where its pages go. Correct the file.`,
        {
          file: fault.file ?? "",
        },
      ),
    ),
  };
}

function isInPlace({ publication, pages }: SiteRun, store: Store): boolean {
  const index = store.siteIndex(publication.number);
  if (index?.title !== publication.title || index.url !== (publication.path || "/")) return false;
  const urls = new Map(index.pages.map(({ id, url }) => [id, url]));
  return pages.publishable.every(({ id, url }) => (urls.get(id) ?? url) === url);
}
