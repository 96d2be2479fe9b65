// Notes which environment variables users' code reads while it loads. Only hashes of their values are kept.
import { syncBuiltinESMExports } from "node:module";
import { hashOf } from "../support/hash.ts";

/** Recorded when code lists the variables. No variable can have this name. */
const ALL_NAMES = "=";
export const VARIABLE_LIST = "the list of environment variables";
/** Node and the loader read settings of their own, and not the same ones each time. */
const LOADER = /^node:|[/\\]node_modules[/\\]jiti[/\\]/;

const readers = new Set<Set<string>>();
let actual = process.env;

/** Runs `load`, and adds the name of each variable that is read meanwhile to `names`. */
export async function recordingVariables<Value>(names: Set<string>, load: () => Promise<Value>): Promise<Value> {
  const read = new Set<string>();
  if (readers.size === 0) {
    actual = process.env;
    replaceEnvironment(new Proxy(actual, TRAPS));
  }
  readers.add(read);
  try {
    return await load();
  } finally {
    readers.delete(read);
    if (readers.size === 0) replaceEnvironment(actual);
    for (const name of read) names.add(name);
  }
}

/** What to call a variable when it changes. */
export function labelOfVariable(name: string): string {
  return name === ALL_NAMES ? VARIABLE_LIST : `the environment variable ${name}`;
}

export function hashOfVariable(name: string): string {
  const variables = readers.size > 0 ? actual : process.env;
  return hashOf(JSON.stringify([name, name === ALL_NAMES ? Object.keys(variables).sort() : variables[name]]));
}

function replaceEnvironment(variables: NodeJS.ProcessEnv): void {
  process.env = variables;
  // For `import { env } from "node:process"`.
  syncBuiltinESMExports();
}

const TRAPS: ProxyHandler<NodeJS.ProcessEnv> = {
  get(variables, name) {
    note(name);
    return Reflect.get(variables, name);
  },
  has(variables, name) {
    note(name);
    return name in variables;
  },
  ownKeys(variables) {
    note(ALL_NAMES);
    return Reflect.ownKeys(variables);
  },
  // Without this, a write through the proxy becomes a definition, which `process.env` refuses.
  set: (variables, name, value) => Reflect.set(variables, name, value),
};

function note(name: string | symbol): void {
  if (readers.size === 0 || typeof name !== "string" || name in Object.prototype || LOADER.test(readingFile())) return;
  for (const read of readers) read.add(name);
}

/** The file of the code that is reading a variable. */
function readingFile(): string {
  const { prepareStackTrace, stackTraceLimit } = Error;
  Error.stackTraceLimit = 6;
  Error.prepareStackTrace = (_, sites) => sites.map((site) => site.getFileName());
  const files = new Error().stack as unknown as (string | undefined)[];
  Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  return files.find((file) => file && file !== files[0]) ?? "";
}
