import { posix } from "node:path";
import { getOrCreate, groupBy } from "../../support/collections.ts";
import { ifReadable, messageOf, throwIfFault } from "../../support/diagnostics.ts";
import type { Publication, Repository } from "./blueprint.ts";
import type { Content } from "./content.ts";
import { dataOf, type Item } from "./item.ts";
import { stepsTo, type TreeItem, type Version } from "./item-tree.ts";
import type { ListedItem } from "./listing.ts";
import { originalOf } from "./originals.ts";
import { formatUri, type ItemType, parseUri } from "./uri.ts";
import { child, childText, hrefOf, impliedData } from "./xml.ts";

/** What the index says of an item. Placeholders have this too. */
export interface Place {
  title: string;
  parentId: string | undefined;
  /** The titles from the top of the publication down, as `Home/About/Contact`. */
  path: string;
}

/** The id under which the system-wide application data is read. */
const SYSTEM_ID = "tcm:0-0-0";

/** One publication's version of every item. Blocks reach it through `Site`, which records what they read. */
export class PublicationView {
  readonly publication: Repository;
  readonly #content: Content;
  readonly #knownDataVersions = new Map<TreeItem, Version[]>();
  #last: { id: string; node: TreeItem | undefined } = { id: "", node: undefined };
  #visibleByType: Map<ItemType, TreeItem[]> | undefined;

  constructor(content: Content, publication: Repository) {
    this.#content = content;
    this.publication = publication;
  }

  idOf({ number, type }: TreeItem): string {
    return formatUri({ publication: this.publication.number, number, type });
  }

  item(id: string): Item | undefined {
    const node = this.#node(id);
    for (const { input, listed } of node ? this.#dataVersions(node) : []) {
      throwIfFault(listed.fault);
      const document = listed.file ? input.documents.root(listed.file) : listed.implied?.data;
      const data = id === SYSTEM_ID ? document : document && dataOf(document);
      if (!node || !document || !data) continue;
      const path = listed.file ?? listed.implied?.path ?? "";
      return {
        id: id === SYSTEM_ID ? id : this.idOf(node),
        number: node.number,
        type: node.type,
        title: childText(data, "Title") || listed.title,
        parentId: node.parent && this.idOf(node.parent),
        data,
        document,
        input: input.index,
        path,
        file: input.source.label(path),
      };
    }
    return undefined;
  }

  /** The publication that supplies an item's version. A loose item may state one that the content lacks. */
  ownerOf({ id, document }: Item): Pick<Publication, "id" | "title"> {
    const { publications } = this.#content;
    const link = child(document, "Info", "BluePrintInfo", "OwningPublication");
    const stated = hrefOf(link);
    if (stated) {
      const title = publications.find((each) => each.id === stated)?.title ?? link?.attributes["xlink:title"] ?? "";
      return { id: stated, title };
    }
    const node = this.#node(id);
    const version = node && this.#dataVersions(node).find((each) => !each.listed.isShared || !isStub(each));
    // Some exports give an inherited item its data, and say whose that is.
    const [original] = version?.listed.isShared ? originalOf(version.input, version.listed) : [];
    const owner =
      publications.find(({ title }) => title === original) ??
      publications.find(({ number }) => number === version?.publication) ??
      this.publication;
    return { id: owner.id, title: owner.title };
  }

  /** Changes whenever `item(id)` does. `kind` chooses between the files' hashes and their cheaper stamps. */
  signature(id: string, kind: "hash" | "stamp"): string | undefined {
    const node = this.#node(id);
    let signature = `${node?.parent?.number ?? ""}`;
    for (const { input, listed } of node ? this.#dataVersions(node) : []) {
      try {
        const { file, implied, fault, title } = listed;
        const own = !file
          ? implied?.path
          : kind === "hash"
            ? input.documents.hash(file)
            : input.source.find(file)?.stamp;
        if (own === undefined) return undefined;
        // An export's file name follows from the id, but a loose item's links and URL depend on where it lies.
        signature += ` ${input.index} ${own}${input.kind === "loose" ? ` ${file} ${title}` : ""}${fault?.message ?? ""}`;
      } catch (error) {
        return kind === "hash" ? messageOf(error) : undefined;
      }
    }
    return signature;
  }

  place(id: string): Place | undefined {
    const node = this.#node(id);
    if (!node) return undefined;
    const titleOf = (each: TreeItem): string => this.#nearest(each)?.title ?? "";
    return {
      title: titleOf(node),
      parentId: node.parent && this.idOf(node.parent),
      path: stepsTo(node, titleOf).join("/"),
    };
  }

  /** Whether the content holds the item's data. */
  has(node: TreeItem): boolean {
    return this.#dataVersions(node).length > 0;
  }

  /** The publication's items of one type, by item number. */
  list(type: ItemType, accept?: (listed: ListedItem) => boolean): string[] {
    this.#visibleByType ??= groupBy(
      this.#content.tree.all.filter((node) => this.#isListed(node)).sort((a, b) => a.number - b.number),
      (node) => node.type,
    );
    const nodes = this.#visibleByType.get(type) ?? [];
    const accepted = accept
      ? nodes.filter((node) => this.#dataVersions(node).some(({ listed }) => accept(listed)))
      : nodes;
    return accepted.map((node) => this.idOf(node));
  }

