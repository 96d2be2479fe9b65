import { isDefined } from "../../support/collections.ts";
import { BlockpressError, type Diagnostic } from "../../support/diagnostics.ts";
import type { Limits } from "../settings.ts";
import { joinPublications, type Publication, type Repository } from "./blueprint.ts";
import { type Input, inputOf, openSource } from "./inputs.ts";
import { ItemTree, type Version } from "./item-tree.ts";
import { PublicationView } from "./publication-view.ts";
import type { Source, SourceFile } from "./source.ts";
import { parseUri } from "./uri.ts";

export interface ChangedFile {
  /** The position of its input. */
  input: number;
  path: string;
}

export async function openSources(paths: readonly string[], limits: Limits): Promise<Source[]> {
  const sources: Source[] = [];
  try {
    for (const path of paths) sources.push(await openSource(path, limits));
    return sources;
  } catch (error) {
    for (const source of sources) source.close();
    throw error;
  }
}

/** All inputs, laid over each other. Opening reads the indexes; an item's file is read when it is asked for. */
export class Content {
  readonly inputs: readonly Input[];
  /** Parents come before their children. */
  readonly publications: readonly Repository[];
  /** The same as blocks get them: frozen, and with nothing of the inputs. */
  readonly plainPublications: readonly Publication[];
  readonly tree: ItemTree;
  /** Faults found while opening, whether or not any page is affected. */
  readonly diagnostics: Diagnostic[];
  /** The fault of the first publication whose file cannot be read. */
  readonly publicationFault: Diagnostic | undefined;
  /** The fault of the first file that is too damaged to tell which item it holds. */
  readonly unidentified: Diagnostic | undefined;
  readonly #views = new Map<number, PublicationView>();
  readonly #byName = new Map<number | string, Repository>();

  static async open(paths: readonly string[], limits: Limits): Promise<Content> {
    const sources = await openSources(paths, limits);
    try {
      return Content.of(sources, limits);
    } catch (error) {
      for (const source of sources) source.close();
      throw error;
    }
  }

  static of(sources: readonly Source[], limits: Limits): Content {
    return new Content(sources.map((source, index) => inputOf(source, index, limits)));
  }

  constructor(inputs: readonly Input[]) {
    this.inputs = inputs;
    this.diagnostics = inputs.flatMap((input) => input.diagnostics);
    this.publications = joinPublications(inputs, this.diagnostics);
    this.publicationFault = this.publications.find(({ fault }) => fault)?.fault;
    this.unidentified = inputs.find(({ unidentified }) => unidentified)?.unidentified;
    this.plainPublications = Object.freeze(this.publications.map(({ plain }) => plain));
    for (const each of this.publications) this.#views.set(each.number, new PublicationView(this, each));
    for (const each of this.publications.toReversed())
      for (const name of [each.number, each.id, each.title]) this.#byName.set(name, each);
    this.tree = new ItemTree(inputs, this.publications);
    for (const { versions } of this.tree.all)
      for (const { listed } of versions) if (listed.fault) this.diagnostics.push(listed.fault);
  }

  /** By number, TCM URI or title. */
  publicationNamed(name: number | string): Repository | undefined {
    return this.#byName.get(name);
  }

  /** The content as one publication sees it, with all that it inherits. */
  view(publicationNumber: number): PublicationView {
    const view = this.#views.get(publicationNumber);
    if (view) return view;
    throw new BlockpressError("UNKNOWN_PUBLICATION", `The content has no publication number ${publicationNumber}.`);
  }

  /** A file by its location: the position of its input, a space, and its path there. */
  file(location: string): SourceFile | undefined {
    return this.inputs[Number.parseInt(location, 10)]?.source.find(location.slice(location.indexOf(" ") + 1));
  }

  /** Forgets what was read from changed files, and gives their items as {@link itemsIn} does. */
  refresh(absolutePaths: readonly string[]): Set<number> | undefined {
    const changes = this.inputs.flatMap(({ index: input, source, documents }) => {
      documents.clear();
      return absolutePaths
        .map((path) => source.forget(path))
        .filter(isDefined)
        .map((path) => ({ input, path }));
    });
    return this.itemsIn(changes);
  }

  /** The numbers of the items in some files. Nothing if the item tree may change: then open the content again. */
  itemsIn(changes: readonly ChangedFile[]): Set<number> | undefined {
    const numbers = new Set<number>();
    for (const { input: index, path } of changes) {
      const input = this.inputs[index];
      if (input?.kind !== "export") return undefined;
      if (/(^|\/)Binaries\/.+\.\w+$/.test(path)) continue;
      const uri = parseUri(`tcm:${/([\d-]+)\.xml$/.exec(path)?.[1]}`);
      const item = uri && this.tree.byStatedNumber(uri.number, uri.type, input);
      // The content of such a file decides which items are the same, and whether an item has data at all.
      const affectsTree = ({ listed }: Version): boolean =>
        listed.file === path && !!(listed.original || listed.isShared);
      if (!item || item.versions.some(affectsTree)) return undefined;
      numbers.add(item.number);
    }
    return numbers;
  }

  close(): void {
    for (const { source } of this.inputs) source.close();
  }
}
