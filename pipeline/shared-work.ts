// Work that one page does for all pages of its site. Unlike a fact it may run blocks and views, which a later run cannot
// repeat on its own. So only its reads are kept, as one fact that reads them again.

import { getOrCreate } from "../support/collections.ts";
import type { PageContext } from "./context.ts";
import type { Execution } from "./execution.ts";
import { defineFact, definitionNamed, type Fact } from "./facts/fact.ts";
import type { FactGraph } from "./facts/graph.ts";
import type { Site } from "./site/site.ts";

export type Outcome<Value> = { value: Value } | { error: unknown };

type Read = [name: string, publication: number, argument: string];

/** The argument is a description, a line break and the reads as JSON. */
const readsFact: Fact<void> = Object.assign(defineFact("shared work", readAgain, { transient: true }), {
  describe: (_world: unknown, _publication: number, argument: string) => argument.slice(0, argument.lastIndexOf("\n")),
});

function readAgain(site: Site, argument: string): void {
  const reads: Read[] = JSON.parse(argument.slice(argument.lastIndexOf("\n")));
  for (const [name, publication, each] of reads) {
    const definition = definitionNamed(name);
    try {
      const reader = publication === site.publication.number ? site : site.in(publication);
      if (definition && "compute" in definition) reader.get(definition, each);
      else if (definition) reader.observe(definition, each);
    } catch {
      // A read that fails is recorded all the same, and the work has met that failure itself.
    }
  }
}

/** What a finished execution gave, for any number of pages to take over. */
export class SharedResult<Value> {
  readonly #outcome: Outcome<Value>;
  readonly #source: Execution;
  readonly #reads: string | undefined;

  /** `description` names it in "why was this page redone". */
  constructor(outcome: Outcome<Value>, source: Execution, description: string) {
    const reads = Array.from(source.recorder.reads, (read): Read => [read.name, read.publication, read.argument]);
    this.#outcome = outcome;
    this.#source = source;
    const argument = `${description}\n${JSON.stringify(reads)}`;
    // The graph finds its own copy of a long text without comparing it.
    if (reads.length > 0) this.#reads = source.graph.node(readsFact.key, source.publication, argument).argument;
  }

  /** Gives the value or throws the error. The work's reads, warnings and files become the execution's own. */
  takenBy({ graph, publication, recorder, output, missingFiles, subject }: Execution): Value {
    const source = this.#source;
    if (this.#reads) graph.get(readsFact, publication, this.#reads, recorder);
    if ("error" in this.#outcome) throw this.#outcome.error;
    for (const each of source.recorder.diagnostics)
      recorder.diagnostics.push(each.block ? { ...each, ...subject } : each);
    for (const [path, file] of source.output) output.set(path, file);
    for (const path of source.missingFiles) missingFiles.push(path);
    return this.#outcome.value;
  }
}

type Results = WeakMap<object, unknown>;

const byGraph = new WeakMap<FactGraph, { revision: number; sites: Map<number, Map<unknown, Results>> }>();

/** What the running block has shared in this site, since the content last changed. */
export function resultsFor<Result>({ graph, publication, subject }: Execution): WeakMap<object, Result> {
  let kept = byGraph.get(graph);
  if (kept?.revision !== graph.revision) {
    kept = { revision: graph.revision, sites: new Map() };
    byGraph.set(graph, kept);
  }
  const byBlock = getOrCreate(kept.sites, publication, () => new Map<unknown, Results>());
  return getOrCreate(byBlock, subject.block, (): Results => new WeakMap()) as WeakMap<object, Result>;
}

/** See {@link PageContext.shared}. */
export function shared<Value>(
  subject: object,
  work: (context: PageContext) => Value,
  asker: Execution,
  newContext: (execution: Execution) => PageContext,
): Value | undefined {
  const result = getOrCreate(resultsFor<SharedResult<Value> | null>(asker), subject, () => {
    const execution = asker.forSharing();
    let needsPage = false;
    const get = (): never => {
      needsPage = true;
      throw new Error("This work depends on the page, so each page does it for itself.");
    };
    let outcome: Outcome<Value>;
    try {
      outcome = { value: work(Object.defineProperties(newContext(execution), { outline: { get }, variant: { get } })) };
    } catch (error) {
      outcome = { error };
    }
    return needsPage
      ? null
      : new SharedResult(outcome, execution, `what "${asker.subject.block}" shares between pages`);
  });
  return result?.takenBy(asker);
}
