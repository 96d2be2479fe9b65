import { posix } from "node:path";
import { BlockpressError, ifReadable } from "../../support/diagnostics.ts";
import { percentDecode } from "../../support/urls.ts";
import { type Item, metadataOf, type Origin } from "../content/item.ts";
import { linkKind } from "../content/references.ts";
import { itemNumber } from "../content/uri.ts";
import { child, childText, elements, hrefOf, type XmlElement } from "../content/xml.ts";
import { defineFact } from "../facts/fact.ts";
import { keptPagesFact, type LastPublished } from "./kept-pages.ts";
import type { Site } from "./site.ts";
import { publicationRoot, structureGroupFact } from "./structure-groups.ts";
import { templateFact } from "./templates.ts";
import { isPageExcluded } from "./url-globs.ts";

/** A component on a page, with the template that shows it. */
export interface Presentation {
  readonly componentId: string;
  /** Absent if there is none, or the content lacks it. */
  readonly templateId?: string | undefined;
  /** The title of a template that the content lacks. */
  readonly missingTemplate?: string | undefined;
  /** Target groups that the presentation is for or, if negated, not for. */
  readonly conditions?: readonly { targetGroupId: string; negate: boolean }[] | undefined;
}

/** What a page and its regions have in common. */
export interface Container {
  /** The schema that it names, or else the one that its parent's schema declares for it. */
  readonly regionSchemaId?: string | undefined;
  readonly metadata?: XmlElement | undefined;
  readonly presentations: readonly Presentation[];
  readonly regions: readonly RegionOutline[];
}

export interface RegionOutline extends Container {
  readonly name: string;
  /** The fully qualified name: `Main\Aside`. */
  readonly path: string;
  readonly line: number;
}

/** A page's XML with its links resolved. */
export interface PageOutline extends Container, Origin {
  readonly id: string;
  readonly title: string;
  /** Unescaped, with no extension and with `index` kept. */
  readonly url: string;
  readonly extension: string;
  readonly isPublishable: boolean;
  /** Set if only `pages.include` or `pages.exclude` keeps it from being published. */
  readonly isExcluded?: true | undefined;
  readonly groupId?: string | undefined;
  readonly templateId?: string | undefined;
  readonly missingTemplate?: string | undefined;
  readonly metadataSchemaId?: string | undefined;
  /** Only loose items can have a revision date. */
  readonly modified?: string | undefined;
  /** Set on a kept page that cannot be read. Its outline then has only what the store tells. */
  readonly lastPublished?: LastPublished;
}

export const pageFact = defineFact("page", (site, id): PageOutline | undefined => {
  const page = site.item(id);
  if (!page) return undefined;
  const group = page.parentId ? site.get(structureGroupFact, page.parentId) : publicationRoot(site);
  const link = child(page.data, "PageTemplate");
  const isInherited = !hrefOf(link) || link?.attributes.IsInherited === "true";
  const templateId = (isInherited ? group.defaultTemplateId : undefined) ?? site.resolve(link, page);
  const template = templateId ? site.get(templateFact, templateId) : undefined;
  const stated = posix.parse(
    percentDecode(childText(page.document, "Info", "LocationInfo", "PublishLocationUrl")).replace(
      /^https?:\/\/[^/]*/,
      "",
    ),
  );
  const fileName = childText(page.data, "FileName") || posix.parse(page.path).name;
  const container = containerOf(page.data, "", page, site, () => template?.pageSchemaId);
  const url = (
    stated.name ? `/${stated.dir}/${stated.name}`.replace(/\/+/g, "/") : `${group.path}/${fileName}`
  ).normalize("NFC");
  const extension = stated.ext.slice(1) || (template?.extension ?? "html");
  const isExcluded = group.isActive && isPageExcluded({ url, extension }, site.settings);
  return {
    id: page.id,
    title: page.title,
    url,
    extension,
    isPublishable: group.isActive && !isExcluded,
    isExcluded: isExcluded || undefined,
    groupId: page.parentId,
    templateId: template?.id,
    missingTemplate: template ? undefined : missingTitle(link),
    metadataSchemaId: site.resolve(child(page.data, "MetadataSchema"), page),
    modified: childText(page.document, "Info", "VersionInfo", "RevisionDate") || undefined,
    input: page.input,
    path: page.path,
    file: page.file,
    ...container,
  };
});

function missingTitle(link: XmlElement | undefined): string | undefined {
  const href = hrefOf(link);
  return href && (link?.attributes["xlink:title"] || percentDecode(posix.parse(href).name));
}

/** Hand-written pages may leave out the element around a list. */
function listOf(data: XmlElement, wrapperName: string, name: string): XmlElement[] {
  const wrapper = child(data, wrapperName);
  return wrapper ? elements(wrapper) : elements(data, name);
}

