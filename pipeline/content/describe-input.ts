import { ifReadable } from "../../support/diagnostics.ts";
import { rootTagOf } from "./root-tag.ts";
import type { Source } from "./source.ts";

const WANTED = "Name an export or a folder of item XML.";

/** What was found in a folder or zip that is no export and has no pages, and what to do. */
export function describePageless(source: Source): string {
  const paths = source.list();
  const has = (pattern: RegExp): string | undefined => paths.find((path) => pattern.test(path));
  // A store's own files are not listed, unless it has lost its hidden folder.
  const isStore = source.find("index.json") && (paths.length === 0 || has(/^sites\/\d+\/index\.json$/));
  if (isStore) return `It is a published store. ${WANTED}`;
  if (paths.length === 0) return `It is empty, apart from any hidden files. ${WANTED}`;
  if (has(/^\[Content_Types\]\.xml$/)) return `It is an Office document or a NuGet package. ${WANTED}`;

  const zip = has(/\.zip$/i);
  const exported = has(/(^|\/)\d+-\d+(-\d+)?\.xml$/);
  const bytes = exported && ifReadable(() => source.find(exported)?.read());
  if (bytes && rootTagOf(bytes).attributes.includes("ImportExport")) {
    return "It holds files of an export, but not its index.xml. Name the whole export.";
  }
  if (zip) return `It holds ${zip}, and a zip inside an input is not opened. If that is the export, name it instead.`;
  if (!has(/\.xml$/i)) return `It holds no XML, only files such as ${paths[0]}. ${WANTED}`;
  return "No file there has <Page> as its root. Add one that presents a component.";
}
