import { type Presentation, parseUri } from "../../../pipeline/index.ts";
import { getOrCreate, isDefined } from "../../../support/collections.ts";
import { inTitleOrder } from "../../../support/titles.ts";
import type { Scope } from "../dwt/values.ts";
import { idAt, NO_ITEM, titleOf } from "../links.ts";
import type { TreeNode } from "./engine/index.ts";
import { itemDocument } from "./item-document.ts";
import { ItemWriter } from "./item-writer.ts";

const COMPONENT_TYPE = "16";
const CONTAINERS = ["Folder", "StructureGroup", "Category"];

/** The XML that one transformation reads. An item is always the same nodes, by whichever address it is reached. */
export class Documents {
  readonly #scope: Scope;
  readonly #items = new Map<string, TreeNode | undefined>();
  readonly #lists = new Map<string, TreeNode>();

  constructor(scope: Scope) {
    this.#scope = scope;
  }

  /** Those that have been read so far. */
  get roots(): TreeNode[] {
    return [...this.#items.values(), ...this.#lists.values()].filter(isDefined);
  }

  /** For `document()`. */
  at(address: string): TreeNode[] | undefined {
    if (address.trim() === NO_ITEM) return [];
    const id = idAt(address, this.#scope.context);
    const root = id && this.ofItem(id);
    return root ? [root] : undefined;
  }

  ofItem(id: string): TreeNode | undefined {
    return getOrCreate(this.#items, id, () => {
      const item = this.#scope.context.item(id);
      return item && itemDocument(item, this.#scope);
    });
  }

  ofPresentations(presentations: readonly Presentation[]): TreeNode {
    const out = new ItemWriter(this.#scope);
    return out.document("ComponentPresentations", {}, () => {
      for (const { componentId, templateId } of presentations) {
        out.element("ComponentPresentation", {}, () => {
          out.link("Component", componentId);
          out.link("ComponentTemplate", templateId);
        });
      }
    });
  }

  /** What a folder, structure group or category holds, by title. */
  listAt(address: string): TreeNode[] | undefined {
    if (address.trim() === NO_ITEM) return [];
    const id = idAt(address, this.#scope.context);
    if (!id || !CONTAINERS.includes(parseUri(id)?.type ?? "")) return undefined;
    return [getOrCreate(this.#lists, id, () => this.#list(id))];
  }

  #list(containerId: string): TreeNode {
    const { context } = this.#scope;
    const children = context.children(containerId).filter((id) => !this.#isExcluded(id));
    const out = new ItemWriter(this.#scope);
    return out.document("ListItems", { ID: containerId }, () => {
      for (const { id, title } of inTitleOrder(children.map((id) => ({ id, title: titleOf(id, context) }))))
        out.element("Item", { ID: id, Title: title, Type: id.split("-")[2] ?? COMPONENT_TYPE });
    });
  }

  /** No menu or list may name what the config leaves out. */
  #isExcluded(id: string): boolean {
    const { context } = this.#scope;
    const type = parseUri(id)?.type;
    if (type === "Page") return context.page(id)?.isExcluded === true;
    return (type === "Component" || type === "StructureGroup") && context.isExcluded(id);
  }
}
