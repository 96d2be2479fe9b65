import type { Origin } from "../../pipeline/content/item.ts";
import { childText, hrefOf, textOf, type XmlElement } from "../../pipeline/content/xml.ts";
import type { Site } from "../../pipeline/site/site.ts";

/** The key of the keyword that a field names, by link or by title. With no such keyword or key, the field's text. */
export function keywordKey(site: Site, field: XmlElement | undefined, from: Origin): string {
  const written = textOf(field).trim();
  const linked = hrefOf(field) ? site.follow(field, from) : undefined;
  const candidates = linked ? [linked] : written ? site.list("Keyword", written).map((id) => site.item(id)) : [];
  return candidates.map((keyword) => childText(keyword?.data, "Key")).find(Boolean) ?? (written || linked?.title || "");
}
