import type { Origin, PageContext, XmlElement } from "../../../pipeline/index.ts";

/** Warns of what the sanitizer dropped from a field that a template reads, if anything. */
export function warnDropped(dropped: string[], { name, line }: XmlElement, origin: Origin, context: PageContext): void {
  if (dropped.length === 0) return;
  const message = `Dropped ${dropped.join(", ")} from the field "${name}" of ${origin.path}. To keep such things, set richText.trusted, or trusted in the options of dwt().`;
  context.warn("UNSAFE_RICH_TEXT", message, { file: origin.file, line });
}