/** Outlines read this and not the schema, so that other changes to a schema leave them as they are. */
const nestedRegionsFact = defineFact("regions declared by", (site, id) => site.schema(id)?.region?.nested ?? []);

function containerOf(
  data: XmlElement,
  path: string,
  page: Item,
  site: Site,
  declaredSchemaId: () => string | undefined,
): Container {
  const regionSchemaId = site.resolve(child(data, "RegionSchema"), page) ?? declaredSchemaId();
  return {
    regionSchemaId,
    metadata: metadataOf(data),
    presentations: listOf(data, "ComponentPresentations", "ComponentPresentation").flatMap((each) =>
      presentationOf(each, page, site),
    ),
    regions: listOf(data, "Regions", "Region").map((region): RegionOutline => {
      const name = childText(region, "RegionName");
      if (!name)
        throw new BlockpressError("BAD_ITEM", "A region has no name. Give it a RegionName.", {
          file: page.file,
          line: region.line,
        });
      const qualified = path ? `${path}\\${name}` : name;
      const declared = (): string | undefined =>
        regionSchemaId && site.get(nestedRegionsFact, regionSchemaId).find((each) => each.name === name)?.schemaId;
      return { name, path: qualified, line: region.line, ...containerOf(region, qualified, page, site, declared) };
    }),
  };
}

function presentationOf(element: XmlElement, page: Item, site: Site): Presentation[] {
  const component = child(element, "Component");
  const componentId = site.resolve(component, page);
  const href = hrefOf(component);
  if (!href || (componentId ? componentId.split("-").length > 2 : linkKind(href) === "external")) {
    const message =
      'A <ComponentPresentation> needs a <Component xlink:href="…"/> that names a component by a path relative to this file, a TCM URI or a WebDAV URL.';
    throw new BlockpressError("BAD_ITEM", message, { file: page.file, line: element.line });
  }
  const template = child(element, "ComponentTemplate");
  const templateId = site.resolve(template, page);
  const conditions = elements(child(element, "Conditions")).flatMap((condition) => {
    const targetGroupId = site.resolve(child(condition, "TargetGroup"), page);
    return targetGroupId ? [{ targetGroupId, negate: condition.attributes.Negate === "true" }] : [];
  });
  const missingTemplate = templateId ? undefined : missingTitle(template);
  return componentId
    ? [{ componentId, templateId, missingTemplate, conditions: conditions.length > 0 ? conditions : undefined }]
    : [];
}

/** A page's own presentations, then those of its regions. */
export function presentationsOf(container: Container): Presentation[] {
  const all = [...container.presentations];
  for (const region of container.regions) all.push(...presentationsOf(region));
  return all;
}

export interface SitePages {
  /** By item number. */
  publishable: PageOutline[];
  /** Those that the config leaves out. */
  excluded: PageOutline[];
  /** Pages whose XML, template or structure group cannot be read. */
  unreadable: { id: string; error: BlockpressError }[];
}

export const sitePagesFact = defineFact(
  "list of pages",
  (site): SitePages => {
    const pages: SitePages = { publishable: [], excluded: [], unreadable: [] };
    for (const id of site.list("Page")) {
      try {
        const page = site.get(pageFact, id);
        if (!page) site.reportMissing(site.place(id)?.path ?? id, {});
        else if (page.isPublishable) pages.publishable.push(page);
        else if (page.isExcluded) pages.excluded.push(page);
      } catch (error) {
        if (!(error instanceof BlockpressError)) throw error;
        if (!isInInactiveGroup(site, id)) pages.unreadable.push({ id, error });
      }
    }
    return pages;
  },
  { transient: true },
);

function isInInactiveGroup(site: Site, id: string): boolean {
  const groupId = site.place(id)?.parentId;
  if (!groupId) return false;
  const group = ifReadable(() => site.get(structureGroupFact, groupId));
  return group ? !group.isActive : isInInactiveGroup(site, groupId);
}

export const publishedPagesFact = defineFact(
  "list of published pages",
  (site): PageOutline[] => {
    const absent = site.absentPages();
    const pages = site.get(sitePagesFact).publishable.filter((page) => !absent.has(page.id));
    const kept = site.get(keptPagesFact).pages;
    return kept.length > 0 ? [...pages, ...kept].sort((a, b) => itemNumber(a.id) - itemNumber(b.id)) : pages;
  },
  { transient: true },
);

/** A page as the store has it after this run, if it does. It costs no reading of the other pages. */
export function publishedPage(site: Site, anyId: string): PageOutline | undefined {
  const page = ifReadable(() => site.page(anyId));
  if (page?.isPublishable && !site.absentPages().has(page.id)) return page;
  return site.get(keptPagesFact).pages.find(({ id }) => itemNumber(id) === itemNumber(anyId));
}
