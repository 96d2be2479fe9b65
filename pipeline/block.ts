import { BlockpressError } from "../support/diagnostics.ts";
import { didYouMean } from "../support/suggest.ts";
import type { PageContext, SiteContext } from "./context.ts";
import type { Package } from "./package.ts";
import type { Parameters, ValuesOf } from "./parameters.ts";

interface Common<Declared extends Parameters> {
  name: string;
  parameters?: Declared;
  /**
   * For a block that reads the outside world other than through its context. The function is called once per publish,
   * and the block's pages are redone when its result changes. With `false` they are redone every time.
   */
  cacheKey?: false | (() => string | Promise<string>);
}

export interface BlockDefinition<Declared extends Parameters> extends Common<Declared> {
  /** The Package items that it needs. A chain in which no earlier block writes them is refused. */
  reads?: readonly string[];
  /** The Package items that it pushes. */
  writes?: readonly string[];
  run(pkg: Package, context: PageContext, parameters: ValuesOf<Declared>): void | Promise<void>;
}

export interface SiteBlockDefinition<Declared extends Parameters> extends Common<Declared> {
  run(context: SiteContext, parameters: ValuesOf<Declared>): void | Promise<void>;
}

interface Configurable<Declared extends Parameters> {
  /** The parameter values given so far. */
  readonly given: Readonly<Record<string, unknown>>;
  /** The same block with parameter values. */
  with(values: Partial<ValuesOf<Declared>>): this;
}

/** A step that runs once per page. */
export interface Block<Declared extends Parameters = Parameters>
  extends BlockDefinition<Declared>,
    Configurable<Declared> {
  readonly kind: "page";
}

/** A step that runs once per publication, after its pages. */
export interface SiteBlock<Declared extends Parameters = Parameters>
  extends SiteBlockDefinition<Declared>,
    Configurable<Declared> {
  readonly kind: "site";
}

type NoParameters = Record<never, never>;

export function defineBlock<const Declared extends Parameters = NoParameters>(
  definition: BlockDefinition<Declared>,
): Block<Declared> {
  checkDefinition(definition, ["parameters", "cacheKey", "reads", "writes"]);
  return { ...definition, kind: "page", given: {}, with: withValues };
}

export function defineSiteBlock<const Declared extends Parameters = NoParameters>(
  definition: SiteBlockDefinition<Declared>,
): SiteBlock<Declared> {
  checkDefinition(definition, ["parameters", "cacheKey"]);
  return { ...definition, kind: "site", given: {}, with: withValues };
}

function withValues<Step extends { given: object }>(this: Step, values: object): Step {
  return { ...this, given: { ...this.given, ...values } };
}

const isNames = (value: unknown): boolean => Array.isArray(value) && value.every((name) => typeof name === "string");

/** What each optional key of a definition must be. */
const EXPECTED: Record<string, [description: string, accepts: (value: unknown) => boolean]> = {
  parameters: [
    'an object such as { size: { type: "number" } }, with the types string, number and boolean',
    (value) => Object.values(value ?? 0).every((each) => ["string", "number", "boolean"].includes(each?.type)),
  ],
  cacheKey: ["a function that gives a string, or false", (value) => value === false || typeof value === "function"],
  reads: ["a list of names", isNames],
  writes: ["a list of names", isNames],
};

/** Configs may be plain JavaScript, where no compiler catches these. */
function checkDefinition(definition: { name: unknown; run: unknown }, optionalKeys: string[]): void {
  if (typeof definition?.name !== "string" || !definition.name || typeof definition.run !== "function") {
    throw new BlockpressError("BAD_BLOCK", "A block needs a name and a run function.");
  }
  const known = ["name", "run", ...optionalKeys];
  for (const [key, value] of Object.entries(definition)) {
    if (!known.includes(key)) {
      throw new BlockpressError(
        "BAD_BLOCK",
        `The block "${definition.name}" has the unknown key "${key}".${didYouMean(key, known)}`,
      );
    }
    const [description, accepts] = EXPECTED[key] ?? [];
    if (value !== undefined && accepts?.(value) === false) {
      throw new BlockpressError("BAD_BLOCK", `In the block "${definition.name}", "${key}" must be ${description}.`);
    }
  }
}
