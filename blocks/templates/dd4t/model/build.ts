import type { Item, Package, PageContext } from "../../../../pipeline/index.ts";
import { BlockpressError } from "../../../../support/diagnostics.ts";
import type { ModelOptions } from "./options.ts";

/** The building of one presentation, or of the rest of a page. It counts what it loads. */
export class ModelBuild {
  readonly pkg: Package;
  readonly context: PageContext;
  readonly options: ModelOptions;
  /** The keywords whose entries in `Categories` are being built. */
  readonly categorized = new Set<string>();
  readonly #built = new Map<string, { value: unknown; count: number }>();
  readonly #enclosing: Item[] = [];
  #count = 0;

  constructor(pkg: Package, context: PageContext, options: ModelOptions) {
    this.pkg = pkg;
    this.context = context;
    this.options = options;
  }

  /** The same, with a count of its own. */
  fresh(): ModelBuild {
    return new ModelBuild(this.pkg, this.context, this.options);
  }

  /**
   * Builds an item that may lead to others. DD4T repeats an item for every link to it, so each repeat counts, but it
   * is built once per level: on dense links the limit is then reached before much work is done.
   */
  load<Value>(item: Item, level: number, build: () => Value): Value {
    const key = `${item.id} ${Math.max(level, 0)}`;
    const known = this.#built.get(key);
    const before = this.#count;
    this.#count += known?.count ?? 1;
    this.#checkLimits(this.#enclosing[0] ?? item);
    if (known) return known.value as Value;
    this.#enclosing.push(item);
    const value = build();
    this.#enclosing.pop();
    this.#built.set(key, { value, count: this.#count - before });
    return value;
  }

  #checkLimits(outermost: Item): void {
    const { linkExpansion, depth } = this.context.settings.limits;
    const refuse = (problem: string, limit: string): never => {
      const parameter = this.options.isDxa ? "expandLinkDepth" : "LinkLevels";
      const message = `Following the links of "${outermost.title}" (${outermost.id}) ${problem}. Lower ${parameter}, or raise limits.${limit}.`;
      throw new BlockpressError("LIMIT_EXCEEDED", message, outermost);
    };
    if (this.#count > linkExpansion) refuse(`loads more than ${linkExpansion} items`, "linkExpansion");
    // A cycle at a high level would overflow the stack long before it reached the other limit.
    if (this.#enclosing.length > depth) refuse(`nests items more than ${depth} deep`, "depth");
  }
}
