import { defineBlock, type Entity, entitiesOf, type ModelPart, type Region } from "../../pipeline/index.ts";
import type { Json } from "../../support/collections.ts";
import { WRITERS } from "../page/order.ts";
import type { PageSettings, PresentationSettings, RegionSettings } from "./comments.ts";
import { propertyPaths } from "./property-paths.ts";
import { pageSettings, presentationSettings, regionSettings } from "./settings.ts";

export type { XpmOptions } from "./settings.ts";

type IncludeSettings = {
  IncludedFromPageID: string;
  IncludedFromPageTitle: string;
  IncludedFromPageFileName: string;
};

/** What XPM Markup has noted on a page, region or entity. There is nothing on live. */
export function xpmOf(part: Entity): PresentationSettings | undefined;
export function xpmOf(part: Region): Partial<RegionSettings & IncludeSettings> | undefined;
export function xpmOf(part: ModelPart): PageSettings | undefined;
export function xpmOf(part: ModelPart): unknown {
  return part.extra?.xpmMetadata;
}

/** On staging, gives the page, its regions and their entities what Experience Manager's comments are made from. */
export const xpmMarkup = defineBlock({
  name: "XPM Markup",
  reads: ["Model"],
  runsAfter: ["Map View Models"],
  runsBefore: WRITERS,
  run(pkg, context) {
    if (context.settings.target !== "staging") return;
    const page = pkg.model;
    note(page, { xpmMetadata: pageSettings(page.id, page.template?.id, context) });
    const annotate = (regions: Region[], prefix: string): void => {
      for (const region of regions) {
        // An included region is edited on its own page, where its path does not start with the include's.
        const own = regionSettings({ ...region, path: region.path.slice(prefix.length) }, context);
        if (own || region.include) note(region, { xpmMetadata: { ...own, ...includeSettings(region) } });
        annotate(region.regions, prefix);
        annotate(region.included ?? [], `${region.path}\\`);
      }
    };
    annotate(page.regions, "");
    for (const entity of entitiesOf(page)) {
      note(entity, {
        xpmMetadata: presentationSettings(entity.id, entity.template, context),
        xpmPropertyMetadata: propertyPaths(entity),
      });
    }
  },
});

function note(part: ModelPart, extra: Record<string, Json>): void {
  part.extra = { ...part.extra, ...extra };
}

function includeSettings({ include }: Region): IncludeSettings | undefined {
  return (
    include && {
      IncludedFromPageID: include.id,
      IncludedFromPageTitle: include.title,
      IncludedFromPageFileName: include.url.slice(include.url.lastIndexOf("/") + 1),
    }
  );
}
