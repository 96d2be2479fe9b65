import { type Site, xml } from "../../pipeline/index.ts";

export const VOCABULARIES = "http://www.sdl.com/tridion/SemanticMapping/vocabularies";

/** The `prefix` and `name` of each vocabulary in the system-wide application data; nothing if the content lacks that. */
export function statedVocabularies(site: Site): Record<string, string>[] | undefined {
  const system = site.item("tcm:0-0-0");
  const text = system && xml.applicationData(system, VOCABULARIES);
  if (!system || !text?.trim()) return undefined;
  return xml.elements(xml.parse(text, system.file, site.settings.limits.depth)).map(({ attributes }) => attributes);
}
