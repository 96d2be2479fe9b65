import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { BlockpressError, type Location, messageOf, throwIfFault, warningOf } from "../../support/diagnostics.ts";
import { formatLabel } from "../../support/format-label.ts";
import type { Publication } from "../content/blueprint.ts";
import { decodeText } from "../content/decode.ts";
import type { Item, Origin } from "../content/item.ts";
import type { Place, PublicationView } from "../content/publication-view.ts";
import { describeReference, isExternal, referenceOf } from "../content/references.ts";
import { type ItemType, parseUri } from "../content/uri.ts";
import { hrefOf, type XmlElement } from "../content/xml.ts";
import type { Fact, Input } from "../facts/fact.ts";
import type { FactGraph, Recording } from "../facts/graph.ts";
import type { Settings } from "../settings.ts";
import { type Binary, binaryFact } from "./binaries.ts";
import { configValueFact } from "./configuration.ts";
import * as inputs from "./inputs.ts";
import { keptPagesFact } from "./kept-pages.ts";
import { labelFact } from "./labels.ts";
import { type LinkOptions, linkUrl } from "./links.ts";
import { localeFact } from "./modules.ts";
import { type PageOutline, pageFact, publishedPagesFact } from "./pages.ts";
import { type Schema, schemaFact } from "./schemas.ts";

/**
 * One publication's content, as blocks and facts read it. Every read is recorded, misses too, and that record decides
 * what the next publish does again. An id may be any publication's TCM URI: the answer is this publication's version.
 */
export class Site {
  readonly publication: Publication;
  readonly settings: Settings;
  readonly #graph: FactGraph;
  readonly #view: PublicationView;
  readonly #recording: Recording;

  /** @internal */
  constructor(graph: FactGraph, publication: number, recording: Recording) {
    this.#graph = graph;
    this.#view = graph.world.content.view(publication);
    this.#recording = recording;
    this.publication = this.#view.publication;
    this.settings = graph.world.settings;
  }

  /** Every publication of the content, parents before their children. */
  get publications(): readonly Publication[] {
    const { publications, publicationFault } = this.#graph.world.content;
    throwIfFault(publicationFault);
    return publications;
  }

  /** The culture, such as `en-US`, if the content states one. */
  get locale(): string | undefined {
    return this.get(localeFact);
  }

