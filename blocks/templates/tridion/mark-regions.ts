import { type PageContext, type RegionOutline, regionsOf } from "../../../pipeline/index.ts";
import { groupBy } from "../../../support/collections.ts";
import { escapeHtml } from "../../../support/html-elements.ts";
import { regionComment } from "../../xpm/comments.ts";
import { regionSettings } from "../../xpm/settings.ts";
import { attributeOf, replaceTags, rewriteTags, type Tag, tagsIn } from "../markup.ts";

/**
 * Turns the markers around repeats over regions into elements with Experience Manager's comment. A region has one place
 * on a page, so of several repeats over it, the first that renders presentations is marked.
 */
export function markRegions(text: string, context: PageContext): string {
  if (!text.includes("<tcdl:PageRegion")) return text;
  const isMarker = (tag: Tag): boolean => tag.name === "tcdl:PageRegion";
  const byPath = groupBy(tagsIn(text).filter(isMarker), (tag) => attributeOf(tag, "path") ?? "");
  const rendersPresentations = (tag: Tag): boolean =>
    text.slice(tag.end, tag.endTag?.start).includes("<tcdl:ComponentPresentation");

  const comments = new Map<number, string>();
  for (const { name, path, regionSchemaId } of regionsOf<RegionOutline>(context.outline)) {
    const repeats = byPath.get(escapeHtml(path)) ?? [];
    const chosen = repeats.find(rendersPresentations) ?? repeats[0];
    const schema = chosen && regionSchemaId ? context.schema(regionSchemaId) : undefined;
    const settings = regionSettings({ name, path, isNative: true, schema }, context);
    if (chosen && settings) comments.set(chosen.start, regionComment(settings));
  }
  return rewriteTags(text, (tag) => {
    if (!isMarker(tag)) return;
    const comment = comments.get(tag.start);
    replaceTags(tag, comment ? `<div><!--${comment}-->` : "", comment ? "</div>" : "");
  });
}