  children(id: string): string[] {
    const nodes = new Set([...(this.#node(id)?.children?.values() ?? [])].flat());
    const listed = [...nodes].filter((node) => this.#isListed(node) || (node.children && this.isVisible(node)));
    return listed.sort((a, b) => a.number - b.number).map((node) => this.idOf(node));
  }

  isVisible({ versions }: TreeItem): boolean {
    return versions.some((version) => this.#inherits(version));
  }

  /** Where a multimedia component's file should be, as an argument for `Content.file`. */
  binaryLocation(item: Item): string | undefined {
    const input = this.#content.inputs[item.input];
    const stated = childText(item.document, "BinaryFileLocation") || childText(item.data, "BinaryFileLocation");
    if (input?.kind === "export") {
      // The 2011 format gives the path on the exporting machine.
      const path = stated.replaceAll("\\", "/").replace(/^.*\/(?=Binaries\/)/is, "");
      return path ? `${item.input} ${input.wrapper}${path}` : undefined;
    }
    if (childText(item.data, "IsExternalMultimediaFile") === "true") return undefined;
    // Tridion keeps the whole path from which a file was uploaded, on a drive or a share.
    const uploaded = childText(item.data, "MultimediaFilename").replace(/^([a-z]:|\\\\).*\\/i, "");
    const name = (stated || uploaded).replaceAll("\\", "/");
    if (!name) return undefined;
    return `${item.input} ${name.startsWith("/") ? name : posix.join(posix.dirname(item.path), name)}`;
  }

  #isListed(node: TreeItem): boolean {
    return node.versions.some((each) => (each.listed.file || each.listed.implied) && this.#inherits(each));
  }

  #inherits({ publication }: Version): boolean {
    return publication === 0 || this.publication.lineage.includes(publication);
  }

  /** One read of an item asks for its stamp, its hash and its data in a row. */
  #node(id: string): TreeItem | undefined {
    if (id !== this.#last.id) this.#last = { id, node: this.#findNode(id) };
    return this.#last.node;
  }

  #findNode(id: string): TreeItem | undefined {
    const uri = parseUri(id);
    if (uri && uri.type !== "Publication") return this.#content.tree.byNumber(uri.number, uri.type);
    if (id !== SYSTEM_ID && !uri) return undefined;

    // Publications and the system are not in the tree, but are read like its items.
    const publication = this.#content.publications.find((each) => each.number === uri?.number);
    const title = publication?.title ?? "System";
    const files = uri
      ? (publication?.parts ?? []).map(({ input, listed }) => ({ input, file: listed.file }))
      : this.#content.inputs.map((input) => ({ input, file: input.systemFile }));
    const implied = { data: impliedData({ Title: title }), path: "" };
    const listed: ListedItem = { type: "Publication", title, name: title, implied, fault: publication?.fault };
    const versions = files.map(({ input, file }): Version => ({ publication: 0, input, listed: { ...listed, file } }));
    return { type: "Publication", number: uri?.number ?? 0, parent: undefined, versions };
  }

  /** The item's versions in this publication's order of preference: nearest first, and later inputs first. */
  #ranked({ versions }: TreeItem): Version[] {
    const { lineage, isComplete } = this.publication;
    const rankOf = ({ publication }: Version): number => (publication === 0 ? 0 : lineage.indexOf(publication));
    const inherited = versions.filter((version) => rankOf(version) >= 0);
    if (inherited.length > 1) inherited.sort((a, b) => rankOf(a) - rankOf(b) || b.input.index - a.input.index);
    return isComplete ? inherited : [...inherited, ...versions.filter((version) => rankOf(version) < 0).reverse()];
  }

  #nearest(node: TreeItem): ListedItem | undefined {
    return (this.#dataVersions(node)[0] ?? this.#ranked(node)[0] ?? node.versions[0])?.listed;
  }

  /** The versions that may hold the data, in order: inherited copies, which may be stubs, then the first full one. */
  #dataVersions(node: TreeItem): Version[] {
    // Most items exist once; this is the hottest path of a publish that changes nothing.
    const [only] = node.versions;
    const isPlain = node.versions.length === 1 && only?.listed.file && !only.listed.isShared;
    if (isPlain && this.publication.lineage.includes(only.publication)) return node.versions;
    return getOrCreate(this.#knownDataVersions, node, () => this.#findDataVersions(node));
  }

  #findDataVersions(node: TreeItem): Version[] {
    const ranked = this.#ranked(node);
    const versions: Version[] = [];
    for (const version of ranked) {
      if (!version.listed.file) continue;
      versions.push(version);
      if (!version.listed.isShared) return versions;
    }
    const implied = ranked.find(({ listed }) => listed.implied);
    // The original is absent, so the item is in the content only if some inherited copy is more than a stub.
    const copies = versions.filter((version) => !isStub(version));
    return implied ? [...copies, implied] : copies;
  }
}

function isStub({ input, listed: { file = "" } }: Version): boolean {
  return ifReadable(() => !dataOf(input.documents.root(file))) === true;
}
