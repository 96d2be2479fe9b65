import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import type { BlockConfig } from "../../config/config.ts";
import { splitAddress } from "../../support/addresses.ts";
import { BlockpressError, type Location, messageOf, throwIfFault, warningOf } from "../../support/diagnostics.ts";
import { absolutePath } from "../../support/paths.ts";
import type { Publication, Repository } from "../content/blueprint.ts";
import { decodeText } from "../content/decode.ts";
import type { Item, Origin } from "../content/item.ts";
import type { Place, PublicationView } from "../content/publication-view.ts";
import { describeReference, linkKind, referenceOf } from "../content/references.ts";
import { type ItemType, parseUri } from "../content/uri.ts";
import { hrefOf, type XmlElement } from "../content/xml.ts";
import type { Fact, Input } from "../facts/fact.ts";
import type { FactGraph } from "../facts/graph.ts";
import type { DependencyRecorder } from "../facts/node.ts";
import type { Entity, RichText } from "../model/page-model.ts";
import { type MetadataHolder, pairFields, type RawField, type RawFields, rawFieldsOf } from "../model/raw-fields.ts";
import { type ItemFields, ModelReader } from "../model/reader.ts";
import { richTextOf } from "../model/rich-text.ts";
import type { Settings } from "../settings.ts";
import { type AddressOptions, type Destination, resolveAddress } from "./addresses.ts";
import { type Binary, binaryFact, fileUrl } from "./binaries.ts";
import { configValueFact, isConfiguration } from "./configuration.ts";
import { isComponentExcluded, isGroupExcluded } from "./excluded.ts";
import { type Include, includesOf, pageAt, pageByTitles, rootGroupsFact } from "./includes.ts";
import * as inputs from "./inputs.ts";
import { type KeptPages, keptPagesFact } from "./kept-pages.ts";
import { categoryByNameFact, keywordOf } from "./keywords.ts";
import { type Labels, labelsOf, shownLabel } from "./labels.ts";
import { candidatesFor, isMultimedia, type LinkCandidate, type LinkOptions, linkUrl } from "./links.ts";
import {
  type DxaModule,
  dxaModulesFact,
  localeFact,
  localizationSettingFact,
  moduleComponents,
  type Setting,
  settingsOf,
} from "./modules.ts";
import { filesIn } from "./own-folders.ts";
import { type PageOutline, pageFact, publishedPage, publishedPagesFact } from "./pages.ts";
import { type Schema, schemaFact } from "./schemas.ts";
import { type StructureGroup, structureGroupFact } from "./structure-groups.ts";
import { type Template, TemplateReader, templateFact } from "./templates.ts";
import { linkUrlOf } from "./urls.ts";
import { websitesOf } from "./websites.ts";

/**
 * One publication's content, as blocks and facts read it. Every read is recorded, misses too, and that record decides
 * what the next publish does again. An id may be any publication's TCM URI: the answer is this publication's version.
 */
export class Site {
  readonly publication: Publication;
  /** The options that Blockpress itself reads, with their defaults filled in. */
  readonly settings: Settings;
  readonly #graph: FactGraph;
  readonly #view: PublicationView;
  readonly #recorder: DependencyRecorder;

  /** @internal */
  constructor(graph: FactGraph, publication: number, recorder: DependencyRecorder) {
    this.#graph = graph;
    this.#view = graph.buildInputs.content.view(publication);
    this.#recorder = recorder;
    this.publication = this.#view.publication.plain;
    this.settings = graph.buildInputs.settings;
  }

  /** The config as it was given, without the options that only concern one run. */
  get config(): BlockConfig {
    return this.#graph.buildInputs.config;
  }

  /** Every publication of the content, parents before their children. */
  get publications(): readonly Publication[] {
    const { plainPublications, publicationFault } = this.#graph.buildInputs.content;
    throwIfFault(publicationFault);
    return plainPublications;
  }

  /** The culture, such as `en-US`, if the content states one. */
  get locale(): string | undefined {
    return this.get(localeFact);
  }

