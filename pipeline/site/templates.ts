import { dictionary, isDefined } from "../../support/collections.ts";
import { BlockpressError } from "../../support/diagnostics.ts";
import { type Item, metadataOf } from "../content/item.ts";
import { parseXml } from "../content/parse-xml.ts";
import { child, childText, elements, hrefOf, textOf, type XmlElement } from "../content/xml.ts";
import { defineFact } from "../facts/fact.ts";
import type { Site } from "./site.ts";

/** A page template or component template, as far as it describes its output. */
export interface TemplateSummary {
  readonly id: string;
  readonly title: string;
  /** The trimmed values of its plain metadata fields, such as `view` and `includes`. */
  readonly metadata: Readonly<Record<string, readonly string[]>>;
  /** Page templates: the file extension, with no dot. */
  readonly extension: string;
  /** Page templates: the region schema of their pages. */
  readonly pageSchemaId: string | undefined;
  /** Component templates: 300 is high, and 0 is "never link". */
  readonly priority: number;
  /** Component templates: whether presentations are published on their own. */
  readonly isDynamic: boolean;
  readonly relatedSchemaIds: readonly string[];
}

/** The members that it adds are read when they are first used, on behalf of the page or fact that asked for it. */
export interface Template extends TemplateSummary {
  /** Its text. Empty for a template that only names a view. */
  readonly source: string;
  /** The steps of a compound; none for other kinds. */
  readonly invocations: readonly Invocation[];
  /** The parameters given anywhere inside it, nested building blocks included. The first value of a name stands. */
  readonly parameters: Readonly<Record<string, string>>;
}

/** One step of a compound template. */
export interface Invocation {
  /** Absent if the content lacks the building block. */
  blockId: string | undefined;
  title: string;
  /** The filled parameters; a parameter with several values has them joined by commas. */
  parameters: Record<string, string>;
}

export const MEDIUM_PRIORITY = 200;

export const templateFact = defineFact(
  "template",
  (site, id): TemplateSummary | undefined => {
    const item = site.item(id);
    if (!item) return undefined;
    const metadata = dictionary<string[]>();
    for (const field of elements(metadataOf(item.data))) {
      const value = textOf(field).trim();
      if (value && elements(field).length === 0) metadata[field.name] = [...(metadata[field.name] ?? []), value];
    }
    const priority = Number.parseInt(childText(item.data, "Priority"), 10);
    return {
      id: item.id,
      title: item.title,
      metadata,
      extension: childText(item.data, "FileExtension").replace(/^\./, "") || "html",
      pageSchemaId: site.tryResolve(child(item.data, "PageSchema"), item),
      priority: Number.isNaN(priority) ? MEDIUM_PRIORITY : priority,
      isDynamic: childText(item.data, "IsRepositoryPublishable") === "true",
      relatedSchemaIds: elements(child(item.data, "RelatedSchemas"))
        .map((link) => site.tryResolve(link, item))
        .filter(isDefined),
    };
  },
  { transient: true },
);

/** The members of a template that are read on demand. */
export class TemplateReader {
  readonly id: string;
  readonly #site: Site;

  constructor(id: string, site: Site) {
    this.id = id;
    this.#site = site;
  }

  get source(): string {
    const item = this.#site.item(this.id);
    return item ? scriptOf(item) : "";
  }

  get invocations(): readonly Invocation[] {
    return this.#site.get(invocationsFact, this.id);
  }

  get parameters(): Readonly<Record<string, string>> {
    return this.#site.get(templateParametersFact, this.id);
  }
}

function scriptOf(item: Item): string {
  return textOf(child(item.data, "Content", "PublisherScript"));
}

const invocationsFact = defineFact(
  "steps of",
  (site, id): Invocation[] => {
    const item = site.item(id);
    if (!item || childText(item.data, "Type") !== "CompoundTemplate") return [];
    return elements(compoundOf(item, site), "TemplateInvocation").map((invocation) => {
      const link = child(invocation, "Template");
      const parameters = dictionary<string>();
      for (const field of elements(elements(child(invocation, "TemplateParameters"))[0])) {
        const href = hrefOf(field);
        const value = textOf(field).trim() ? textOf(field) : href && (site.tryResolve(href, item) ?? href);
        if (value) parameters[field.name] = field.name in parameters ? `${parameters[field.name]},${value}` : value;
      }
      return {
        blockId: site.tryResolve(link, item),
        title: link?.attributes["xlink:title"] ?? hrefOf(link) ?? "",
        parameters,
      };
    });
  },
  { transient: true },
);

function compoundOf(item: Item, site: Site): XmlElement | undefined {
  const script = child(item.data, "Content", "PublisherScript");
  // Exports escape the compound's XML; people writing by hand need not.
  const unescaped = child(script, "CompoundTemplate");
  if (unescaped || !scriptOf(item).trim()) return unescaped;
  try {
    return parseXml(scriptOf(item), item.file, site.settings.limits.depth);
  } catch (error) {
    if (!(error instanceof BlockpressError)) throw error;
    const { code, message, line = 1 } = error.diagnostic;
    throw new BlockpressError(code, `In the source of "${item.title}": ${message}`, {
      file: item.file,
      line: (script?.line ?? 1) + line - 1,
    });
  }
}

const templateParametersFact = defineFact("parameters of", (site, id): Record<string, string> => {
  const all = dictionary<string>();
  const compounds = new Set([id]);
  for (const compound of compounds) {
    for (const { blockId, parameters } of site.get(invocationsFact, compound)) {
      for (const [name, value] of Object.entries(parameters)) all[name] ??= value;
      if (blockId) compounds.add(blockId);
    }
  }
  return all;
});
