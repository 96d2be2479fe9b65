import { getOrCreate } from "../../support/collections.ts";
import { BlockpressError, type Diagnostic } from "../../support/diagnostics.ts";
import type { Limits } from "../settings.ts";
import { joinPublications, type Repository } from "./blueprint.ts";
import { type Input, openInput } from "./inputs.ts";
import { ItemTree } from "./item-tree.ts";
import { PublicationView } from "./publication-view.ts";
import type { SourceFile } from "./source.ts";

/** All inputs, laid over each other. Opening reads the indexes; an item's file is read when it is asked for. */
export class Content {
  readonly inputs: readonly Input[];
  /** Parents come before their children. */
  readonly publications: readonly Repository[];
  readonly tree: ItemTree;
  /** Faults found while opening. An error among them is a file that may hold any item. */
  readonly diagnostics: Diagnostic[];
  readonly #views = new Map<number, PublicationView>();

  static async open(paths: readonly string[], limits: Limits): Promise<Content> {
    const inputs: Input[] = [];
    try {
      for (const path of paths) inputs.push(await openInput(path, inputs.length, limits));
      return new Content(inputs);
    } catch (error) {
      for (const { source } of inputs) source.close();
      throw error;
    }
  }

  constructor(inputs: readonly Input[]) {
    this.inputs = inputs;
    this.diagnostics = inputs.flatMap((input) => input.diagnostics);
    this.publications = joinPublications(inputs, this.diagnostics);
    this.tree = new ItemTree(inputs, this.publications);
  }

  /** The content as one publication sees it, with all that it inherits. */
  view(publicationNumber: number): PublicationView {
    return getOrCreate(this.#views, publicationNumber, () => {
      const publication = this.publications.find((each) => each.number === publicationNumber);
      if (publication) return new PublicationView(this, publication);
      throw new BlockpressError("UNKNOWN_PUBLICATION", `The content has no publication number ${publicationNumber}.`);
    });
  }

  /** A file by its location: the position of its input, a space, and its path there. */
  file(location: string): SourceFile | undefined {
    return this.inputs[Number.parseInt(location, 10)]?.source.find(location.slice(location.indexOf(" ") + 1));
  }

  /**
   * Takes note of files that changed on disk. Returns false if one of them may change which items there are or
   * where they sit: the content must then be opened again.
   */
  refresh(absolutePaths: readonly string[]): boolean {
    return this.inputs.every(({ kind, source, documents }) => {
      documents.clear();
      return absolutePaths.every((absolutePath) => {
        const path = source.forget(absolutePath);
        return (
          path === undefined ||
          (kind === "export" && /(^|\/)(Components|Pages|Schemas|Binaries|\w*Template\w*)\/.*\./.test(path))
        );
      });
    });
  }

  close(): void {
    for (const { source } of this.inputs) source.close();
  }
}
