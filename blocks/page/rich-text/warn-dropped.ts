import type { Origin, PageContext, XmlElement } from "../../../pipeline/index.ts";

/** Tells what a template was not given of a field, if anything. */
export function warnDropped(dropped: string[], { name, line }: XmlElement, origin: Origin, context: PageContext): void {
  if (dropped.length === 0) return;
  const message = `Dropped ${dropped.join(", ")} from the field "${name}" of ${origin.path}. To keep such things, set richText.trusted, or trusted in the options of dwt().`;
  context.warn("UNSAFE_RICH_TEXT", message, { file: origin.file, line });
}
