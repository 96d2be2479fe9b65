import { type Origin, type Site, type XmlElement, xml } from "../../pipeline/index.ts";

/** The key of the keyword that a field names, by link or by title. With no such keyword or key, the field's text. */
export function keywordKey(site: Site, field: XmlElement | undefined, from: Origin): string {
  const written = xml.textOf(field).trim();
  const linked = xml.hrefOf(field) ? site.follow(field, from) : undefined;
  const candidates = linked ? [linked] : written ? site.list("Keyword", written).map((id) => site.item(id)) : [];
  return (
    candidates.map((keyword) => xml.childText(keyword?.data, "Key")).find(Boolean) ?? (written || linked?.title || "")
  );
}
