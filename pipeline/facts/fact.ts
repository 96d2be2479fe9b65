import type { BlockConfig } from "../../config/config.ts";
import { BlockpressError } from "../../support/diagnostics.ts";
import type { Content } from "../content/content.ts";
import type { Settings } from "../settings.ts";
import type { Site } from "../site/site.ts";

/** Everything outside the graph that a publish depends on. */
export interface BuildInputs {
  content: Content;
  settings: Settings;
  config: BlockConfig;
  /** Pages that failed and have no earlier version in the store, so nothing may link to them. */
  absentPages: ReadonlySet<string>;
  /** By publication number, as JSON: the pages that stay in the store in a version that the content does not describe. */
  keptPages?: Readonly<Record<number, string>> | undefined;
  /** By block name: what blocks that read the outside world say of its state. */
  cacheKeys: Readonly<Record<string, string>>;
  /** If the run names its publications: those, and the others that the store has. Otherwise it holds every website. */
  chosenSites?: readonly number[] | undefined;
  /** Only where site blocks run. */
  pageFiles?: PageFiles | undefined;
}

/** The files that pages have published. Both give nothing if the page has no such file. */
export interface PageFiles {
  hash(publication: number, pageId: string, path: string): string | undefined;
  read(publication: number, pageId: string, path: string): Promise<Uint8Array | undefined>;
}

/** Something read straight from the content, the disk or the run. */
export interface Input {
  name: string;
  /** Differs whenever the thing does. */
  fingerprint(buildInputs: BuildInputs, publication: number, argument: string): string;
  /** A cheaper check: while it stays the same, so does the fingerprint. */
  stamp?(buildInputs: BuildInputs, publication: number, argument: string): string | undefined;
  /** Whether it is sure to be the same, when nothing in the content has changed but the files of these item numbers. */
  isUntouchedBy?(editedItems: ReadonlySet<number>, argument: string): boolean;
  /** Names the thing in "why was this page redone". The default is the name and the argument. */
  describe?(buildInputs: BuildInputs, publication: number, argument: string): string;
}

export interface FactOptions {
  /**
   * By default a fact is JSON and is kept between runs, and its readers are redone only if its value changes.
   * A transient fact may be any value. It lasts one run, and its readers are redone if anything that it read changes.
   */
  transient?: boolean;
  /** It reads most of the site, so a large publish leaves the pages that need it until the others have done that reading. */
  wholeSite?: boolean;
}

/** A value worked out from the content, at most once per publication and argument, and shared by all pages. */
export interface Fact<Value> extends FactOptions {
  name: string;
  /** @internal */
  key: string;
  compute(site: Site, argument: string): Value;
}

// The cache refers to an input by its name, and to a fact by its key.
const definitions = new Map<string, Input | Fact<unknown>>();

/** The names of the facts that the config now being loaded has defined. */
let namesInConfig: Set<string> | undefined;
let configsLoading = 0;

/** Declares a fact. `compute` must depend on nothing but `site` and `argument`, and readers must not change its result. */
export function defineFact<Value>(
  name: string,
  compute: (site: Site, argument: string) => Value,
  options: FactOptions = {},
): Fact<Value> {
  return register({ name, key: name, compute, ...options });
}

/** Declares a fact. `compute` must depend on nothing but `site` and `argument`, and readers must not change its result. */
export const defineUserFact: typeof defineFact = (name, compute, options) => {
  if (namesInConfig?.has(name)) throw repeatedFact(name);
  namesInConfig?.add(name);
  // No built-in name starts like this, so users need not know those.
  return register({ name, key: `user:${name}`, compute, ...options });
};

function register<Value>(fact: Fact<Value>): Fact<Value> {
  definitions.set(fact.key, fact);
  return fact;
}

export function repeatedFact(name: string): BlockpressError {
  return new BlockpressError(
    "BAD_FACT",
    `Two facts are called "${name}", so one would get the other's values. Rename one.`,
  );
}

/** A config may be loaded again in one process, so a name is only taken for the length of one load. */
export async function refusingRepeatedFacts<Result>(loadConfig: () => Promise<Result>): Promise<Result> {
  // Loads that overlap cannot be told apart. The graph still notices two different facts when both are read.
  namesInConfig = ++configsLoading === 1 ? new Set() : undefined;
  try {
    return await loadConfig();
  } finally {
    configsLoading--;
    namesInConfig = undefined;
  }
}

export function defineInput(input: Input): Input {
  definitions.set(input.name, input);
  return input;
}

export function definitionNamed(name: string): Input | Fact<unknown> | undefined {
  return definitions.get(name);
}
