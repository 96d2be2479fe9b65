import { getOrCreate } from "../../support/collections.ts";
import { ifReadable, throwIfFault } from "../../support/diagnostics.ts";
import { nearestPage } from "../../support/nearest-page.ts";
import { folderOf } from "../../support/paths.ts";
import { formatUri, parseUri } from "../content/uri.ts";
import { defineFact } from "../facts/fact.ts";
import { multimediaLookup } from "./inputs.ts";
import { type PageOutline, type Presentation, presentationsOf } from "./pages.ts";
import type { Site } from "./site.ts";
import { MEDIUM_PRIORITY, templateFact } from "./templates.ts";
import { linkUrlOf } from "./urls.ts";

export interface LinkOptions {
  /** The page that holds the link; nearer pages are preferred. In a page block it is that page. */
  from?: PageOutline | undefined;
  /** Leaves out presentations with this component template. */
  excludeTemplateId?: string | undefined;
}

/** A presentation that a link to its component may lead to. */
export interface LinkCandidate {
  pageId: string;
  templateId: string | undefined;
  priority: number;
}

interface Candidate extends Omit<LinkCandidate, "pageId"> {
  page: PageOutline;
}

interface LinkIndex {
  pages: Map<string, PageOutline>;
  /** By component, in order of page number. */
  candidates: Map<string, Candidate[]>;
  multimedia: Set<string>;
  /** A kept page whose presentations are unknown. */
  unindexed?: PageOutline;
}

/** All that a link depends on, so that a page is redone only if one of its own links changes. */
interface LinkTarget {
  /** Set if every page gets the same URL. */
  url?: string;
  /** Set if several pages share this, the highest priority. */
  priority?: number;
  isMultimedia?: true | undefined;
}

function priorityOf(site: Site, { templateId }: Presentation): number {
  const template = templateId ? ifReadable(() => site.get(templateFact, templateId)) : undefined;
  return template?.priority ?? MEDIUM_PRIORITY;
}

const linkIndexFact = defineFact(
  "link index",
  (site): LinkIndex => {
    const index: LinkIndex = {
      pages: new Map(),
      candidates: new Map(),
      multimedia: new Set(site.lookUp(multimediaLookup)),
    };
    for (const page of site.pages()) {
      index.pages.set(page.id, page);
      if (page.lastPublished?.hasPresentations === false) index.unindexed ??= page;
      for (const presentation of presentationsOf(page)) {
        const priority = priorityOf(site, presentation);
        if (priority <= 0) continue;
        const candidates = getOrCreate(index.candidates, presentation.componentId, (): Candidate[] => []);
        candidates.push({ page, templateId: presentation.templateId, priority });
      }
    }
    return index;
  },
  { transient: true },
);

/** `target` is an id, followed by a space and a template's id if that template is excluded. */
function bestCandidates({ candidates }: LinkIndex, target: string): Candidate[] {
  const [id = "", excluded] = target.split(" ");
  const allowed = (candidates.get(id) ?? []).filter(({ templateId }) => !excluded || templateId !== excluded);
  const highest = allowed.reduce((most, { priority }) => Math.max(most, priority), 0);
  return allowed.filter(({ priority }) => priority === highest);
}

const linkTargetFact = defineFact("link target", (site, target): LinkTarget => {
  const index = site.get(linkIndexFact);
  const page = index.pages.get(target);
  if (page) return { url: linkUrlOf(site, page) };
  const isMultimedia = index.multimedia.has(target) || undefined;
  const best = bestCandidates(index, target);
  const [first] = best;
  if (!first) {
    const isComponent = parseUri(target.split(" ")[0] ?? "")?.type === "Component";
    if (isComponent && !isMultimedia) throwIfFault(index.unindexed?.lastPublished?.fault);
    return { isMultimedia };
  }
  const isOnePage = best.every((candidate) => candidate.page === first.page);
  return isOnePage ? { url: linkUrlOf(site, first.page), isMultimedia } : { priority: first.priority, isMultimedia };
});

/** The argument is a target, a line break and a directory. */
const nearestPageFact = defineFact("nearest page for", (site, argument): string | undefined => {
  const [target = "", directory = ""] = argument.split("\n");
  const page = nearestPage(
    bestCandidates(site.get(linkIndexFact), target).map((candidate) => candidate.page),
    directory,
  );
  return page && linkUrlOf(site, page);
});

function inPublication(site: Site, id: string): string {
  if (id.startsWith(`tcm:${site.publication.number}-`) && !id.endsWith("-16") && !id.includes("v")) return id;
  const uri = parseUri(id);
  return uri ? formatUri({ ...uri, publication: site.publication.number }) : id;
}

export function candidatesFor(site: Site, id: string): LinkCandidate[] {
  const candidates = site.get(linkIndexFact).candidates.get(inPublication(site, id)) ?? [];
  return candidates.map(({ page, templateId, priority }) => ({ pageId: page.id, templateId, priority }));
}

export const presentedOnFact = defineFact("pages that present", candidatesFor);

/** Tridion's order: the highest template priority, then the linking page itself, then the nearest directory. */
export function linkUrl(site: Site, anyId: string, { from, excludeTemplateId }: LinkOptions): string | undefined {
  const id = inPublication(site, anyId);
  const excluded = excludeTemplateId && inPublication(site, excludeTemplateId);
  const target = excluded ? `${id} ${excluded}` : id;
  const { url, priority } = site.get(linkTargetFact, target);
  if (priority === undefined) return url;
  const isBest = (presentation: Presentation): boolean =>
    presentation.componentId === id &&
    (!excluded || presentation.templateId !== excluded) &&
    priorityOf(site, presentation) === priority;
  if (from && presentationsOf(from).some(isBest)) return linkUrlOf(site, from);
  return site.get(nearestPageFact, `${target}\n${from ? folderOf(from.url) : site.publication.path}`);
}

/** Whether a component is multimedia. For one that has a page to link to, this costs no reading of its XML. */
export function isMultimedia(site: Site, id: string): boolean {
  const target = site.get(linkTargetFact, inPublication(site, id));
  if (target.isMultimedia) return true;
  return (
    target.url === undefined &&
    target.priority === undefined &&
    id.split("-").length === 2 &&
    site.binary(id) !== undefined
  );
}