  /** Another publication, by number, TCM URI or title. */
  in(publication: number | string): Site {
    const { publications, publicationFault } = this.#graph.world.content;
    const found = publications.find(({ number, id, title }) => [number, id, title].includes(publication));
    if (!found?.isComplete) throwIfFault(publicationFault);
    if (!found) throw new BlockpressError("UNKNOWN_PUBLICATION", `The content has no publication "${publication}".`);
    return new Site(this.#graph, found.number, this.#recording);
  }

  /** The value of a fact, worked out only if no page has needed it yet. */
  get<Value>(fact: Fact<Value>, argument = ""): Value {
    return this.#graph.get(fact, this.publication.number, argument, this.#recording);
  }

  item(id: string): Item | undefined {
    this.observe(inputs.itemInput, id);
    return this.#view.item(id);
  }

  /**
   * The id of the item that a link points to, without reading that item. A link is an element with `xlink:href`,
   * or a WebDAV URL, TCM URI or relative path, written in the item `from`. Warns once if the content lacks the target.
   */
  resolve(link: XmlElement | string | undefined, from: Origin): string | undefined {
    const href = typeof link === "string" ? link : hrefOf(link);
    const id = this.tryResolve(href, from);
    if (id || !href || isExternal(href)) return id;
    const title = typeof link === "object" && href.startsWith("tcm:") ? link.attributes["xlink:title"] : undefined;
    const name = describeReference(referenceOf(href, from)) + (title ? ` (${title})` : "");
    this.reportMissing(name, { file: from.file, line: typeof link === "object" ? link.line : 0 });
    return undefined;
  }

  /** Like {@link resolve}, but silent: for text that only may be a link. */
  tryResolve(link: XmlElement | string | undefined, from: Origin): string | undefined {
    const href = typeof link === "string" ? link : hrefOf(link);
    const id = href && !isExternal(href) && this.observe(inputs.referenceInput, referenceOf(href, from));
    if (id === inputs.UNIDENTIFIED) throwIfFault(this.#graph.world.content.unidentified);
    return id || undefined;
  }

  /** The item that a link points to. See {@link resolve}. */
  follow(link: XmlElement | string | undefined, from: Origin): Item | undefined {
    const id = this.resolve(link, from);
    const item = id ? this.item(id) : undefined;
    if (id && !item) this.reportMissing(this.place(id)?.path ?? id, from);
    return item;
  }

  /** An item's title and container according to the index, which also knows them for placeholders. */
  place(id: string): Place | undefined {
    return this.lookUp(inputs.placeLookup, id);
  }

  /** The ids of what a folder, structure group or category holds, by item number. */
  children(id: string): string[] {
    return this.lookUp(inputs.childrenLookup, id);
  }

  /** The ids of all items of a type, or of those with a title, by item number. */
  list(type: ItemType, title?: string): string[] {
    return title === undefined
      ? this.lookUp(inputs.typeLookup, type)
      : this.lookUp(inputs.titleLookup, `${type} ${title}`);
  }

  schema(id: string): Schema | undefined {
    return this.get(schemaFact, id);
  }

  /** A page's URL, template, regions and presentations, whether or not it is published. */
  page(id: string): PageOutline | undefined {
    if (parseUri(id)?.type !== "Page") return undefined;
    const page = this.get(pageFact, id);
    if (!page) throwIfFault(this.get(keptPagesFact).pages.find((kept) => kept.id === id)?.lastPublished?.fault);
    return page;
  }

  /** The pages that are in the store after this run, by item number. */
  pages(): readonly PageOutline[] {
    return this.get(publishedPagesFact);
  }

  /** The file of a multimedia component. */
  binary(id: string): Binary | undefined {
    return this.get(binaryFact, id);
  }

  /** The URL of a published page, or of the best published page that presents a component. */
  linkTo(id: string, options: LinkOptions = {}): string | undefined {
    return linkUrl(this, id, options);
  }

  /** A label's text, with `{0}`, `{1}`… filled from `values`. An unknown key gives the key. */
  getLabel(key: string, publication?: number | string, values?: readonly (string | number)[]): string {
    const text = (publication === undefined ? this : this.in(publication)).get(labelFact, key);
    if (text !== undefined) return values ? formatLabel(text, values) : text;
    this.warnOnce(
      "UNKNOWN_LABEL",
      `"${this.publication.title}" has no label "${key}", so the key is shown. Add the label.`,
    );
    return key;
  }

  /** A setting of an active DXA module, such as `core.mapsApiKey`. It reaches the store only if you put it there. */
  getConfigValue(key: string): string | undefined {
    return this.get(configValueFact, key);
  }

  /** Reads a text file of your own, so that a change to it republishes the pages that read it. */
  readFile(path: string | URL): string {
    const file = path instanceof URL ? fileURLToPath(path) : resolve(path);
    this.observe(inputs.fileInput, file);
    try {
      return decodeText(readFileSync(file), file);
    } catch (error) {
      if (error instanceof BlockpressError) throw error;
      throw new BlockpressError("UNREADABLE_FILE", `The file cannot be read: ${messageOf(error)}`, { file });
    }
  }

  /** Warns of something that is not one page's fault. However many pages meet it, it is told once. */
  warnOnce(code: string, message: string, location: Location = {}): void {
    this.#recording.diagnostics.push(warningOf(code, message, location));
  }

  /** @internal */
  reportMissing(name: string, location: Location): void {
    const message = `"${name}" is not in the content. Correct the link to it, or add the export that holds it.`;
    this.warnOnce("MISSING_ITEM", message, location);
  }

  /** @internal */
  observe(input: Input, argument = ""): string {
    return this.#graph.observe(input, this.publication.number, argument, this.#recording);
  }

  /** @internal */
  lookUp<Value>(lookup: inputs.Lookup<Value>, argument = ""): Value {
    this.observe(lookup, argument);
    return lookup.value(this.#view, argument);
  }

  /** @internal */
  binaryLocation(item: Item): string | undefined {
    return this.#view.binaryLocation(item);
  }

  /** @internal */
  absentPages(): ReadonlySet<string> {
    this.observe(inputs.absentPagesInput);
    return this.#graph.world.absentPages;
  }
}
