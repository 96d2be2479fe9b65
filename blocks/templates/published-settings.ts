// Templates publish what they would in Tridion, settings too. Users are told where, unless they have opted in.

import { defineFact, type SiteContext, xml } from "../../pipeline/index.ts";
import { ifReadable } from "../../support/diagnostics.ts";
import { decompressed } from "./compression.ts";
import { linksFact } from "./dxa/linked-components.ts";

/** Shorter values, such as `en` or `true`, may be in a file by chance, so they are not looked for. */
const MIN_MATCH_LENGTH = 6;

/** By component id: the pieces of its setting values that look the same however they are escaped. */
const settingTextsFact = defineFact("settings in", (site, id): string[] => {
  const item = ifReadable(() => site.item(id));
  if (!item || xml.contentOf(item)?.name === "ModuleConfiguration") return [];
  const parts = (site.dxaConfiguration(item) ?? []).flatMap(({ value }) => value.split(/[&<>"'\\\s]/));
  return parts.filter((part) => part.length >= MIN_MATCH_LENGTH);
});

export function warnOfSettings(context: SiteContext, paths: readonly string[]): void {
  if (context.settings.publishConfiguration || paths.length === 0) return;
  const files = paths.map((path) => path.replace(/^\//, "")).join(", ");
  const message = `The templates publish settings, which may be secret, in ${files}. Leave out the page with pages.exclude, or accept it with publishConfiguration: true.`;
  context.warnOnce("SETTINGS_PUBLISHED", message);
}

/** Publishes what a template made of some components, and warns if it has settings of theirs or of those they link to. */
export function emitRendered(context: SiteContext, path: string, text: string, componentIds: readonly string[]): void {
  context.emit(path, text);
  if (context.settings.publishConfiguration) return;
  const reached = componentIds.flatMap((id) => [id, ...context.get(linksFact, id).targets]);
  const parts = reached.flatMap((id) => context.get(settingTextsFact, id));
  const readable = parts.length > 0 ? decompressed(text) : "";
  if (parts.some((part) => readable.includes(part))) warnOfSettings(context, [path]);
}
