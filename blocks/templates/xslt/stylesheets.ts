import { type Item, linkKind, parseUri, type Site, xml } from "../../../pipeline/index.ts";
import { BlockpressError } from "../../../support/diagnostics.ts";
import { compileStylesheet, type Source, type Stylesheet } from "./engine/index.ts";

/** The source of a template, with its place in the item's file. */
export interface TemplateSource extends Source {
  readonly file: string;
  readonly line: number;
}

/** What this thread has compiled, by template id. */
const compiled = new Map<string, { source: TemplateSource; stylesheet: Stylesheet }>();

/**
 * A template's stylesheet. Each page reads its source and those of its includes, so that it is redone when one of them
 * changes, but they are compiled again only if one has.
 */
export function stylesheetOf(template: Item, site: Site): Stylesheet {
  const load = (address: string): TemplateSource | undefined => {
    const id = linkKind(address) === "item" ? site.tryResolve(address, template) : undefined;
    const item = id ? site.item(id) : undefined;
    return item && parseUri(item.id)?.type.includes("Template") ? sourceOf(item) : undefined;
  };
  const source = sourceOf(template);
  const known = compiled.get(template.id);
  const isCurrent =
    known &&
    isSame(known.source, source) &&
    known.stylesheet.includes.every((include) => isSame(include.source as TemplateSource, load(include.href)));
  if (isCurrent) return known.stylesheet;
  const stylesheet = compileStylesheet(source, load);
  compiled.set(template.id, { source, stylesheet });
  return stylesheet;
}

function sourceOf({ id, title, file, data }: Item): TemplateSource {
  const script = xml.child(data, "Content", "PublisherScript");
  const line = script?.line ?? 1;
  if (xml.elements(script).length === 0) return { id, title, file, line, text: xml.textOf(script) };
  const message = `In the template "${title}", the stylesheet must be the text of PublisherScript. Put it between <![CDATA[ and ]]>.`;
  throw new BlockpressError("XSLT_SYNTAX", message, { file, line });
}

function isSame(a: TemplateSource, b: TemplateSource | undefined): boolean {
  return (["id", "title", "file", "line", "text"] as const).every((key) => a[key] === b?.[key]);
}