  /** Another publication, by number, TCM URI or title. */
  in(publication: number | string): Site {
    const { content } = this.#graph.buildInputs;
    const found = content.publicationNamed(publication);
    if (!found?.isComplete) throwIfFault(content.publicationFault);
    if (!found) throw new BlockpressError("UNKNOWN_PUBLICATION", `The content has no publication "${publication}".`);
    return new Site(this.#graph, found.number, this.#recorder);
  }

  /** The value of a fact, worked out only if no page has needed it yet. */
  get<Value>(fact: Fact<Value>, argument = ""): Value {
    return this.#graph.get(fact, this.publication.number, argument, this.#recorder);
  }

  /** With `from`, the place that names the item, it warns once if the content lacks it. */
  item(id: string, from?: Location): Item | undefined {
    this.observe(inputs.itemInput, id);
    const item = this.#view.item(id);
    if (!item && from) this.reportMissing(this.place(id)?.path ?? id, from);
    return item;
  }

  /**
   * The id of the item that a link points to, without reading that item. A link is an element with `xlink:href`,
   * or a WebDAV URL, TCM URI or relative path, written in the item `from`. A query string or fragment is no part of
   * the name. Warns once if the content lacks the target.
   */
  resolve(link: XmlElement | string | undefined, from: Origin): string | undefined {
    const href = typeof link === "string" ? link : hrefOf(link);
    const id = this.tryResolve(href, from);
    if (id || !href || linkKind(href) === "external") return id;
    const title = typeof link === "object" && href.startsWith("tcm:") ? link.attributes["xlink:title"] : undefined;
    const name = describeReference(referenceOf(href, from)) + (title ? ` (${title})` : "");
    this.reportMissing(name, { file: from.file, line: typeof link === "object" ? link.line : 0 });
    return undefined;
  }

  /** Like {@link resolve}, but silent: for text that only may be a link. */
  tryResolve(link: XmlElement | string | undefined, from: Origin): string | undefined {
    const href = typeof link === "string" ? link : hrefOf(link);
    if (!href || linkKind(href) === "external") return undefined;
    const [target, suffix] = splitAddress(href);
    // The name of a loose file may hold a `#`.
    return this.#idAt(target, from) ?? (suffix ? this.#idAt(href, from) : undefined);
  }

  #idAt(href: string, from: Origin): string | undefined {
    const id = this.observe(inputs.referenceInput, referenceOf(href, from));
    if (id === inputs.UNIDENTIFIED) throwIfFault(this.#graph.buildInputs.content.unidentified);
    return id || undefined;
  }

  /** The item that a link points to. See {@link resolve}. */
  follow(link: XmlElement | string | undefined, from: Origin): Item | undefined {
    const id = this.resolve(link, from);
    return id ? this.item(id, from) : undefined;
  }

  /** An item's title and container according to the index, which also knows them for placeholders. */
  place(id: string): Place | undefined {
    return this.lookUp(inputs.placeLookup, id);
  }

  /** The publication that supplies an item's version: where it was made, or last localized. */
  ownerOf(item: Item): Pick<Publication, "id" | "title"> {
    return this.#view.ownerOf(item);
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

  /** A component as the page model has it, with its links followed `links.depth` deep but not yet given URLs. */
  entity(component: Item): Entity {
    return new ModelReader(this).entity(component);
  }

  /** The schema, fields and metadata of any item, typed as in the page model. A region needs its page as `from`. */
  fields(item: Item | PageOutline): ItemFields;
  fields(region: MetadataHolder, from: Origin): ItemFields;
  fields(source: Item | MetadataHolder, from = source as Origin): ItemFields {
    return new ModelReader(this).fieldsOf(source, from);
  }

  /** The same as XML, with no link followed: for blocks that have a model of their own. */
  rawFields(item: Item | PageOutline): RawFields;
  rawFields(region: MetadataHolder, from: Origin): RawFields;
  rawFields(source: Item | MetadataHolder, from = source as Origin): RawFields {
    return rawFieldsOf(this, source, from);
  }

  /** The fields inside one value of an embedded field. */
  embeddedFields({ definition, origin }: RawField, value: XmlElement | undefined): RawField[] {
    return pairFields(this, value, definition.embedded?.fields ?? [], origin);
  }

  /** The keyword that one value of a keyword field names, by a link or by its title alone. */
  keyword(field: Omit<RawField, "values">, value: XmlElement): Item | undefined {
    return keywordOf(this, field, value);
  }

  /** The id of the category with an XML name, as a keyword field's definition gives it. */
  category(xmlName: string): string | undefined {
    return this.get(categoryByNameFact, xmlName);
  }

  /** A rich text field's XML as a tree, as the page model has it before Resolve Rich Text. Nothing if it is empty. */
  richText(field: XmlElement, from: Origin): RichText | undefined {
    return richTextOf(field, from, this);
  }

  /** A page template, component template or building block. */
  template(id: string): Template | undefined {
    const summary = this.get(templateFact, id);
    return summary && Object.assign(new TemplateReader(summary.id, this), summary);
  }

  /** What a structure group hands down to its pages. */
  structureGroup(id: string): StructureGroup {
    return this.get(structureGroupFact, id);
  }

  /** The id of the root structure group. A partial export can have several for the same one, and loose pages none. */
  rootGroups(): readonly string[] {
    return this.get(rootGroupsFact);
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

  /** The page, if it is one of {@link pages}. It reads no other. */
  publishedPage(id: string): PageOutline | undefined {
    return publishedPage(this, id);
  }

  /** The pages that cannot be published in this run, and stay in the store as they were. */
  keptPages(): KeptPages {
    return this.get(keptPagesFact);
  }

  /** Whether the config leaves out every page that presents a component, or that lies below a structure group. */
  isExcluded(id: string): boolean {
    return parseUri(id)?.type === "StructureGroup" ? isGroupExcluded(this, id) : isComponentExcluded(this, id);
  }

  /**
   * The page at a path below the publication's URL, whatever its case and extension.
   * By "titles", the path is read as DXA reads an include, and the page need not be publishable.
   */
  pageAt(path: string, by: "url" | "titles" = "url"): PageOutline | undefined {
    return by === "url" ? pageAt(this, path) : this.page(pageByTitles(this, path) ?? "");
  }

  /** The pages that a page's template includes. */
  includes(page: PageOutline): Include[] {
    return includesOf(page, this);
  }

  /** Where a component is presented and may be linked to, in order of page number. */
  presentedOn(id: string): readonly LinkCandidate[] {
    return candidatesFor(this, id);
  }

  /** The sites that are in the store after this run, by number. */
  websites(): readonly Publication[] {
    return websitesOf(this);
  }

  /** The active DXA modules. */
  dxaModules(): DxaModule[] {
    return this.get(dxaModulesFact).map((module) => ({
      ...module,
      components: (field) =>
        moduleComponents(this, module, field).map((item) => ({ item, settings: settingsOf(this, item) })),
    }));
  }

  /** The settings of a configuration component; nothing for any other. Publish them only with `publishConfiguration`. */
  dxaConfiguration(component: Item): Setting[] | undefined {
    return isConfiguration(this, component) ? settingsOf(this, component) : undefined;
  }

  /** One setting of DXA's Localization Configuration, such as `culture` or `language`. */
  dxaLocalization(key: string): string | undefined {
    return this.get(localizationSettingFact, key);
  }

  /** Whether a component is multimedia. Unlike {@link binary}, it does not read one that a page presents. */
  isMultimedia(id: string): boolean {
    return isMultimedia(this, id);
  }

  /** The file of a multimedia component. */
  binary(id: string): Binary | undefined {
    return this.get(binaryFact, id);
  }

  /** The bytes of a multimedia component's file, if the content has it. A change to them republishes the page. */
  readBinary({ location }: Binary): Uint8Array | undefined {
    if (!location) return undefined;
    this.observe(inputs.binaryBytesInput, location);
    return this.#graph.buildInputs.content.file(location)?.read();
  }

  /** The URL that a file has once it is published, or that of external multimedia. Others have none. */
  fileUrl(binary: Binary): string | undefined {
    return fileUrl(binary, this.settings);
  }

  /** Where an address leads: to an item's page or file, with its query string and fragment, or else to itself. */
  resolveAddress(address: string, options: AddressOptions = {}): Destination {
    return resolveAddress(this, address, options);
  }

  /** The URL of a published page, or of the best published page that presents a component. */
  linkTo(id: string, options: LinkOptions = {}): string | undefined {
    return linkUrl(this, id, options);
  }

  /** The URL of a page, spelled as the config's `links` says unless `spelling` overrides that. */
  urlOf(page: Pick<PageOutline, "url" | "extension">, spelling?: Partial<Settings["links"]>): string {
    return linkUrlOf(this, page, spelling && { ...this.settings.links, ...spelling });
  }

  /** The publication's labels. Unlike {@link getLabel}, this never warns. */
  get labels(): Labels {
    return labelsOf(this);
  }

  /** A label's text, with `{0}`, `{1}`… filled from `values`. An unknown key gives the key. */
  getLabel(key: string, publication?: number | string, values?: readonly (string | number)[]): string {
    return shownLabel(this, publication === undefined ? this : this.in(publication), key, values);
  }

  /** A setting of an active DXA module, such as `core.mapsApiKey`. It reaches the store only if you put it there. */
  getConfigValue(key: string): string | undefined {
    return this.get(configValueFact, key);
  }

  /** Reads a text file of your own, so that a change to it republishes the pages that read it. */
  readFile(path: string | URL): string {
    return decodeText(this.readBytes(path) as Buffer, absolutePath(path));
  }

  /** The same for any file, as bytes. */
  readBytes(path: string | URL): Uint8Array {
    return this.#readOwn(path, "file", (file) => readFileSync(file));
  }

  /** The files at any depth of a folder of your own, as sorted paths with `/`. One that comes or goes counts as a change. */
  listFiles(folder: string | URL): string[] {
    return this.#readOwn(folder, "folder", filesIn);
  }

  #readOwn<Value>(path: string | URL, kind: string, read: (file: string) => Value): Value {
    const file = absolutePath(path);
    this.observe(inputs.fileInput, file);
    try {
      return read(file);
    } catch (error) {
      throw new BlockpressError("UNREADABLE_FILE", `The ${kind} cannot be read: ${messageOf(error)}`, { file });
    }
  }

  /** Warns of something that is not one page's fault. However many pages meet it, it is told once. */
  warnOnce(code: string, message: string, location: Location = {}): void {
    this.#recorder.diagnostics.push(warningOf(code, message, location));
  }

  /** @internal */
  reportMissing(name: string, location: Location): void {
    const message = `"${name}" is not in the content. Correct the link to it, or add the export that holds it.`;
    this.warnOnce("MISSING_ITEM", message, location);
  }

  /** @internal */
  observe(input: Input, argument = ""): string {
    return this.#graph.observe(input, this.publication.number, argument, this.#recorder);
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
  repositories(): readonly Repository[] {
    const { publications, publicationFault } = this.#graph.buildInputs.content;
    throwIfFault(publicationFault);
    return publications;
  }

  /** @internal */
  absentPages(): ReadonlySet<string> {
    this.observe(inputs.absentPagesInput);
    return this.#graph.buildInputs.absentPages;
  }
}
