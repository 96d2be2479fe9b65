import {
  type PageOutline,
  type Presentation,
  type Site,
  type Template,
  type XmlElement,
  xml,
} from "../../pipeline/index.ts";

/** The region that a component template asks for, when its presentation is in no native region. */
export interface RegionChoice {
  name: string;
  /** `View` or `Module:View`. */
  view: string;
}

/** A region that a page template declares, so that it exists even when empty. */
export interface PredefinedRegion extends RegionChoice {
  /** The `regions` value in the template's metadata. */
  declaration: XmlElement;
}

export function templateOf({ templateId }: PageOutline | Presentation, site: Site): Template | undefined {
  return templateId ? site.template(templateId) : undefined;
}

/** With no `view` in its metadata, a template's view is its title without white space and bracketed text. */
export function viewOf(template: Template | undefined, missingTitle: string | undefined): string | undefined {
  return template?.metadata.view?.[0] ?? (template?.title ?? missingTitle)?.replace(/\[[^\]]*\]|\s/g, "");
}

/** `Module:View` without its module. */
export function viewName(view: string): string {
  return view.slice(view.indexOf(":") + 1).trim();
}

/** The part of a title in square brackets, by which DXA names a view. */
export function bracketed(title: string): string | undefined {
  return /\[([^\]]+)\]/.exec(title)?.[1];
}

export function dxaRegionOf(template: Template | undefined): RegionChoice {
  const view = template?.metadata.regionView?.[0] ?? "Main";
  return { name: template?.metadata.regionName?.[0] ?? viewName(view), view };
}

/** The first presentation whose template is for the region Main: on the page itself, else in its main native region. */
export function mainPresentationOf(page: PageOutline, site: Site): Presentation | undefined {
  const holder =
    page.presentations.length > 0 ? page : page.regions.find(({ name }) => name === "Main" || name === "Article");
  return holder?.presentations.find((each) => dxaRegionOf(templateOf(each, site)).name === "Main");
}

export function dyndleRegionOf(template: Template | undefined, defaultView: string): RegionChoice {
  return { name: template?.metadata.region?.[0] ?? "Region", view: template?.metadata.regionView?.[0] ?? defaultView };
}

export function predefinedRegions(site: Site, pageTemplateId: string | undefined): PredefinedRegion[] {
  const template = pageTemplateId ? site.item(pageTemplateId) : undefined;
  return xml.elements(template && xml.metadataOf(template.data), "regions").flatMap((declaration) => {
    const [view, name] = [xml.childText(declaration, "view"), xml.childText(declaration, "name")];
    return view || name ? [{ name: name || viewName(view), view: view || name, declaration }] : [];
  });
}
