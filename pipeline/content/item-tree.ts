import { hashOf } from "../../support/hash.ts";
import { foldName } from "../../support/paths.ts";
import type { Repository } from "./blueprint.ts";
import type { Input } from "./inputs.ts";
import type { ListedItem } from "./listing.ts";
import { originalOf } from "./originals.ts";
import { ITEM_TYPES, type ItemType, parseWebdav } from "./uri.ts";

/** An item as one input lists it in one publication. */
export interface Version {
  publication: number;
  input: Input;
  listed: ListedItem;
}

/** One item across the whole BluePrint and all inputs. */
export interface TreeItem {
  type: ItemType;
  number: number;
  parent: TreeItem | undefined;
  versions: Version[];
  /** By path step. Sibling publications can each have their own item of one name. */
  children?: Map<string, TreeItem[]>;
}

/** Item number and type, which together identify an item across a BluePrint, as one number. */
function keyOf(number: number, type: ItemType): number {
  return number * 32 + Math.floor(Math.log2(ITEM_TYPES[type]));
}

/**
 * Joins the inputs into one tree. Within an input the item number tells what is the same item. Between exports
 * only the path can, since numbers mean nothing from one server to the next.
 */
export class ItemTree {
  readonly all: TreeItem[] = [];
  readonly #top: Pick<TreeItem, "children"> = {};
  readonly #byKey = new Map<number, TreeItem>();
  readonly #byStatedKey: Map<number, TreeItem>[];
  /** Loose items by file path, and by the WebDAV URL that they state. */
  readonly #byAlias = new Map<string, TreeItem>();
  /** The publications that may have ancestors we do not know. */
  readonly #incomplete: Set<number>;

  constructor(inputs: readonly Input[], repositories: readonly Repository[]) {
    this.#incomplete = new Set(repositories.filter((each) => !each.isComplete).map((each) => each.number));
    this.#byStatedKey = inputs.map(() => new Map());
    for (const input of inputs) this.#add(input.systemItems, undefined, input, [0]);
    for (const { parts, lineage } of repositories) {
      for (const { input, listed } of parts) this.#add(listed.items, undefined, input, lineage);
    }
    this.#assignNumbers();
  }

  /** By the number that output uses. */
  byNumber(number: number, type: ItemType): TreeItem | undefined {
    return this.#byKey.get(keyOf(number, type));
  }

  /** By the number that it has in one input. A loose file may also mean an item of the inputs beneath it. */
  byStatedNumber(number: number, type: ItemType, input: Input): TreeItem | undefined {
    const first = input.kind === "loose" ? 0 : input.index;
    for (let index = input.index; index >= first; index--) {
      const item = this.#byStatedKey[index]?.get(keyOf(number, type));
      if (item) return item;
    }
    return undefined;
  }

  byFile(input: number, path: string): TreeItem | undefined {
    return this.#byAlias.get(`${input}:${path.normalize("NFC")}`) ?? this.#byAlias.get(`${input}?${foldName(path)}`);
  }

  /** Every item, in any publication, that a WebDAV path may mean. The first step, the publication, is not used. */
  byPath([, ...steps]: string[]): TreeItem[] {
    let found: Pick<TreeItem, "children">[] = [this.#top];
    // Multimedia types and the like have no publication, and so an empty step.
    for (const step of steps) {
      const only = found.length === 1 ? found[0] : undefined;
      if (step) found = only ? childrenNamed(only, step) : found.flatMap((container) => childrenNamed(container, step));
    }
    const stated = this.#byAlias.size > 0 && this.#byAlias.get(foldName(steps.join("/")));
    return stated ? [stated] : found.filter((each): each is TreeItem => each !== this.#top);
  }

  #add(items: ListedItem[], outer: TreeItem | undefined, input: Input, lineage: readonly number[]): void {
    for (const listed of items) {
      const { number, type, children } = listed;
      if (children && this.#isLeftEmpty(listed, input)) {
        this.#add(children, outer, input, lineage);
        continue;
      }
      const parent = this.#statedContainer(listed, input) ?? outer;
      const container = parent ?? this.#top;
      container.children ??= new Map();
      const siblings = container.children;
      let item =
        (number ? this.byStatedNumber(number, type, input) : undefined) ??
        this.#findSameItem(
          listed.name ? siblings.get(listed.name) : [...siblings.values()].flat(),
          listed,
          input,
          lineage,
        );
      // Localizing may change the title, and then only the item's file tells what the original is called.
      const originalName = !item && listed.isLocalized ? originalOf(input, listed).at(-1) : undefined;
      if (originalName) item = this.#findSameItem(siblings.get(originalName), listed, input, lineage);
      const version = { publication: lineage[0] ?? 0, input, listed };
      if (item) {
        markDuplicate(item, version);
        item.versions.push(version);
      } else {
        // Most items have one version, and a push onto an empty array would reserve room for many.
        item = { type, number: 0, parent, versions: [version] };
        this.all.push(item);
      }
      addName(siblings, listed.name, item);
      if (originalName) addName(siblings, originalName, item);
      if (number) this.#byStatedKey[input.index]?.set(keyOf(number, type), item);
      if (input.kind === "loose") this.#addAliases(item, version);
      if (children) this.#add(children, item, input, lineage);
    }
  }

