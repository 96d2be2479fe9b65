import { BlockpressError } from "../support/diagnostics.ts";
import { didYouMean } from "../support/suggest.ts";
import type { Item } from "./content/item.ts";
import type { PageModel } from "./model/page-model.ts";
import type { RawField } from "./model/raw-fields.ts";
import type { Binary } from "./site/binaries.ts";
import type { PageOutline, Presentation } from "./site/pages.ts";

/** A field, or one of its values, as a Dreamweaver template loops over it. */
export interface PackageField extends RawField {
  /** Such as `Fields.step[1].note` or `Metadata.tag`. */
  readonly path: string;

  /** If this is a single value: its position in the field. */
  readonly index?: number;
}

/** The content types of Package items, with the value that each holds. */
export interface ItemValues {
  text: string;
  html: string;
  number: number;
  names: string[];
  page: PageOutline;
  component: Item;
  template: Item;
  field: PackageField;
  presentations: Presentation[];
  binary: Binary;
  model: PageModel;
  data: unknown;
}

export type ContentType = keyof ItemValues;

export type PackageItem<Type extends ContentType = ContentType> = {
  [Each in Type]: {
    readonly name: string;
    readonly type: Each;
    value: ItemValues[Each];
    readonly properties: Record<string, string>;
  };
}[Type];

/** Tridion's Package: a stack of named, typed items. A push hides older items of that name until it is removed. */
export class Package {
  readonly #items: PackageItem[] = [];

  /** Oldest first. */
  get items(): readonly PackageItem[] {
    return this.#items;
  }

  /** The page model, which Build Page Model pushes as `Model`. */
  get model(): PageModel {
    return this.value("Model", "model");
  }

  push<Type extends ContentType>(
    name: string,
    type: Type,
    value: ItemValues[Type],
    properties: Record<string, string> = {},
  ): PackageItem<Type> {
    if (value === undefined && type !== "data") {
      throw new BlockpressError(
        "BAD_BLOCK",
        `"${name}" is pushed with no value. Give a name, a type and a value: pkg.push("${name}", "text", "…").`,
      );
    }
    const item = { name, type, value, properties } as PackageItem<Type>;
    this.#items.push(item as PackageItem);
    return item;
  }

  /** The newest item of a name, or of a name and a type. */
  get<Type extends ContentType = ContentType>(name: string, type?: Type): PackageItem<Type> | undefined {
    return this.#items.findLast((item) => item.name === name && (!type || item.type === type)) as
      | PackageItem<Type>
      | undefined;
  }

  /** The value of an item that must be there. */
  value<Type extends ContentType>(name: string, type: Type): ItemValues[Type] {
    const item = this.get(name, type);
    if (item) return item.value as ItemValues[Type];
    const other = this.get(name);
    const hint = other
      ? ` It has one of type ${other.type}.`
      : didYouMean(
          name,
          this.#items.map((each) => each.name),
        );
    throw new BlockpressError("MISSING_PACKAGE_ITEM", `The Package has no ${type} item "${name}".${hint}`);
  }

  /** All items of a type, oldest first. */
  ofType<Type extends ContentType>(type: Type): PackageItem<Type>[] {
    return this.#items.filter((item) => item.type === type) as PackageItem<Type>[];
  }

  remove(item: PackageItem): void {
    const position = this.#items.lastIndexOf(item);
    if (position >= 0) this.#items.splice(position, 1);
  }
}
