// Node loads a module once, so the code that runs in a long-lived process may not be that on disk.
import { readFileSync, statSync } from "node:fs";
import { dirname, relative } from "node:path";
import { hashOf } from "../support/hash.ts";
import { hashOfVariable, labelOfVariable } from "./environment.ts";

const STARTED_AT = Date.now() - process.uptime() * 1000;

/** What a config was made from. */
export interface LoadedCode {
  /** Hashes, by path from the config's folder. */
  files: Record<string, string>;
  /** The names of the environment variables that were read. */
  variables: string[];
  /** What has changed since this process first loaded it. */
  outdated: string | undefined;
  /** Whether the hashes are sure to describe the code that runs. */
  isCertain: boolean;
}

interface FirstLoad {
  hash: string;
  /** The variables that were read by the loads that it was part of. A module that is loaded already reads none. */
  variables: Map<string, string>;
  isOutdated: boolean;
}

/** By path. */
const firstLoads = new Map<string, FirstLoad>();

/** `paths` are the config and its imports, and `names` the variables that were read as it loaded just now. */
export function loadedCodeOf(configPath: string, paths: readonly string[], names: ReadonlySet<string>): LoadedCode {
  const code: LoadedCode = { files: {}, variables: [], outdated: undefined, isCertain: true };
  const read = [...names].map((name): [string, string] => [name, hashOfVariable(name)]);
  const variables = new Map(read);
  for (const path of paths) {
    const name = relative(dirname(configPath), path).replaceAll("\\", "/");
    const hash = hashOf(readFileSync(path));
    const first = firstLoads.get(path) ?? { hash, variables: new Map(read), isOutdated: false };
    firstLoads.set(path, first);
    // A change that is undone still counts, since a late import may have loaded it.
    first.isOutdated ||= first.hash !== hash;
    if (first.isOutdated) code.outdated ??= name;
    if (isChangedSinceStart(path)) code.isCertain = false;
    for (const [variable, value] of first.variables) variables.set(variable, value);
    code.files[name] = hash;
  }
  for (const [variable, hash] of variables) {
    code.variables.push(variable);
    if (hashOfVariable(variable) !== hash) code.outdated ??= labelOfVariable(variable);
  }
  return { ...code, isCertain: code.isCertain && !code.outdated };
}

/**
 * Whether a file changed after this process started. Node does not say when it loaded a module, so that is the test.
 */
export function isChangedSinceStart(path: string): boolean {
  const { ctimeMs } = statSync(path);
  // A time in the future comes from a file server whose clock is ahead.
  return ctimeMs >= STARTED_AT && ctimeMs <= Date.now() + 1000;
}