  #statedContainer({ container }: ListedItem, input: Input): TreeItem | undefined {
    return container && this.byStatedNumber(container.number, container.type, input);
  }

  /** Whether all the loose files in a folder name a container elsewhere, so that the folder is not one itself. */
  #isLeftEmpty({ implied, children = [] }: ListedItem, input: Input): boolean {
    const isElsewhere = (each: ListedItem): boolean =>
      !!this.#statedContainer(each, input) || this.#isLeftEmpty(each, input);
    return !!implied && children.length > 0 && children.every(isElsewhere);
  }

  /**
   * Finds the item of this name that `listed` is a version of. In one input, different numbers mean different items.
   */
  #findSameItem(
    sameName: TreeItem[] | undefined,
    listed: ListedItem,
    input: Input,
    lineage: readonly number[],
  ): TreeItem | undefined {
    const candidates = sameName?.filter(
      ({ type, versions }) =>
        type === listed.type && !(listed.number && versions.some((each) => each.input === input && each.listed.number)),
    );
    const inherited = candidates?.find(({ versions }) => versions.some((each) => lineage.includes(each.publication)));
    if (inherited || !candidates) return inherited;
    // Where a publication's ancestors are unknown, its placeholder may stand for the item of any other.
    const mayBeAny = (each: Version): boolean =>
      !each.listed.file && !each.listed.implied && this.#incomplete.has(each.publication);
    const own = { publication: lineage[0] ?? 0, input, listed };
    return candidates.find(({ versions }) => mayBeAny(own) || versions.every(mayBeAny));
  }

  #addAliases(item: TreeItem, { input, listed }: Version): void {
    const path = listed.file ?? (listed.isMultimedia ? listed.implied?.path : undefined);
    if (path) {
      this.#byAlias.set(`${input.index}:${path.normalize("NFC")}`, item);
      this.#byAlias.set(`${input.index}?${foldName(path)}`, item);
    }
    const steps = parseWebdav(listed.webdavUrl ?? "");
    if (steps) this.#byAlias.set(foldName(steps.slice(1).join("/")), item);
  }

  /** An item keeps its stated number, earlier inputs first. The others get one from their path, so it is stable. */
  #assignNumbers(): void {
    const assign = (item: TreeItem, key: number, number: number): void => {
      if (item.number || this.#byKey.has(key)) return;
      item.number = number;
      this.#byKey.set(key, item);
    };
    for (const stated of this.#byStatedKey) for (const [key, item] of stated) assign(item, key, Math.floor(key / 32));
    for (const item of this.all) {
      if (item.number) continue;
      const path = stepsTo(item, (each) => each.versions[0]?.listed.name ?? "").join("/");
      let number = 100_000_000 + (Number.parseInt(hashOf(path).slice(0, 12), 16) % 899_000_000);
      for (; !item.number; number++) assign(item, keyOf(number, item.type), number);
    }
  }
}

export function stepsTo(item: TreeItem, nameOf: (item: TreeItem) => string): string[] {
  return [...(item.parent ? stepsTo(item.parent, nameOf) : []), nameOf(item)];
}

function addName(siblings: Map<string, TreeItem[]>, name: string, item: TreeItem): void {
  const sameName = siblings.get(name);
  if (!sameName) siblings.set(name, [item]);
  else if (!sameName.includes(item)) sameName.push(item);
}

function childrenNamed({ children }: Pick<TreeItem, "children">, name: string): TreeItem[] {
  const exact = children?.get(name);
  if (exact || !children) return exact ?? [];
  const folded = foldName(name);
  return [...children].flatMap(([other, items]) => (foldName(other) === folded ? items : []));
}

function markDuplicate(item: TreeItem, { publication, input, listed }: Version): void {
  const duplicate = item.versions.find((each) => each.publication === publication && each.input === input)?.listed;
  if (!duplicate?.file || !listed.file) return;
  const [first, second] =
    duplicate.file === listed.file ? [`"${duplicate.title}"`, `"${listed.title}"`] : [duplicate.file, listed.file];
  const message = `${first} and ${second} have the same id. Give one of them another.`;
  listed.fault = { code: "DUPLICATE_ID", severity: "error", message, file: input.source.label(listed.file) };
  duplicate.fault = listed.fault;
}
