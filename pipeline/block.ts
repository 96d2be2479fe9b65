import type { BlockConfig } from "../config/config.ts";
import { getOrCreate } from "../support/collections.ts";
import { BlockpressError } from "../support/diagnostics.ts";
import { didYouMean } from "../support/suggest.ts";
import type { PageContext, SiteContext } from "./context.ts";
import type { Package } from "./package.ts";
import type { Parameters, ValuesOf } from "./parameters.ts";

export interface StepDefinition<Declared extends Parameters, State> {
  name: string;
  parameters?: Declared;
  /**
   * For a block that reads the outside world other than through its context. The function is called once per publish,
   * and the block's pages are redone when its result changes. With `false` they are redone every time.
   */
  cacheKey?: false | (() => string | Promise<string>);
  /**
   * Called once per thread, before any page runs: to check options, load heavy code or build what all pages share.
   * Its result is the last argument of `run`.
   */
  setup?(config: BlockConfig): State | Promise<State>;
}

export interface BlockDefinition<Declared extends Parameters, State = unknown> extends StepDefinition<Declared, State> {
  /** The Package items that it needs. A chain in which no earlier block writes them is refused. */
  reads?: readonly string[];
  /** The Package items that it pushes. */
  writes?: readonly string[];
  /** The names of blocks whose work it needs. They may be left out of a chain, but must not come later. */
  runsAfter?: readonly string[];
  /** The names of blocks that write out what it changes. If the chain has any of them, one must come later. */
  runsBefore?: readonly string[];
  run(pkg: Package, context: PageContext, parameters: ValuesOf<Declared>, state: State): void | Promise<void>;
}

export interface SiteBlockDefinition<Declared extends Parameters, State = unknown>
  extends StepDefinition<Declared, State> {
  run(context: SiteContext, parameters: ValuesOf<Declared>, state: State): void | Promise<void>;
}

export interface Configurable<Declared extends Parameters> {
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
  run(pkg: Package, context: PageContext, parameters: ValuesOf<Declared>): void | Promise<void>;
}

/** A step that runs once per publication, after its pages. */
export interface SiteBlock<Declared extends Parameters = Parameters>
  extends SiteBlockDefinition<Declared>,
    Configurable<Declared> {
  readonly kind: "site";
  run(context: SiteContext, parameters: ValuesOf<Declared>): void | Promise<void>;
}

export function defineBlock<const Declared extends Parameters = Record<never, never>, State = undefined>(
  definition: BlockDefinition<Declared, State>,
): Block<Declared> {
  checkDefinition(definition, ["reads", "writes", "runsAfter", "runsBefore"]);
  const block = { ...definition, kind: "page", given: {}, with: withValues } as Block<Declared>;
  if (!definition.setup) return block;
  const { setup, withState } = oncePerConfig(definition.setup);
  return {
    ...block,
    setup,
    run: (pkg, context, values) => withState(context, (state) => definition.run(pkg, context, values, state)),
  };
}

export function defineSiteBlock<const Declared extends Parameters = Record<never, never>, State = undefined>(
  definition: SiteBlockDefinition<Declared, State>,
): SiteBlock<Declared> {
  checkDefinition(definition, []);
  const block = { ...definition, kind: "site", given: {}, with: withValues } as SiteBlock<Declared>;
  if (!definition.setup) return block;
  const { setup, withState } = oncePerConfig(definition.setup);
  return {
    ...block,
    setup,
    run: (context, values) => withState(context, (state) => definition.run(context, values, state)),
  };
}

/** Caches the result of a `setup`. A block that only another block runs is set up when it is first needed. */
function oncePerConfig<State>(create: (config: BlockConfig) => State | Promise<State>) {
  const started = new WeakMap<BlockConfig, Promise<State>>();
  const finished = new WeakMap<BlockConfig, State>();
  const setup = (config: BlockConfig): Promise<State> =>
    getOrCreate(started, config, async () => {
      const state = await create(config);
      finished.set(config, state);
      return state;
    });
  const withState = ({ config }: SiteContext, run: (state: State) => void | Promise<void>): void | Promise<void> =>
    finished.has(config) ? run(finished.get(config) as State) : setup(config).then(run);
  return { setup, withState };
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
  runsAfter: ["a list of names", isNames],
  runsBefore: ["a list of names", isNames],
  setup: ["a function", (value) => typeof value === "function"],
};

/** Configs may be plain JavaScript, where no compiler catches these. */
function checkDefinition(definition: { name: unknown; run: unknown }, optionalKeys: string[]): void {
  if (typeof definition?.name !== "string" || !definition.name || typeof definition.run !== "function") {
    throw new BlockpressError("BAD_BLOCK", "A block needs a name and a run function.");
  }
  const known = ["name", "run", "parameters", "cacheKey", "setup", ...optionalKeys];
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
